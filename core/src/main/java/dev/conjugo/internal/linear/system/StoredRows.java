package dev.conjugo.internal.linear.system;

import dev.conjugo.internal.operator.ParallelMatrix;
import dev.conjugo.simd.internal.layout.Sparsity;

/**
 * One rank's rows of the stored matrix that methods iterate on.
 *
 * @param product the entries in this rank's own columns, on their fast layout
 */
public record StoredRows(Rows rows, Sparsity sparsity, ParallelMatrix product, RowSummary summary) {}
