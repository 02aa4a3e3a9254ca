/** The choices that a linear solver's builder collects. Not API. */
@NullMarked
package dev.conjugo.internal.linear.settings;

import org.jspecify.annotations.NullMarked;
