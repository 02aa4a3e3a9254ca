/** What surrounds an iteration: set-up, scaling, the true residual and the result. Not API. */
@NullMarked
package dev.conjugo.internal.solve;

import org.jspecify.annotations.NullMarked;
