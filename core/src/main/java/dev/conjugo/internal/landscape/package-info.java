/** Built-in minimisation problems, for comparing methods. Not API. */
@NullMarked
package dev.conjugo.internal.landscape;

import org.jspecify.annotations.NullMarked;
