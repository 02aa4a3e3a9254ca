/** {@code conjugo minimize}: the built-in problems under any method. */
@NullMarked
package dev.conjugo.cli.minimize;

import org.jspecify.annotations.NullMarked;
