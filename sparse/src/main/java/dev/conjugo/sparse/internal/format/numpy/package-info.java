/** NumPy's arrays and SciPy's archives of sparse matrices. */
@NullMarked
package dev.conjugo.sparse.internal.format.numpy;

import org.jspecify.annotations.NullMarked;
