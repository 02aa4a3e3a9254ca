/** The sparse Cholesky factorisation, as L D Lᵀ. */
@NullMarked
package dev.conjugo.internal.linear.direct.cholesky;

import org.jspecify.annotations.NullMarked;
