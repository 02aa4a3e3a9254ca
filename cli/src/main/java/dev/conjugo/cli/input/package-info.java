/** Turns arguments into matrices and vectors: files, archives, standard input and generated problems. */
@NullMarked
package dev.conjugo.cli.input;

import org.jspecify.annotations.NullMarked;
