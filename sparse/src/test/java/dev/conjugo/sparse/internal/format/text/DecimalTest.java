package dev.conjugo.sparse.internal.format.text;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The JDK's parser is the oracle. */
class DecimalTest {
    private final DecimalScanner scanner = new DecimalScanner();
    private final Random random = new Random(75);

    private void check(String text) {
        if (Double.compare(scanner.parse(text), Double.parseDouble(text)) != 0) {
            assertThat(Double.toHexString(scanner.parse(text)))
                    .as(text)
                    .isEqualTo(Double.toHexString(Double.parseDouble(text)));
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "-0",
                "0e999999999999",
                "1e-999999999999",
                "9007199254740993",
                "9007199254740992.000000000000000000001",
                "9999999999999999999",
                "18446744073709551616",
                "1.7976931348623158e308",
                "1.7976931348623159e308",
                "2.2250738585072011e-308",
                "2.4703282292062327e-324",
                "2.4703282292062328e-324",
                "1e23",
                "0.00000000000000000000000000000000000001234",
                "00000000000000000000000.0"
            })
    void edgesAreRoundedCorrectly(String text) {
        check(text);
    }

    @Test
    void randomDigitsAreRoundedCorrectly() {
        for (int trial = 0; trial < 100_000; trial++) {
            StringBuilder text = new StringBuilder();
            random.ints(1 + random.nextInt(24), 0, 10).forEach(text::append);
            text.insert(random.nextInt(text.length() + 1), '.');
            check(text + "e" + (random.nextBoolean() ? random.nextInt(700) - 360 : random.nextInt(40) - 20));
        }
    }

    @Test
    void numbersBesideAMidpointFallOnTheRightSide() {
        for (int trial = 0; trial < 5000; trial++) {
            double x = Math.scalb(1 + random.nextDouble(), random.nextInt(400) - 200);
            BigDecimal midpoint = new BigDecimal(x).add(new BigDecimal(Math.ulp(x) / 2));
            check(midpoint.toString());
            for (int digits : new int[] {17, 19, 25}) {
                check(midpoint.round(new MathContext(digits, RoundingMode.UP)).toString());
                check(midpoint.round(new MathContext(digits, RoundingMode.DOWN)).toString());
            }
        }
    }

    @Test
    void whatIsWrittenReadsBackInAnyCorrectParser() throws IOException {
        DoubleStream edges = DoubleStream.concat(
                        IntStream.rangeClosed(-1074, 1023).mapToDouble(e -> Math.scalb(1.0, e)),
                        IntStream.rangeClosed(-323, 308).mapToDouble(e -> Double.parseDouble("1e" + e)))
                .flatMap(x -> DoubleStream.of(x, Math.nextDown(x), Math.nextUp(x), Double.MAX_VALUE));
        double[] values = DoubleStream.concat(edges, random.longs(50_000).mapToDouble(Double::longBitsToDouble))
                .filter(Double::isFinite)
                .toArray();
        assertThat(write(values).lines().mapToDouble(Double::parseDouble).toArray())
                .isEqualTo(values);
    }

    @Test
    void shortNumbersAreWrittenShort() throws IOException {
        assertThat(write(0.1, -1200, 1e-4, 1.5e-5, 1e16, 12.25, 0.1 + 0.2, 1.0 / 3)
                        .lines())
                .containsExactly(
                        "0.1",
                        "-1200",
                        "0.0001",
                        "1.5e-05",
                        "1e+16",
                        "12.25",
                        "0.30000000000000004",
                        "0.3333333333333333");
    }

    private static String write(double... values) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        DecimalWriter writer = new DecimalWriter(out);
        for (double value : values) {
            writer.real(value, '\n');
        }
        writer.flush();
        return out.toString(US_ASCII);
    }
}
