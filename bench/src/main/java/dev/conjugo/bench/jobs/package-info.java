/** Matrix algebra, eigenpairs and least squares, beside SciPy, EJML and SLEPc. */
@NullMarked
package dev.conjugo.bench.jobs;

import org.jspecify.annotations.NullMarked;
