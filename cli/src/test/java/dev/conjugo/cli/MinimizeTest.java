package dev.conjugo.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MinimizeTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "steepest",
                "coordinate",
                "fr",
                "pr",
                "pr+",
                "pr-abs",
                "hs",
                "hs+",
                "hs-abs",
                "fr-pr",
                "cd",
                "dy",
                "hz",
                "newton",
                "damped-newton",
                "modified-newton",
                "newton-cg",
                "sr1",
                "dfp",
                "bfgs",
                "lbfgs"
            })
    void everyMethodSolvesRosenbrockAndReportsTheTruth(String method) {
        Run run = Run.of("minimize", "rosenbrock", "--method", method, "--json").assertStatus(0);
        double a = run.json().getAsJsonArray("x").get(0).getAsDouble();
        double b = run.json().getAsJsonArray("x").get(1).getAsDouble();
        double norm = Math.hypot(-400 * a * (b - a * a) - 2 * (1 - a), 200 * (b - a * a));
        assertThat(run.text("status")).isEqualTo("converged");
        assertThat(run.text("method")).isEqualTo(method);
        assertThat(run.number("gradient_norm")).isCloseTo(norm, within(1e-12)).isLessThanOrEqualTo(1e-6);
        assertThat(run.number("value")).isLessThan(1e-10);
        assertThat(run.number("evaluations")).isGreaterThan(run.number("iterations"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"armijo", "extended-armijo", "goldstein", "wolfe", "strong-wolfe", "approximate-wolfe", "exact"})
    void everySearchIsTakenByName(String search) {
        Run run = Run.of("minimize", "rosenbrock:7", "--line-search", search, "--json")
                .assertStatus(0);
        assertThat(run.text("line_search")).isEqualTo(search);
    }

    @Test
    void onlyAGivenToleranceIsAbsolute() {
        // The gradient is below 1e-6 at this start, and the minimum is at 0.
        String start = "--x0=1e-7";
        Run usual = Run.of("minimize", "arctan", start, "--json").assertStatus(0);
        assertThat(usual.json().getAsJsonArray("x").get(0).getAsDouble()).isCloseTo(0, within(1e-14));
        Run given = Run.of("minimize", "arctan", start, "--gtol=1e-6", "--json").assertStatus(0);
        assertThat(given.number("iterations")).isZero();
        assertThat(Run.of("minimize", "rosenbrock", "--x0=1,1", "--json")
                        .assertStatus(0)
                        .number("iterations"))
                .isZero();
    }

    @Test
    void powellsRestartCanBeTurnedEitherWay() {
        Run usual = Run.of("minimize", "rosenbrock", "--method=fr", "--json");
        Run with = Run.of("minimize", "rosenbrock", "--method=fr", "--powell-restart", "--json");
        Run without = Run.of("minimize", "rosenbrock", "--method=fr", "--no-powell-restart", "--json");
        assertThat(usual.number("value")).isEqualTo(with.number("value")).isNotEqualTo(without.number("value"));
    }

    @Test
    void aRunThatFailsSaysWhyWithStatusOne() {
        Run run = Run.of("minimize", "arctan", "--x0=2", "--method", "newton").assertStatus(1);
        assertThat(run.out()).contains("did not settle", "damped");
        Run overflow =
                Run.of("minimize", "rosenbrock", "--x0", "-1e200,1", "--json").assertStatus(1);
        assertThat(overflow.text("status")).isEqualTo("non_finite");
    }

    @Test
    void badInputIsRefusedByName() {
        Run.of("minimize", "rosenbrok").assertRefused("rosenbrok", "rosenbrock");
        Run.of("minimize", "rosenbrock:1").assertRefused("size");
        Run.of("minimize", "wood:4").assertRefused("fixed size");
        Run.of("minimize", "wood", "--x0=1,2").assertRefused("--x0", "4 variables");
        Run.of("minimize", "beale", "--x0=1,NaN").assertRefused("value 2 of --x0");
        Run.of("minimize", "beale", "--gtol=-1").assertRefused("--gtol");
        Run.of("minimize", "beale", "--c1=0.5", "--c2=0.1").assertRefused("c1", "c2");
        Run.of("minimize", "beale", "--method=simplex").assertRefused("pr+");
        Run.of("minimize", "rosenbrock:100000", "--method=bfgs").assertRefused("use lbfgs");
    }

    @Test
    void theReportDrawsThePathInTwoDimensionsOnly() throws IOException {
        Path page = folder.resolve("page.html");
        Run.of("minimize", "rosenbrock", "--report", page).assertStatus(0);
        assertThat(Browser.render(page, folder))
                .contains("data-drawn=\"true\"", "Value history", "Gradient history", "<polyline")
                .containsPattern("class=\"contour\"[^>]* d=\"M");
        Run.of("minimize", "rosenbrock", "--method=steepest", "--report", page).assertStatus(0);
        assertThat(Files.size(page)).isLessThan(500_000);
        Run.of("minimize", "wood", "--report", page).assertStatus(0);
        assertThat(Files.readString(page)).contains("Gradient history").doesNotContain("<polyline");
        Run.of("minimize", "rosenbrock", "--x0=1,1", "--report", page).assertStatus(0);
        Run.of("minimize", "rosenbrock", "--x0=1e200,1", "--report", page).assertStatus(1);
    }
}
