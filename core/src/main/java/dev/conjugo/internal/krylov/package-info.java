/** The iterative methods, one to a file, and the bookkeeping of their loops. Not API. */
@NullMarked
package dev.conjugo.internal.krylov;

import org.jspecify.annotations.NullMarked;
