package dev.conjugo.sparse.internal.format.table;

import java.io.IOException;

/** A table could hold a matrix in more than one way, and the caller must say which. */
public final class AmbiguousTable extends IOException {
    private static final long serialVersionUID = 1;

    AmbiguousTable(String doubt) {
        super(doubt);
    }
}
