/** Fixtures that the tests of every module share. */
@NullMarked
package dev.conjugo.testkit;

import org.jspecify.annotations.NullMarked;
