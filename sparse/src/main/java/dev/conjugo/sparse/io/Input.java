package dev.conjugo.sparse.io;

import dev.conjugo.sparse.internal.format.Contents;
import dev.conjugo.sparse.internal.format.Limits;
import dev.conjugo.sparse.internal.format.Malformed;
import dev.conjugo.sparse.internal.format.boeing.BoeingReader;
import dev.conjugo.sparse.internal.format.market.MarketReader;
import dev.conjugo.sparse.internal.format.numpy.Npy;
import dev.conjugo.sparse.internal.format.numpy.NpzReader;
import dev.conjugo.sparse.internal.format.petsc.PetscReader;
import dev.conjugo.sparse.internal.format.table.AmbiguousTable;
import dev.conjugo.sparse.internal.format.table.TableMatrix;
import dev.conjugo.sparse.internal.format.table.TableReader;
import dev.conjugo.sparse.internal.format.text.Lines;
import dev.conjugo.sparse.internal.format.zip.ZipMembers;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;

/** Picks the reader by a stream's content, and puts the file's name on its refusals. */
final class Input {
    /** Enough to reach the signature of a tar archive. */
    private static final int SIGNATURE_BYTES = 262;

    /** Browsers sometimes gzip a gzipped download again. */
    private static final int MOST_GZIP_LAYERS = 2;

    /** How far down a banner or header is looked for. */
    private static final int PREVIEW_LINES = 32;

    /** How far down a table's first row is looked for, and what it must look like: a number at the start, or after a delimiter. */
    private static final int MOST_TITLE_LINES = 1000;

    private static final Pattern NUMBERS = Pattern.compile("(?s)(.*[,;|\\t])?[^\\p{L}\\p{Cntrl}\\d]*+\\d.*");

    @FunctionalInterface
    private interface TextReader {
        Contents read(Lines lines) throws IOException;
    }

    private Input() {}

    static InputStream open(Path file) throws IOException {
        if (Files.isDirectory(file)) {
            throw new FileSystemException(file.toString(), null, "is a directory");
        }
        return Files.newInputStream(file);
    }

    static MatrixFile matrix(InputStream in, String name, @Nullable TableFormat table) throws IOException {
        Objects.requireNonNull(name, "name");
        try {
            return new MatrixFile(read(in, lines -> tableAsMatrix(lines, table), "a matrix", 0));
        } catch (AmbiguousTable e) {
            throw new FileFormatException(name, 0, e.getMessage() + "; pass a TableFormat to MatrixFiles.load", e);
        } catch (Malformed | ZipException | EOFException | OutOfMemoryError e) {
            throw refusal(name, e);
        }
    }

    static double[][] vectors(InputStream in, String name) throws IOException {
        Objects.requireNonNull(name, "name");
        try {
            Contents contents = read(in, TableReader::read, "vectors", 0);
            if (!contents.rightHandSides().isEmpty()) {
                return contents.rightHandSides().toArray(new double[0][]);
            }
            if (contents.pattern()) {
                throw new Malformed("expected values, but the file is a pattern, which has only positions");
            }
            return contents.grid().toColumns();
        } catch (Malformed | ZipException | EOFException | OutOfMemoryError e) {
            throw refusal(name, e);
        }
    }

    private static Contents read(InputStream source, TextReader tables, String wanted, int layers) throws IOException {
        PushbackInputStream in = new Borrowed(source);
        byte[] head = in.readNBytes(SIGNATURE_BYTES);
        in.unread(head);
        String signature = new String(head, StandardCharsets.ISO_8859_1);
        if (signature.startsWith("\037\213")) {
            if (layers == MOST_GZIP_LAYERS) {
                throw new Malformed("the limit is " + MOST_GZIP_LAYERS + " layers of gzip, but the file has more");
            }
            try (InputStream unpacked = new GZIPInputStream(in, 1 << 16)) {
                return read(unpacked, tables, wanted, layers + 1);
            }
        }
        if (Npy.recognises(signature)) {
            return Npy.read(in);
        }
        if (ZipMembers.recognises(signature)) {
            return NpzReader.read(in);
        }
        if (PetscReader.recognises(signature)) {
            return PetscReader.read(in, signature);
        }
        refuseForeign(signature);
        return readText(new Lines(in), tables, wanted);
    }

    private static Contents readText(Lines lines, TextReader tables, String wanted) throws IOException {
        List<String> preview = lines.preview(PREVIEW_LINES);
        if (MarketReader.recognises(preview)) {
            return MarketReader.read(lines);
        }
        if (BoeingReader.recognises(preview)) {
            return BoeingReader.read(lines, preview);
        }
        if (preview.isEmpty()) {
            throw new Malformed("expected " + wanted + ", but the file is empty");
        }
        return tables.read(lines);
    }

    /** A file whose first lines show no sign of a table is refused with what it might have been. */
    private static Contents tableAsMatrix(Lines lines, @Nullable TableFormat table) throws IOException {
        if (table != null) {
            return table == TableFormat.DENSE
                    ? TableMatrix.readDense(lines)
                    : TableMatrix.readTriplets(lines, table == TableFormat.TRIPLETS_FROM_0 ? 0 : 1);
        }
        List<String> preview = lines.preview(MOST_TITLE_LINES);
        if (preview.stream().noneMatch(line -> NUMBERS.matcher(line).matches())) {
            throw Malformed.expected(
                    1,
                    "a '%%MatrixMarket' banner, a Harwell-Boeing or Rutherford-Boeing header, a table of numbers, or a .npz, .npy or PETSc file",
                    preview.get(0));
        }
        return TableMatrix.read(lines);
    }

    /** Refuses, with advice, the kinds of file that are often mistaken for a supported format. */
    private static void refuseForeign(String signature) throws Malformed {
        String advice = "";
        if (signature.startsWith("ustar", 257) && signature.indexOf(0) >= 0) {
            advice = "a tar archive; unpack it first";
        } else if (signature.startsWith("BZh") && signature.startsWith("1AY&SY", 4)) {
            advice = "compressed with bzip2; unpack it first";
        } else if (signature.startsWith("\3757zXZ") || signature.startsWith("(\265/\375")) {
            advice = "compressed with xz or zstd; unpack it first";
        } else if (signature.startsWith("\211HDF")
                || (signature.startsWith("MATLAB ") && signature.contains("MAT-file"))) {
            advice = signature.startsWith("MATLAB 5")
                    ? "a MATLAB file; turn it into Matrix Market with 'conjugo convert'"
                    : "an HDF5 file, as MATLAB 7.3 writes; save it as Matrix Market, or with save -v7";
        } else if (signature.startsWith("\320\317\021\340")) {
            advice = "an Excel workbook; save it as CSV";
        } else if (signature.startsWith("version https://git-lfs")) {
            advice = "a Git LFS pointer; fetch the data with 'git lfs pull'";
        }
        if (!advice.isEmpty()) {
            throw new Malformed("the file is " + advice);
        }
    }

    private static FileFormatException refusal(String name, Throwable cause) {
        Malformed fault;
        if (cause instanceof Malformed malformed) {
            fault = malformed;
        } else if (cause instanceof OutOfMemoryError) {
            fault = Limits.outOfHeap("more memory than is free"); // All that the reader held is garbage by now.
        } else if (cause instanceof EOFException) {
            fault = new Malformed("expected more compressed data, but the file ends; it may be an incomplete download");
        } else {
            fault = new Malformed("the compressed data is damaged: " + cause.getMessage());
        }
        return new FileFormatException(name, fault.line(), fault.problem(), cause);
    }

    /** The caller's stream, which stays open. */
    private static final class Borrowed extends PushbackInputStream {
        Borrowed(InputStream in) {
            super(Objects.requireNonNull(in, "in"), SIGNATURE_BYTES);
        }

        /** Never returns 0, which would make GZIPInputStream drop the later members of a file from a slow pipe. */
        @Override
        public int available() {
            return 1;
        }

        @Override
        public void close() {}
    }
}
