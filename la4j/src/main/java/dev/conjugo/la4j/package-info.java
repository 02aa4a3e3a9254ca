/** Conjugo for code that is written with la4j: conversions, and a solver with la4j's interface. */
@NullMarked
package dev.conjugo.la4j;

import org.jspecify.annotations.NullMarked;
