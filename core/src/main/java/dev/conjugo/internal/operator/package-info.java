/** Linear operators, and products of a stored matrix with one vector or several. Not API. */
@NullMarked
package dev.conjugo.internal.operator;

import org.jspecify.annotations.NullMarked;
