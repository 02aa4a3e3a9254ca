/** The stopping rule, the true residual, and the diagnosis of a solve that failed. Not API. */
@NullMarked
package dev.conjugo.internal.linear.stopping;

import org.jspecify.annotations.NullMarked;
