/** The inner loops, on the Vector API and as scalar twins. The only package that sees the incubator module. */
@NullMarked
package dev.conjugo.simd.internal.kernel;

import org.jspecify.annotations.NullMarked;
