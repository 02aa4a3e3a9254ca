/** The minimisers beside those of SciPy and Hipparchus. */
@NullMarked
package dev.conjugo.bench.minimizers;

import org.jspecify.annotations.NullMarked;
