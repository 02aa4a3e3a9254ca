/** The callbacks, choices and results of smooth minimisation. */
@NullMarked
package dev.conjugo.minimize;

import org.jspecify.annotations.NullMarked;
