package dev.conjugo.cli.matlab;

import dev.conjugo.sparse.internal.format.Entries;
import dev.conjugo.sparse.internal.format.Grid;
import dev.conjugo.sparse.internal.format.Limits;
import dev.conjugo.sparse.internal.format.Malformed;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.zip.InflaterInputStream;
import us.hebi.matlab.mat.format.BufferAllocator;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.format.Mat5Reader;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.MatlabType;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Sources;
import us.hebi.matlab.mat.types.Sparse;
import us.hebi.matlab.mat.types.Struct;

/**
 * Reads the MAT-files of versions 5 to 7, through MFL. It gets one variable at a time, already inflated, since it tests
 * no checksum and gives up at the first array that it cannot read.
 */
final class Level5 {
    private static final int HEADER_BYTES = 128;

    /** Where the header points to the data of objects, which are not read. */
    private static final int SUBSYSTEM = 116;

    /** An element starts with its type and its length. */
    private static final int TAG_BYTES = 8;

    private static final int COMPRESSED = 15;

    private static final int DEEPEST_STRUCT = 16;

    private Level5() {}

    /** The header ends in the version, 0x0100, and two letters that give the byte order. */
    static boolean recognises(String signature) {
        return signature.startsWith("\0\1IM", 124) || signature.startsWith("\1\0MI", 124);
    }

    static List<Variable> read(InputStream in) throws IOException {
        byte[] header = in.readNBytes(HEADER_BYTES);
        Arrays.fill(header, SUBSYSTEM, SUBSYSTEM + Long.BYTES, (byte) 0);
        ByteOrder order = header[HEADER_BYTES - 1] == 'M' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
        List<Variable> variables = new ArrayList<>();
        for (byte[] tag = in.readNBytes(TAG_BYTES); tag.length > 0; tag = in.readNBytes(TAG_BYTES)) {
            ByteBuffer words = ByteBuffer.wrap(Arrays.copyOf(tag, TAG_BYTES)).order(order);
            int length = Limits.size(Integer.toUnsignedLong(words.getInt(Integer.BYTES)), "bytes in a variable", 0);
            byte[] data = in.readNBytes(length);
            if (tag.length < TAG_BYTES || data.length < length) {
                throw new EOFException();
            }
            ByteArrayOutputStream file = new ByteArrayOutputStream();
            file.writeBytes(header);
            if (words.getInt(0) == COMPRESSED) {
                try (InputStream inflated = new InflaterInputStream(new ByteArrayInputStream(data))) {
                    inflated.transferTo(file);
                }
            } else {
                file.writeBytes(tag);
                file.writeBytes(data);
            }
            readVariable(file.toByteArray(), variables);
        }
        return variables;
    }

    /** A variable whose name is legible but whose numbers are not is refused only if it is wanted. */
    private static void readVariable(byte[] file, List<Variable> variables) throws Malformed {
        List<Mat5Reader.EntryHeader> headers = new ArrayList<>();
        try {
            MatFile read = Mat5.newReader(Sources.wrap(file))
                    .setBufferAllocator(new Budget(file.length))
                    .setEntryFilter(headers::add)
                    .disableSubsystemProcessing()
                    .readMat();
            for (MatFile.Entry entry : read.getEntries()) {
                if (!entry.getName().isEmpty()) {
                    collect(entry.getName(), entry.getValue(), 0, variables);
                }
            }
        } catch (IOException | RuntimeException | StackOverflowError | AssertionError e) {
            Mat5Reader.EntryHeader header = headers.isEmpty() ? null : headers.get(0);
            if (header == null || header.getType() == MatlabType.Structure || header.getDimensions().length < 2) {
                throw damaged(e);
            }
            variables.add(new Variable(
                    header.getName(),
                    header.getDimensions()[0],
                    header.getDimensions()[1],
                    header.getType() == MatlabType.Sparse,
                    warnings -> {
                        throw damaged(e);
                    }));
        }
    }

    private static Malformed damaged(Throwable cause) {
        return (Malformed)
                new Malformed("the MAT-file is damaged, or stores an array in an unknown way").initCause(cause);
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
        return Variable.dense(rows, matrix.getNumCols(), matrix::getDouble);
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
