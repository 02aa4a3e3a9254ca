package dev.conjugo.bench.files;

import dev.conjugo.bench.timing.Clock;
import dev.conjugo.sparse.internal.bridge.CsrBridge;
import dev.conjugo.sparse.io.MatrixFiles;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import no.uib.cipr.matrix.io.MatrixVectorReader;
import no.uib.cipr.matrix.sparse.CompRowMatrix;

/** One timed reading of a file into CSR, with enough about the result to tell that it was the right matrix. */
record TimedRead(double seconds, long entries, double absoluteSum) {
    static TimedRead of(double seconds, double[] values) {
        return new TimedRead(
                seconds, values.length, Arrays.stream(values).map(Math::abs).sum());
    }

    static TimedRead byConjugo(Path file) {
        try {
            double start = Clock.now();
            double[] values = CsrBridge.arrays(MatrixFiles.read(file)).value();
            return of(Clock.now() - start, values);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static TimedRead byMtj(Path file) {
        double start = Clock.now();
        try (Reader text = Files.newBufferedReader(file)) {
            double[] values = new CompRowMatrix(new MatrixVectorReader(text)).getData();
            return of(Clock.now() - start, values);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Returns whether both read the same matrix. The tolerance allows for a different order of summation. */
    boolean matches(TimedRead other) {
        return entries == other.entries && Math.abs(absoluteSum - other.absoluteSum) <= 1e-11 * absoluteSum;
    }
}
