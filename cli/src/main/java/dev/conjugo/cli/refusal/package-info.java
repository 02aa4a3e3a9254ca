/** Why a run ends with exit status 2, and what to do about it. */
@NullMarked
package dev.conjugo.cli.refusal;

import org.jspecify.annotations.NullMarked;
