/** The process's streams, and the progress bar on them. */
@NullMarked
package dev.conjugo.cli.shell;

import org.jspecify.annotations.NullMarked;
