/** The function being minimised: its points, its counted evaluations and finite differences. Not API. */
@NullMarked
package dev.conjugo.internal.minimize.objective;

import org.jspecify.annotations.NullMarked;
