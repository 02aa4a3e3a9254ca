/** JMH benchmarks of single operations, and the table made from them. */
@NullMarked
package dev.conjugo.bench.kernels;

import org.jspecify.annotations.NullMarked;
