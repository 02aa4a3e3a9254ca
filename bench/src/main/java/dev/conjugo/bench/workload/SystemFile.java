package dev.conjugo.bench.workload;

import dev.conjugo.sparse.internal.bridge.CsrBridge;
import dev.conjugo.sparse.internal.csr.Csr;
import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;

/**
 * The files that carry a system to a driver and its answer back, in this machine's byte order. A system is four 32-bit
 * integers (rows, entries, block size, whether coordinates follow), the row starts and the columns as 32-bit integers,
 * and then as doubles the values, b, and any coordinates. An answer is the doubles of x.
 */
public final class SystemFile {
    private static final int STRIP = 1 << 15;

    private SystemFile() {}

    /** Returns a new empty file that lasts no longer than this JVM. */
    public static Path temporary() {
        try {
            Path file = Files.createTempFile("conjugo-bench", ".bin");
            file.toFile().deleteOnExit();
            return file;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static void delete(Path file) {
        try {
            Files.deleteIfExists(file);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static void write(Path file, Csr a, double[] b, int blockSize, double[] coordinates) {
        int[] header = {a.rows(), a.entries(), blockSize, coordinates.length > 0 ? 1 : 0};
        write(file, List.of(header, a.start(), a.column()), List.of(a.value(), b, coordinates));
    }

    private static void write(Path file, List<int[]> integers, List<double[]> doubles) {
        ByteBuffer buffer = ByteBuffer.allocate(Double.BYTES * STRIP).order(ByteOrder.nativeOrder());
        try (var out = Files.newOutputStream(file)) {
            for (int[] array : integers) {
                for (int from = 0; from < array.length; from += STRIP) {
                    int count = Math.min(STRIP, array.length - from);
                    buffer.asIntBuffer().put(array, from, count);
                    out.write(buffer.array(), 0, Integer.BYTES * count);
                }
            }
            for (double[] array : doubles) {
                for (int from = 0; from < array.length; from += STRIP) {
                    int count = Math.min(STRIP, array.length - from);
                    buffer.asDoubleBuffer().put(array, from, count);
                    out.write(buffer.array(), 0, Double.BYTES * count);
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Reads a system, for a driver. */
    public static Workload read(Path file) {
        try (FileChannel in = FileChannel.open(file)) {
            int[] header = new int[4];
            next(in, (long) Integer.BYTES * header.length).asIntBuffer().get(header);
            Csr a = new Csr(header[0], header[0], new int[header[0] + 1], new int[header[1]], new double[header[1]]);
            double[] b = new double[a.rows()];
            double[] coordinates = new double[header[3] * a.rows()];
            for (int[] array : new int[][] {a.start(), a.column()}) {
                next(in, (long) Integer.BYTES * array.length).asIntBuffer().get(array);
            }
            for (double[] array : new double[][] {a.value(), b, coordinates}) {
                next(in, (long) Double.BYTES * array.length).asDoubleBuffer().get(array);
            }
            return new Workload("", Workload.Kind.FILE, CsrBridge.adopt(a), b, header[2], coordinates);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static ByteBuffer next(FileChannel in, long bytes) throws IOException {
        ByteBuffer mapped = in.map(FileChannel.MapMode.READ_ONLY, in.position(), bytes);
        in.position(in.position() + bytes);
        return mapped.order(ByteOrder.nativeOrder());
    }

    /** Writes an answer, for a driver. */
    public static void giveAnswer(Path file, double[] x) {
        write(file, List.of(), List.of(x));
    }

    /** Reads an answer and empties its file, so that it cannot pass for the next one. */
    public static double[] takeAnswer(Path file, int rows) {
        double[] x = new double[rows];
        ByteBuffer buffer = ByteBuffer.allocate(Double.BYTES * STRIP).order(ByteOrder.nativeOrder());
        try (FileChannel in = FileChannel.open(file, StandardOpenOption.READ, StandardOpenOption.WRITE)) {
            for (int from = 0; from < rows; from += STRIP) {
                int count = Math.min(STRIP, rows - from);
                buffer.clear().limit(Double.BYTES * count);
                while (buffer.hasRemaining()) {
                    if (in.read(buffer) < 0) {
                        throw new EOFException(file + " holds fewer than " + rows + " numbers");
                    }
                }
                buffer.flip().asDoubleBuffer().get(x, from, count);
            }
            in.truncate(0);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return x;
    }
}
