/** The {@code conjugo} command: its entry point, and the table of its subcommands. */
@NullMarked
package dev.conjugo.cli;

import org.jspecify.annotations.NullMarked;
