/** The time of a Jacobi-PCG iteration beside other libraries. */
@NullMarked
package dev.conjugo.bench.peers;

import org.jspecify.annotations.NullMarked;
