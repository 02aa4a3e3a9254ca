package dev.conjugo.sparse.io;

import static dev.conjugo.sparse.io.Samples.GENERAL;
import static dev.conjugo.sparse.io.Samples.SYMMETRIC;
import static dev.conjugo.sparse.io.Samples.resource;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;

import dev.conjugo.sparse.CsrMatrix;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** A damaged file gives a valid result or a FileFormatException, and never anything else. */
class DamageTest {
    private static final String ALPHABET = "0123456789 \n\r\t-+.,;eED%#\"()'\0";
    private static final List<String> ARCHIVES =
            List.of("csr.npz", "csc.npz", "coo.npz", "bsr.npz", "dia.npz", "vector-coo.npz", "big-endian.npz");

    private final List<byte[]> samples = new ArrayList<>();

    DamageTest() throws IOException {
        String market = SYMMETRIC + "% c\n3 3 3\n1 1 1.5\n3 1 -2e3\n3 2 0.12345678901234567\n";
        for (String text : List.of(
                market,
                GENERAL.replace("real", "pattern") + "2 3 2\n1 3\n2 1\n",
                "%%MatrixMarket matrix array real skew-symmetric\n3 3\n1\n2\n3\n",
                HarwellBoeingTest.SAMPLE,
                "title\n,\"a\",b\n0,1.5,\"1,234.5\"\n1,3,4\n",
                "sep=;\n1,5;2\n3;4\n")) {
            samples.add(text.getBytes(ISO_8859_1));
        }
        samples.add(market.getBytes(UTF_16));
        samples.add(Samples.gzip(market.getBytes(ISO_8859_1)));
        for (String name : List.of("csr.npz", "stored-int8.npz", "fortran-order.npy", "half.npy", "scipy.rua")) {
            samples.add(resource(name));
        }
    }

    @Test
    void everyTruncation() throws IOException {
        for (byte[] sample : samples) {
            for (int length = 0; length < sample.length; length += 1 + sample.length / 150) {
                check(Arrays.copyOf(sample, length));
            }
        }
    }

    @Property(seed = "73", tries = 300)
    void mutations(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        for (byte[] sample : samples) {
            check(mutate(sample, random));
        }
    }

    /** Checksums catch damage to an archive, so here the members are damaged before they are packed. */
    @Property(seed = "74", tries = 1000)
    void mutationsInsideArchives(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        byte[] archive = resource(ARCHIVES.get(random.nextInt(ARCHIVES.size())));
        int victim = random.nextInt(5);
        try (ZipInputStream in = new ZipInputStream(new ByteArrayInputStream(archive));
                ZipOutputStream out = new ZipOutputStream(packed)) {
            for (ZipEntry entry = in.getNextEntry(); entry != null; entry = in.getNextEntry()) {
                byte[] member = in.readAllBytes();
                if (victim-- == 0) {
                    int header = 128;
                    member[header + random.nextInt(member.length - header)] = (byte) (random.nextInt(9) - 1);
                    member = random.nextInt(4) == 0 ? mutate(member, random) : member;
                }
                out.putNextEntry(new ZipEntry(entry.getName()));
                out.write(member);
            }
        }
        check(packed.toByteArray());
    }

    private static byte[] mutate(byte[] sample, Random random) {
        StringBuilder text = new StringBuilder(new String(sample, ISO_8859_1));
        for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
            int at = random.nextInt(text.length());
            char c = random.nextInt(4) == 0
                    ? (char) random.nextInt(256)
                    : ALPHABET.charAt(random.nextInt(ALPHABET.length()));
            switch (random.nextInt(4)) {
                case 0 -> text.deleteCharAt(at);
                case 1 -> text.insert(at, random.nextInt(8) == 0 ? "999999999" : String.valueOf(c));
                default -> text.setCharAt(at, c);
            }
        }
        return text.toString().getBytes(ISO_8859_1);
    }

    private static void check(byte[] bytes) throws IOException {
        try {
            CsrMatrix a = Samples.load(bytes).matrix();
            int[] start = a.rowPointers();
            int[] column = a.columnIndices();
            for (int i = 0; i < a.rows(); i++) {
                for (int k = start[i]; k < start[i + 1]; k++) {
                    assertThat(column[k]).isBetween(k == start[i] ? 0 : column[k - 1] + 1, a.columns() - 1);
                }
            }
            assertThat(Arrays.stream(a.values()).allMatch(Double::isFinite)).isTrue();
        } catch (FileFormatException e) {
            assertThat(e.getMessage()).startsWith("sample");
        }
        try {
            assertThat(Arrays.stream(Samples.vectors(bytes))
                            .flatMapToDouble(Arrays::stream)
                            .allMatch(Double::isFinite))
                    .isTrue();
        } catch (FileFormatException e) {
            assertThat(e.getMessage()).startsWith("sample");
        }
    }
}
