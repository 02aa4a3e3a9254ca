package dev.conjugo.bench.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.StringReader;
import java.util.List;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.xml.sax.InputSource;

class ReportTest {
    @Test
    void aTableEscapesWhatWouldBreakItsFormat() {
        Table table = new Table("Name", "n");
        table.row("a|b", "1,000");
        assertThat(table.toString()).isEqualTo("| Name |     n |\n| ---- | ----: |\n| a\\|b | 1,000 |\n");
        assertThat(table.csv()).isEqualTo("Name,n\na|b,\"1,000\"\n");
    }

    @Test
    void timesKeepThreeDigitsAcrossUnits() {
        assertThat(Figures.time(2)).isEqualTo("2.00 s");
        assertThat(Figures.time(0.9996)).isEqualTo("1.00 s");
        assertThat(Figures.time(0.01234)).isEqualTo("12.3 ms");
        assertThat(Figures.time(4.5e-10)).isEqualTo("0.450 ns");
        assertThat(Figures.time(Double.NaN)).isEqualTo(Figures.ABSENT);
    }

    @Test
    void aChartIsXmlWithAPointForEachMeasuredValue() throws Exception {
        String svg = new SvgChart(List.of(1, 2, 8))
                .line("a < b", new double[] {1, 1.9, Double.NaN})
                .svg("A & B", "", "x", "y");
        var document =
                DocumentBuilderFactory.newInstance().newDocumentBuilder().parse(new InputSource(new StringReader(svg)));
        assertThat(document.getElementsByTagName("circle").getLength()).isEqualTo(2);
    }
}
