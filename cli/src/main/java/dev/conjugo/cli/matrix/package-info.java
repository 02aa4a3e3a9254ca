/** The subcommands that describe or rewrite a matrix: {@code info} and {@code convert}. */
@NullMarked
package dev.conjugo.cli.matrix;

import org.jspecify.annotations.NullMarked;
