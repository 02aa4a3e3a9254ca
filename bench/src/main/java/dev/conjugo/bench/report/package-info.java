/** Markdown tables, their headings, and charts. */
@NullMarked
package dev.conjugo.bench.report;

import org.jspecify.annotations.NullMarked;
