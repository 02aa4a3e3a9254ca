/** Whole solves of a folder of stored systems, beside other libraries' sparse Cholesky factorisations. */
@NullMarked
package dev.conjugo.bench.corpus;

import org.jspecify.annotations.NullMarked;
