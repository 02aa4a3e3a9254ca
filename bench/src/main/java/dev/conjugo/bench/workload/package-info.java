/** The linear systems that are measured, and the harness's own check of an answer. */
@NullMarked
package dev.conjugo.bench.workload;

import org.jspecify.annotations.NullMarked;
