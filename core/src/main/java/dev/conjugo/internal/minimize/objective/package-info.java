/** The function being minimised: its points and its counted evaluations. Not API. */
@NullMarked
package dev.conjugo.internal.minimize.objective;

import org.jspecify.annotations.NullMarked;
