/** Text as bytes: encodings, lines and decimal numbers. */
@NullMarked
package dev.conjugo.sparse.internal.format.text;

import org.jspecify.annotations.NullMarked;
