package dev.conjugo.cli.matlab;

import dev.conjugo.sparse.internal.csr.Csr;
import dev.conjugo.sparse.internal.format.Entries;
import dev.conjugo.sparse.internal.format.Grid;
import dev.conjugo.sparse.internal.format.Limits;
import dev.conjugo.sparse.internal.format.Malformed;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import us.hebi.matlab.mat.format.BufferAllocator;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Sources;
import us.hebi.matlab.mat.types.Sparse;
import us.hebi.matlab.mat.types.Struct;

/** Reads the MAT-files of versions 5 to 7, through MFL. */
final class Level5 {
    /** Deflate packs at most this many bytes into one. */
    private static final long MOST_PACKING = 1032;

    private static final int DEEPEST_STRUCT = 16;

    private Level5() {}

    /** The header ends in the version, 0x0100, and two letters that give the byte order. */
    static boolean recognises(String signature) {
        return signature.startsWith("\0\1IM", 124) || signature.startsWith("\1\0MI", 124);
    }

    static List<Variable> read(InputStream in) throws IOException {
        byte[] bytes = in.readNBytes(Csr.MAX_SIZE);
        if (in.read() >= 0) {
            throw new Malformed("the limit for a MAT-file is " + Csr.MAX_SIZE + " bytes");
        }
        List<Variable> variables = new ArrayList<>();
        try {
            MatFile file = Mat5.newReader(Sources.wrap(bytes))
                    .setBufferAllocator(new Budget(MOST_PACKING * bytes.length))
                    .disableSubsystemProcessing()
                    .readMat();
            for (MatFile.Entry entry : file.getEntries()) {
                collect(entry.getName(), entry.getValue(), 0, variables);
            }
        } catch (IOException | RuntimeException | StackOverflowError | AssertionError e) {
            throw damaged(e);
        }
        return variables;
    }

    private static Malformed damaged(Throwable cause) {
        return (Malformed) new Malformed("the MAT-file is damaged or incomplete").initCause(cause);
    }

    private static void collect(String name, Array array, int depth, List<Variable> variables) {
        if (array instanceof Matrix matrix && matrix.getNumDimensions() == 2) {
            variables.add(new Variable(
                    name,
                    matrix.getNumRows(),
                    matrix.getNumCols(),
                    matrix instanceof Sparse,
                    warnings -> numbers(matrix, warnings)));
        } else if (array instanceof Struct struct && struct.getNumElements() == 1 && depth < DEEPEST_STRUCT) {
            for (String field : struct.getFieldNames()) {
                collect(name + "." + field, struct.get(field), depth + 1, variables);
            }
        }
    }

    private static Grid numbers(Matrix matrix, List<String> warnings) throws Malformed {
        if (matrix.isComplex()) {
            throw Malformed.complex(0);
        }
        try {
            return matrix instanceof Sparse sparse ? sparse(sparse, warnings) : dense(matrix);
        } catch (RuntimeException e) {
            throw damaged(e);
        }
    }

    private static Grid dense(Matrix matrix) throws Malformed {
        int rows = Limits.size(matrix.getNumRows(), "rows", 0);
        double[] value = new double[Limits.size((long) rows * matrix.getNumCols(), "entries", 0)];
        for (int k = 0; k < value.length; k++) {
            value[k] = Variable.finite(matrix.getDouble(k), k % rows, k / rows);
        }
        return new Grid.Dense(rows, matrix.getNumCols(), value, true);
    }

    private static Grid sparse(Sparse matrix, List<String> warnings) throws Malformed {
        int[] count = new int[2];
        matrix.forEach((i, j, real, imaginary) -> count[0]++);
        Entries entries = new Entries(
                Limits.size(matrix.getNumRows(), "rows", 0),
                Limits.size(matrix.getNumCols(), "columns", 0),
                new int[count[0]],
                new int[count[0]],
                new double[count[0]]);
        matrix.forEach((i, j, real, imaginary) -> {
            entries.row()[count[1]] = Objects.checkIndex(i, entries.rows());
            entries.column()[count[1]] = Objects.checkIndex(j, entries.columns());
            entries.value()[count[1]++] = real;
        });
        for (int k = 0; k < count[0]; k++) {
            Variable.finite(entries.value()[k], entries.row()[k], entries.column()[k]);
        }
        return new Grid.Sparse(entries.assemble(warnings));
    }

    /** Keeps the arrays on the heap, and grants no more than the file could fill, whatever it claims. */
    private static final class Budget implements BufferAllocator {
        private long left;

        Budget(long bytes) {
            this.left = bytes;
        }

        @Override
        public ByteBuffer allocate(int bytes) {
            left -= bytes;
            if (left < 0) {
                throw new IllegalArgumentException("an array is larger than the file could hold");
            }
            return ByteBuffer.allocate(bytes);
        }

        @Override
        public void release(ByteBuffer buffer) {}
    }
}
