package dev.conjugo.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.conjugo.cli.report.Chart;
import dev.conjugo.cli.report.Page;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReportTest {
    private static final String MARKUP = "<img src=x onerror=document.title='ran'>";

    @TempDir
    Path folder;

    @Test
    void aBrowserDrawsTheChartsAndShowsNamesAndCommentsAsText() throws IOException {
        Path matrix = folder.resolve(MARKUP + ".mtx");
        Files.writeString(matrix, Samples.SMALL.replaceFirst("\n", "\n%</pre></script>" + MARKUP + "\n"));
        Path page = folder.resolve("page.html");
        Run.of("solve", matrix, "--report", page).assertStatus(0);

        // Counts each canvas's blue pixels, once the page's own drawing is over.
        Files.writeString(page, Files.readString(page) + """
                <script>addEventListener("load", () => {
                  document.body.dataset.blue = [...document.querySelectorAll("canvas")].map((c) => {
                    const p = c.getContext("2d").getImageData(0, 0, c.width, c.height).data;
                    return p.filter((v, k) => k % 4 == 2 && v > p[k - 2] + 100).length;
                  });
                });</script>""");
        String dom = Browser.render(page, folder);
        assertThat(dom)
                .contains(
                        "data-drawn=\"true\"",
                        "<h1>Converged",
                        "&lt;/pre&gt;&lt;/script&gt;&lt;img",
                        "predicted from κ")
                .containsPattern("data-blue=\"\\d{3,},4\"")
                .doesNotContain("<img");
    }

    @Test
    void thePageIsSelfContainedAndSmallAndListsTheLevels() throws IOException {
        Path page = folder.resolve("page.html");
        Run.of("solve", "poisson2d:300", "--preconditioner", "amg", "--report", page)
                .assertStatus(0);
        assertThat(Files.readString(page))
                .contains("Multigrid levels", "90,000", "Where the time went", "Permission is hereby granted")
                .doesNotContainPattern("(src|href)=\"");
        assertThat(Files.size(page)).isLessThan(150_000);
    }

    @Test
    void aFailureComesFirstWithAdvice() throws IOException {
        Path page = folder.resolve("page.html");
        Run.of("solve", "poisson2d:30", "--preconditioner", "none", "--max-iterations", 3, "--report", page)
                .assertStatus(1);
        assertThat(Files.readString(page))
                .containsSubsequence(
                        "<header class=\"failure\">", "iteration limit", "--max-iterations", "Residual history");
    }

    @Test
    void aLongHistoryIsThinnedButKeepsItsSpikes() throws IOException {
        double[] history = new double[1_000_000];
        Arrays.fill(history, 0.1);
        history[123_457] = 1e77;
        history[765_431] = 1e-77;
        history[0] = Double.NaN;
        Path page = folder.resolve("page.html");
        new Page("a", "b", true)
                .add(Chart.logarithmic("r").history("r", history).section("c"))
                .write(page);
        assertThat(Files.readString(page)).contains(",123457,", ",765431,", ",999999]", ",77.0,", ",-77.0,", "[null,");
        assertThat(Files.size(page)).isLessThan(100_000);
    }
}
