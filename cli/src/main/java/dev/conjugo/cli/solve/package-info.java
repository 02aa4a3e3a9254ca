/** The {@code solve} subcommand. Loading, solving and printing are separate steps. */
@NullMarked
package dev.conjugo.cli.solve;

import org.jspecify.annotations.NullMarked;
