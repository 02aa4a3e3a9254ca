/** The kinds of option value that several subcommands take. */
@NullMarked
package dev.conjugo.cli.option;

import org.jspecify.annotations.NullMarked;
