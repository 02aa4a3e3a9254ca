/** Test functions for minimisers, shared by the command, the benchmarks and the tests. Not API. */
@NullMarked
package dev.conjugo.problems;

import org.jspecify.annotations.NullMarked;
