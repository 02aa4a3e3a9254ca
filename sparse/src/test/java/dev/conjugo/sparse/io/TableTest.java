package dev.conjugo.sparse.io;

import static dev.conjugo.sparse.io.Samples.vectors;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.IOException;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class TableTest {
    private static final double[][] COLUMNS = {{1.5, -0.25}, {2, 1234.5}};

    @ParameterizedTest
    @ValueSource(
            strings = {
                "1.5 2\n-.25 1234.5",
                "# a b\n1.500000000000000000e+00 2.000000000000000000e+00\n-2.5e-01 1.2345e+03\n# end\n",
                "  1.5     2 # first\r\n\t-0.25\t1234.5\r\n",
                "1.5,2\r-0.25,1234.5\r",
                "1.5, 2,\n-0.25, 1234.5,\n",
                "1.5,\t2\n-0.25,\t1234.5\n",
                "1.5\t\t2\n-0.25\t\t1234.5\n",
                "Loads of 2026,\n,\nb1,b2\n[kN],[kN]\n1.5,2\n,\n\n-0.25,1234.5\n",
                "3 load cases\n1.5,2\n-0.25,1234.5\n",
                "\"first\n2 kN\",\"b, c\"\n\"1.5\",\"2\"\n\"-0.25\",\"1,234.5\"\n",
                "a;b\n1,5;2\n;\n-0,25;1234,5\n",
                "1,5;2\n−0,25;1.234,5\n",
                "1,5;2\n-0,25;1 234,5\n",
                "1.5;2\n-0.25;1'234.5\n",
                "1,5\t2\n-0,25\t1234,5\n",
                "1,5 2\n-0,25 1234,5\n",
                "\"1,5\",2\n\"-0,25\",\"1234,5\"\n",
                "a,note,b,more\n1.5,checked,2,\n-0.25,,1234.5,see page 2\n",
                "sep=|\n1.5|2\n-0.25|1234.5\n",
                ",,\n,a,b\n,1.5,2\n,-0.25,1234.5\n",
                ",a,b\n0,1.5,2\n1,-0.25,1234.5\n",
                ",0,1\n0,1.5,2\n1,-0.25,1234.5\n",
                "\"\",\"a\",\"b\"\n\"1\",1.5,2\n\"2\",-0.25,1234.5\n",
                "\"a\" \"b\"\n\"1\" 1.5 2\n\"2\" -0.25 1234.5\n"
            })
    void tablesAsToolsWriteThemEqualTheCleanOne(String text) throws IOException {
        assertThat(vectors(text)).isEqualTo(COLUMNS);
    }

    @Test
    void excelsUnicodeTextIsRead() throws IOException {
        assertThat(vectors("Kraft\tGröße\r\n1,5\t2\r\n-0,25\t1234,5\r\n".getBytes("x-UTF-16LE-BOM")))
                .isEqualTo(COLUMNS);
    }

    static Stream<Arguments> settledByTheRestOfTheFile() {
        double[][] two = {{1, 3}, {2, 4}};
        return Stream.of(
                arguments("a,b\n1,2\n3,4\n", two),
                arguments("# a,b\n1,2\n3,4\n", two),
                arguments("sep=,\n1,2\n3,4\n", two),
                arguments("1, 2\n3, 4\n", two),
                arguments("sep=;\n1,2\n3,4\n", new double[][] {{1.2, 3.4}}),
                arguments("Case 1\n5\n", new double[][] {{5}}),
                arguments("Title\n\"\"\nb\n5\n", new double[][] {{5}}),
                arguments("b\n1,2\n3\n", new double[][] {{1.2, 3}}),
                arguments("3\n1,2\n", new double[][] {{3, 1.2}}),
                arguments("1,2\n3,04\n", new double[][] {{1.2, 3.04}}),
                arguments("1,2\n-0,4\n", new double[][] {{1.2, -0.4}}),
                arguments("1.234\n2.500\n", new double[][] {{1.234, 2.5}}),
                arguments("1,234;2,500\n", new double[][] {{1.234}, {2.5}}),
                arguments("1.234;0.500\n", new double[][] {{1.234}, {0.5}}),
                arguments("\"1,234\",0.5\n", new double[][] {{1234}, {0.5}}));
    }

    @ParameterizedTest
    @MethodSource("settledByTheRestOfTheFile")
    void evidenceSettlesWhatACommaMeans(String text, double[][] columns) throws IOException {
        assertThat(vectors(text)).isEqualTo(columns);
    }

    static Stream<Arguments> doubtfulTables() {
        return Stream.of(
                arguments("1,2\n3,4\n", 1, "sep=,"),
                arguments("Load, kN\n1,2\n3,4\n", 2, "ambiguous"),
                arguments("1.234;2.500\n", 1, "ambiguous"),
                arguments("1,234\t2,500\n", 1, "ambiguous"),
                arguments("0.5\n1,234\n", 2, "ambiguous"),
                arguments("1 000\n2 500\n", 1, "thousands"),
                arguments("1.5\n2,5\n", 2, "decimal point"),
                arguments("1,2\n3,\n", 2, "column 2"),
                arguments("a,b\n1,2\n3\n", 3, "column 2"),
                arguments("1\t\n\t2\n", 2, "column 1"),
                arguments("1.5,,3\n4,5,6\n", 1, "a number in column 2, as line 2"),
                arguments("1 2\n3 4 5\n", 2, "no number in column 3"),
                arguments("1\n\"\"\n3\n", 2, "nothing"),
                arguments("nan\n1\n", 1, "'nan'"),
                arguments("b\nNA\n1\n", 2, "'NA'"),
                arguments("#DIV/0!\n1\n", 1, "#DIV/0!"),
                arguments("1\n#N/A\n", 2, "#N/A"),
                arguments("O.5\n1\n", 1, "O.5"),
                arguments("1.5 volts\n1\n", 1, "volts"),
                arguments("$1.50\n1\n", 1, "$1.50"),
                arguments("oops,2.5\n3.5,4\n", 1, "header or a row"),
                arguments("1\n5%\n", 2, "5%"),
                arguments("1\n2026-12\n", 2, "2026-12"),
                arguments("1\n1e999\n", 2, "fits a double"),
                arguments("1\n2\nTotal 3\n", 3, "Total"),
                arguments(",a\n3,1.5\n7,2.5\n", 1, "no name"),
                arguments("about 1.5\n2\n", 1, "header or a row"),
                arguments("b\nabout 1\n2\n", 2, "header or a row"),
                arguments("a,b,c\n1,,2\n", 1, "under 'b'"),
                arguments("a,b\n1,NaN\n", 2, "NaN"),
                arguments("a,b\n1,oops\n2,3\n", 3, "line 2 has none"),
                arguments("words only\n", 1, "columns of numbers"));
    }

    @ParameterizedTest
    @MethodSource("doubtfulTables")
    void nothingDoubtfulIsReadSilently(String text, int line, String cause) {
        assertThatThrownBy(() -> vectors(text))
                .isInstanceOf(FileFormatException.class)
                .hasMessageStartingWith("sample, line " + line + ": ")
                .hasMessageContaining(cause);
    }
}
