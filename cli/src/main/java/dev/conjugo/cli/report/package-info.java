/** Self-contained HTML pages and their charts. */
@NullMarked
package dev.conjugo.cli.report;

import org.jspecify.annotations.NullMarked;
