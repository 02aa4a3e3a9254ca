/** Least squares by LSMR, with column scaling and damping. */
@NullMarked
package dev.conjugo.internal.linear.leastsquares;

import org.jspecify.annotations.NullMarked;
