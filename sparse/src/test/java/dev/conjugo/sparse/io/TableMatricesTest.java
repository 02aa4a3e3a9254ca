package dev.conjugo.sparse.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.conjugo.sparse.CsrMatrix;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Triplets and dense tables as matrices. A slash stands for a line end. */
class TableMatricesTest {
    private static final CsrMatrix A =
            CsrMatrix.fromTriplets(2, 2, new int[] {0, 0, 1, 1}, new int[] {0, 1, 0, 1}, new double[] {4, -1.5, 2, 3});

    private static InputStream stream(String text) {
        return new ByteArrayInputStream(text.replace('/', '\n').getBytes(StandardCharsets.UTF_8));
    }

    private static CsrMatrix read(String text) throws IOException {
        return MatrixFiles.load(stream(text), "t").matrix();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "1 1 4/1 2 -1.5/2 1 2/2 2 3",
                "0,0,4/0,1,-1.5/1,0,2/1,1,3/",
                "2;1;2/2;2;3/1;1;4/1;2;-1,5",
                "1.0e+00 1.0e+00 4/1.0e+00 2.0e+00 -1.5/2 1 2/2 2 3",
                "row,col,value/1,1,4/1,2,-1.5/2,1,2/2,2,3",
                "# j i v/1 1 4/2 1 -1.5/1 2 2/2 2 3",
                ",data,row,col/0,4,0,0/1,-1.5,0,1/2,2,1,0/3,3,1,1",
                "i j v/1 1 1/1 1 3/1 2 -1.5/2 1 2/2 2 3",
                "% sizes/2 2 4/1 1 4/1 2 -1.5/2 1 2/2 2 3",
                "2 2 4/0 0 4/0 1 -1.5/1 0 2/1 1 3",
                "2 4/1 1 4/1 2 -1.5/2 1 2/2 2 3",
                "2,2/0,0,4/0,1,-1.5/1,0,2/1,1,3",
                "4/1 1 4/1 2 -1.5/2 1 2/2 2 3",
                "4,-1.5/2,3",
                "4;-1,5/2;3",
                "a\tb/4\t-1.5/2\t3",
                ",0,1/0,4,-1.5/1,2,3"
            })
    void everySpellingGivesTheSameMatrix(String text) throws IOException {
        assertThat(read(text)).isEqualTo(A);
    }

    @Test
    void commasBetweenWholeNumbersSeparateColumns() throws IOException {
        assertThat(read("4,1/1,3").values()).containsExactly(4, 1, 1, 3);
        assertThat(read("2,1,0/1,2,1/0,1,2").values()).containsExactly(2, 1, 1, 2, 1, 1, 2);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "1 1 4/2 2 5/3 3 6",
                "1 1 1/1 2 4/1 3 9/1 4 16",
                "0,1,2/0,0,4/1,1,3/1,0,7",
                "0,1/4,1/1,3",
                "5 5/1 1 4/2 2 3/1 2 1"
            })
    void whatCouldBeEitherIsRefused(String text) {
        assertThatThrownBy(() -> read(text))
                .isInstanceOf(FileFormatException.class)
                .hasMessageContainingAll(" may ", "TableFormat");
    }

    @Test
    void aFaultNamesItsLine() {
        assertThatThrownBy(() -> read("row,col/1,1/2,2"))
                .hasMessageStartingWith("t, line 2: expected a row, a column and a value");
        assertThatThrownBy(() -> read("row,col,value/1,1,/2,2,3.5")).hasMessageStartingWith("t, line 2: ");
        assertThatThrownBy(() -> read("2 2 3/1 1 4/1 2 -1.5/2 1 2"))
                .hasMessageStartingWith("t, line 1: this may be a size line");
        assertThatThrownBy(() -> read("i,j,v/1,1,4//2.5,1,1"))
                .hasMessageStartingWith("t, line 4: expected whole indices");
        assertThatThrownBy(() -> read("2 2/1 1 4/# gap/3 1 1/2 2 1"))
                .hasMessageStartingWith("t, line 4: expected an entry within the 2 x 2");
        assertThatThrownBy(() -> MatrixFiles.load(stream("1 1 4/0 1 2"), "t", TableFormat.TRIPLETS_FROM_1))
                .hasMessageStartingWith("t, line 2: expected whole indices from 1");
        assertThatThrownBy(() -> VectorFiles.read(stream(",2.5/1.5,3.5/2.5,4.5"), "t"))
                .hasMessageStartingWith("t, line 1: expected a number in column 1");
        assertThatThrownBy(() -> read("i j v/1 1 1/2000000000 2000000000 1"))
                .hasMessageContaining("the limit for a file of 2 entries");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "(1X,3E10.3)| 0.4000E+01-0.150E+010.2000E+01| 0.3000E+01",
                "(3(E10.3,1X))|0.4000E+01 -0.150E+01 0.2000E+01 |0.3000E+01"
            })
    void aFortranFormatMaySkipColumns(String formatAndLines) throws IOException {
        String[] parts = formatAndLines.split("\\|", -1);
        String file = String.format(
                Locale.ROOT,
                "%-80s/%14d%14d%14d%14d%14d/RUA%25d%14d%14d%14d/%-16s%-16s%-20s/ 1 3 5/ 1 2 1 2/%s/%s/",
                "title",
                4,
                1,
                1,
                2,
                0,
                2,
                2,
                4,
                0,
                "(3I2)",
                "(4I2)",
                parts[0],
                parts[1],
                parts[2]);
        assertThat(read(file)).isEqualTo(A.transpose());
    }
}
