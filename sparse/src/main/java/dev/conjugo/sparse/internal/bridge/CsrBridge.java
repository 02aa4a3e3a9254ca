package dev.conjugo.sparse.internal.bridge;

import dev.conjugo.sparse.CsrMatrix;
import dev.conjugo.sparse.SparseMatrix;
import dev.conjugo.sparse.internal.csr.Csr;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;

/**
 * Shares a matrix's arrays with the other modules. Java has no access level between package and public, so this
 * reflects on its own module, and the API keeps no method that would expose the arrays.
 */
public final class CsrBridge {
    private CsrBridge() {}

    /** Returns the matrix's own arrays, which must not be written. */
    public static Csr arrays(SparseMatrix matrix) {
        try {
            Field arrays = CsrMatrix.class.getDeclaredField("arrays");
            arrays.setAccessible(true);
            return (Csr) arrays.get(matrix.toCsr());
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("CsrMatrix has lost its arrays", e);
        }
    }

    /** Returns a matrix over these arrays, which must be valid, finite and never written again. */
    public static CsrMatrix adopt(Csr arrays) {
        try {
            Constructor<CsrMatrix> constructor = CsrMatrix.class.getDeclaredConstructor(Csr.class);
            constructor.setAccessible(true);
            return constructor.newInstance(arrays);
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("CsrMatrix has lost its constructor", e);
        }
    }
}
