/** The time and memory of reading a Matrix Market file. */
@NullMarked
package dev.conjugo.bench.files;

import org.jspecify.annotations.NullMarked;
