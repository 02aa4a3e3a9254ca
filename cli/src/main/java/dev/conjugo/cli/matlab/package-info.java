/** Reads MATLAB's MAT-files, up to version 7. */
@NullMarked
package dev.conjugo.cli.matlab;

import org.jspecify.annotations.NullMarked;
