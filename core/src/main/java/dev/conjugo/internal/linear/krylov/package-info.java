/** The Krylov methods, one to a file. Not API. */
@NullMarked
package dev.conjugo.internal.linear.krylov;

import org.jspecify.annotations.NullMarked;
