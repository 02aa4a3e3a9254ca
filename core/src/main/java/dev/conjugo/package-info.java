/** The entry points: one call that needs no options, and prepared solvers with a builder for every choice. */
@NullMarked
package dev.conjugo;

import org.jspecify.annotations.NullMarked;
