/** {@code conjugo eigen}. */
@NullMarked
package dev.conjugo.cli.eigen;

import org.jspecify.annotations.NullMarked;
