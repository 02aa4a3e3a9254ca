/** SpMV, dot, axpy and the norm on one thread, with the same bits at every vector width. */
@NullMarked
package dev.conjugo.simd;

import org.jspecify.annotations.NullMarked;
