/** Whether a minimiser is at a minimum, and how it goes on from a stall or a saddle. Not API. */
@NullMarked
package dev.conjugo.internal.minimize.stopping;

import org.jspecify.annotations.NullMarked;
