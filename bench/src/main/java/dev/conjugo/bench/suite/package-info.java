/** What the commands of all suites share. */
@NullMarked
package dev.conjugo.bench.suite;

import org.jspecify.annotations.NullMarked;
