/** The sparse LU factorisation, by the multifrontal method with threshold partial pivoting. Not API. */
@NullMarked
package dev.conjugo.internal.linear.direct.lu;

import org.jspecify.annotations.NullMarked;
