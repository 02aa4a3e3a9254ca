package dev.conjugo.internal.linear.system;

import dev.conjugo.internal.operator.ParallelMatrix;
import dev.conjugo.sparse.internal.csr.Csr;

/**
 * One rank's rows of a stored matrix.
 *
 * @param product the entries in this rank's own columns, on their fast layout
 */
public record StoredRows(Csr csr, ParallelMatrix product, Placement placement, RowSummary summary) {}
