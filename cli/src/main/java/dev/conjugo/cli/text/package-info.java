/** Numbers, summaries and JSON as the subcommands print them. */
@NullMarked
package dev.conjugo.cli.text;

import org.jspecify.annotations.NullMarked;
