package dev.conjugo.sparse.io;

import static dev.conjugo.sparse.io.Samples.GENERAL;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.conjugo.testkit.ChildJvm;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.util.List;
import org.junit.jupiter.api.Test;

/** False claims and endless streams, read by a JVM of its own with a small heap. */
class LimitsTest {
    /** A file is its start and then its filler, if any, for ever. */
    private record Case(String start, String filler, String refusal) {}

    private static final String ARRAY = "%%MatrixMarket matrix array real general\n";
    private static final String NPY =
            "\223NUMPY\1\0\100\0" + "{'descr': '<f8', 'fortran_order': False, 'shape': (2000000000,)}";
    private static final String BOEING = "t\n1 1 1 1\nrua 1 1 2000000000 0\n(2I10) (8I2) (1E9.2)\n1 2000000001\n";
    private static final List<Case> CASES = List.of(
            new Case(
                    GENERAL + "9 9 2000000000\n1 1 1\n",
                    "",
                    "expected 2000000000 entries, as the size line says, but found 1"),
            new Case(GENERAL + "2000000000 1 0\n", "", "50000000 rows or columns"),
            new Case(GENERAL + "2000000000 2000000000 2000000000\n", "", "but found 0"),
            new Case(GENERAL + "3000000000 1 0\n", "", "from 0 to 2147000000 rows"),
            new Case(GENERAL + "40000000 1 0\n", "", "needs at least 152 MiB"),
            new Case(GENERAL + "40000 40000 0\n", "", "vector elements"),
            new Case(ARRAY + "2000000000 1\n", "", "but found 0"),
            new Case(ARRAY + "0 2000000000\n", "", "rows or columns"),
            new Case(ARRAY + "99999 99999\n", "", "from 0 to 2147000000 entries"),
            new Case(GENERAL + "9 9 2000000000\n", "1 1 1\n", "needs at least 30517 MiB"),
            new Case(GENERAL + "9 9 1\n", "1 1 1" + " ".repeat(99) + "\n", "found at least"),
            new Case(GENERAL + "9 9 1\n", "1", "line 3: expected a line end"),
            new Case(GENERAL + "%", "x", "line 2: expected a line end"),
            new Case(GENERAL, "%" + "x".repeat(999) + "\n", "limit on unpacked size"),
            new Case(GENERAL + "9 9 1\n", " ".repeat(999) + "\n", "limit on unpacked size"),
            new Case(NPY, "", "but found 0"),
            new Case(NPY, "\0", "needs at least 15258 MiB"),
            new Case(BOEING, "", "ends after 0"),
            new Case(BOEING, " 1 1 1 1 1 1 1 1\n", "needs at least 7629 MiB"),
            new Case("", "1 2 3 4 5 6 7 8\n", "-Xmx"));

    @Test
    void eachIsRefusedByItsCause() throws IOException, InterruptedException {
        Process child = ChildJvm.of(Child.class, "-Xmx32m")
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        List<String> messages = child.inputReader(ISO_8859_1).lines().toList();
        assertThat(child.waitFor()).isZero();
        assertThat(messages).hasSameSizeAs(CASES);
        for (int i = 0; i < CASES.size(); i++) {
            assertThat(messages.get(i)).contains(CASES.get(i).refusal());
        }
    }

    static final class Child {
        private Child() {}

        public static void main(String[] arguments) throws IOException {
            for (Case each : CASES) {
                InputStream start = new ByteArrayInputStream(each.start().getBytes(ISO_8859_1));
                try {
                    VectorFiles.read(new SequenceInputStream(start, endless(each.filler())), "sample");
                    System.out.println("read");
                } catch (FileFormatException e) {
                    System.out.println(e.getMessage());
                }
            }
        }

        private static InputStream endless(String filler) {
            return new ByteArrayInputStream(filler.repeat(1000).getBytes(ISO_8859_1)) {
                @Override
                public synchronized int read(byte[] target, int offset, int length) {
                    pos = pos == count ? 0 : pos;
                    return super.read(target, offset, length);
                }
            };
        }
    }
}
