package dev.conjugo.cli.minimize;

import dev.conjugo.Minimizer;
import dev.conjugo.MinimizerBuilder;
import dev.conjugo.cli.option.Choices;
import dev.conjugo.cli.refusal.Refusal;
import dev.conjugo.minimize.DescentMethod;
import dev.conjugo.minimize.FirstTrial;
import dev.conjugo.minimize.Interpolation;
import dev.conjugo.minimize.LineSearch;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that choose how to minimise. */
final class MinimizerOptions {
    @Option(
            names = "--method",
            paramLabel = "METHOD",
            converter = MethodNames.class,
            completionCandidates = MethodNames.class,
            description = "${COMPLETION-CANDIDATES}. Default: lbfgs. Of the nonlinear CGs, try hz first.")
    DescentMethod method = DescentMethod.LBFGS;

    @Option(
            names = "--line-search",
            paramLabel = "SEARCH",
            converter = LineSearchNames.class,
            completionCandidates = LineSearchNames.class,
            description = "${COMPLETION-CANDIDATES}. Default: safeguarded-wolfe, but exact for coordinate and"
                    + " unit steps for newton.")
    @Nullable
    LineSearch lineSearch;

    @Option(
            names = "--gtol",
            paramLabel = "G",
            description = "Stop when the gradient's 2-norm is G. Default: at about seven digits of x, in any units.")
    @Nullable
    Double gtol;

    @Option(names = "--c1", paramLabel = "C", description = "Sufficient decrease. Default: 1e-4; goldstein, 0.25.")
    @Nullable
    Double c1;

    @Option(
            names = "--c2",
            paramLabel = "C",
            description = "Curvature, between c1 and 1. The default suits the method.")
    @Nullable
    Double c2;

    @Option(
            names = "--interpolation",
            paramLabel = "INTERPOLATION",
            converter = InterpolationNames.class,
            completionCandidates = InterpolationNames.class,
            description = "The search's next trial: ${COMPLETION-CANDIDATES}. Default: cubic.")
    Interpolation interpolation = Interpolation.CUBIC;

    @Option(
            names = "--first-trial",
            paramLabel = "TRIAL",
            converter = FirstTrialNames.class,
            completionCandidates = FirstTrialNames.class,
            description = "The search's first trial: ${COMPLETION-CANDIDATES}. Default: auto.")
    FirstTrial firstTrial = FirstTrial.AUTO;

    @Option(
            names = "--restart",
            paramLabel = "N",
            description = "Restart CG every N steps, or never if 0. Default: 3n.")
    @Nullable
    Integer restart;

    @Option(
            names = "--powell-restart",
            negatable = true,
            description = "Restart CG by Powell's test. Default: for fr, cd and dy.")
    @Nullable
    Boolean powellRestart;

    @Option(names = "--memory", paramLabel = "M", description = "The steps that lbfgs remembers. Default: 10.")
    @Nullable
    Integer memory;

    @Option(names = "--max-iterations", paramLabel = "N", description = "Default: 10n, and at least 100000.")
    @Nullable
    Long maxIterations;

    @Option(names = "--max-evaluations", paramLabel = "N", description = "Default: no limit.")
    @Nullable
    Long maxEvaluations;

    @Option(names = "--threads", paramLabel = "N", description = "Default: every core.")
    @Nullable
    Integer threads;

    /** Returns a builder with these choices, or refuses one by its option's name. */
    MinimizerBuilder builder() {
        MinimizerBuilder builder =
                Minimizer.builder().method(method).interpolation(interpolation).firstTrial(firstTrial);
        Refusal.checkedSet("--line-search", lineSearch, builder::lineSearch);
        Refusal.checkedSet("--gtol", gtol, builder::gradientTolerance);
        Refusal.checkedSet("--c1", c1, builder::c1);
        Refusal.checkedSet("--c2", c2, builder::c2);
        Refusal.checkedSet("--restart", restart, builder::restartEvery);
        Refusal.checkedSet("--powell-restart", powellRestart, builder::powellRestart);
        Refusal.checkedSet("--memory", memory, builder::memory);
        Refusal.checkedSet("--max-iterations", maxIterations, builder::maxIterations);
        Refusal.checkedSet("--max-evaluations", maxEvaluations, builder::maxEvaluations);
        Refusal.checkedSet("--threads", threads, builder::threads);
        return builder;
    }

    static final class LineSearchNames extends Choices<LineSearch> {
        LineSearchNames() {
            super(List.of(LineSearch.values()));
        }
    }

    static final class InterpolationNames extends Choices<Interpolation> {
        InterpolationNames() {
            super(List.of(Interpolation.values()));
        }
    }

    static final class FirstTrialNames extends Choices<FirstTrial> {
        FirstTrialNames() {
            super(List.of(FirstTrial.values()));
        }
    }
}
