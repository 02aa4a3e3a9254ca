/** What every subcommand says to its user: summaries, JSON, refusals and progress. */
@NullMarked
package dev.conjugo.cli.shell;

import org.jspecify.annotations.NullMarked;
