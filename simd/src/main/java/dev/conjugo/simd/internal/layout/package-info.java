/** Storage of a matrix that vector loads can stream, chosen from its structure. Not API. */
@NullMarked
package dev.conjugo.simd.internal.layout;

import org.jspecify.annotations.NullMarked;
