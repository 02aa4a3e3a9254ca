package dev.conjugo.sparse.internal.format.market;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.conjugo.sparse.internal.csr.Csr;
import dev.conjugo.sparse.internal.format.Malformed;
import dev.conjugo.sparse.internal.format.text.Lines;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.SequenceInputStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Files of many blocks. Entry i is (i, i) = i, on line 2 i + 1, after a comment. */
class PipelineTest {
    private static final int N = 60_000;
    private static final String TEXT = text();

    private static String text() {
        StringBuilder text = new StringBuilder("%%MatrixMarket matrix coordinate real symmetric\n");
        text.append(N + " " + N + " " + N);
        for (int i = 1; i <= N; i++) {
            text.append(i == 1 ? "" : "\n%" + "-".repeat(i % 150)).append("\n" + i + " " + i + " " + i);
        }
        return text + "\n";
    }

    private static InputStream stream(String text) {
        return new ByteArrayInputStream(text.getBytes(US_ASCII));
    }

    private static Csr read(InputStream in, int threads) throws IOException {
        return MarketReader.read(new Lines(in), threads).grid().toCsr();
    }

    private static void assertFaultAt(long line, InputStream in, int threads) {
        assertThatThrownBy(() -> read(in, threads))
                .isInstanceOfSatisfying(
                        Malformed.class, e -> assertThat(e.line()).isEqualTo(line));
    }

    @AfterEach
    void noThreadIsLeft() {
        assertThat(Thread.getAllStackTraces().keySet())
                .noneMatch(thread -> thread.getName().equals("conjugo-reader"));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 7})
    void theThreadsChangeNeitherTheResultNorTheFirstError(int threads) throws IOException {
        assertThat(read(stream(TEXT), threads).diagonal())
                .isEqualTo(IntStream.rangeClosed(1, N).asDoubleStream().toArray());
        String faulty = TEXT.replace("\n30000 30000", "\n30000 x").replace("\n45000 45000", "\n0 0");
        assertFaultAt(60_001, stream(faulty), threads);
        assertFaultAt(60_001, new SequenceInputStream(stream(faulty), failing()), threads);
        assertFaultAt(90_001, stream(TEXT.replace("\n9 9 ", "\n2 1 ").replace("\n45000 45000", "\n1 2")), threads);
    }

    @ParameterizedTest
    @ValueSource(strings = {"\r\n", "\r"})
    void aLineEndMayStraddleTwoBlocks(String end) {
        for (int shift = 0; shift < 3; shift++) {
            String head = "%%MatrixMarket vector array real general" + end + "999999" + end + " ".repeat(shift);
            assertFaultAt(600_003, stream(head + ("1" + end).repeat(600_000) + "x"), 2);
        }
    }

    @Test
    void aFailingStreamIsReported() {
        assertThatThrownBy(() -> read(new SequenceInputStream(stream(TEXT), failing()), 2))
                .hasMessage("disk");
    }

    @Test
    void interruptionStopsTheRead() {
        Thread.currentThread().interrupt();
        assertThatThrownBy(() -> read(stream(TEXT), 2)).isInstanceOf(InterruptedIOException.class);
        assertThat(Thread.interrupted()).isTrue();
    }

    private static InputStream failing() {
        return new InputStream() {
            @Override
            public int read() throws IOException {
                throw new IOException("disk");
            }

            @Override
            public int read(byte[] target, int offset, int length) throws IOException {
                return read();
            }
        };
    }
}
