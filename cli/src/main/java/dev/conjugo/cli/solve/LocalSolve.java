package dev.conjugo.cli.solve;

import dev.conjugo.LinearSolver;
import dev.conjugo.LinearSolverBuilder;
import dev.conjugo.cli.refusal.Heap;
import dev.conjugo.cli.shell.ProgressBar;
import dev.conjugo.cli.shell.Shell;
import dev.conjugo.cli.text.Words;
import dev.conjugo.linear.SolveMonitor;
import dev.conjugo.linear.SolveResult;
import dev.conjugo.sparse.CsrMatrix;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;

/** Solves a job in this process. */
final class LocalSolve {
    private final Shell shell;
    private final Job job;
    private final SolverOptions options;
    private final LinearSolverBuilder builder;
    private final CsrMatrix a;

    LocalSolve(Shell shell, Job job, SolveCommand command) {
        this.shell = shell;
        this.job = job;
        this.options = command.solver;
        this.builder = job.builder(command);
        this.a = Objects.requireNonNull(job.loaded()).matrix();
    }

    SolveOutcome run(double loadSeconds) {
        try {
            return fastest(loadSeconds);
        } catch (IllegalArgumentException e) {
            throw Advice.refused(job.name(), options, e);
        } catch (OutOfMemoryError e) {

            throw Heap.exhausted(
                    job.name(), options.footprint(job.b().columns().size()).likely(a.rows(), a.nonzeros()));
        }
    }

    private SolveOutcome fastest(double loadSeconds) {
        double[][] b = job.b().columns().toArray(new double[0][]);
        List<SolveResult> best = List.of();
        try (ProgressBar bar = shell.progress("Setting up")) {
            for (int run = 1; run <= options.repeat; run++) {
                String which = options.repeat == 1 ? "" : " " + run + "/" + options.repeat;
                bar.begin("Setting up" + which, String::new);
                ProgressMonitor monitor = new ProgressMonitor(bar, options.rtol);
                LinearSolver solver = (shell.terminal() ? builder.monitor(monitor) : builder).prepare(a);
                bar.begin("Solving" + which, monitor::toString);
                List<SolveResult> results = solver.solveAll(b, job.start());
                best = best.isEmpty() || seconds(results) < seconds(best) ? results : best;
            }
        }
        List<String> notes = MatrixNotes.of(a, options).words(options, a.rows(), best.get(0));
        KnownSolution known = job.known(best.get(0));
        OptionalDouble error = known == null
                ? OptionalDouble.empty()
                : OptionalDouble.of(known.error(best.get(0).x(), 0, a.rows()));
        return new SolveOutcome(
                job.name(), a.rows(), a.nonzeros(), job.b().source(), options, best, error, loadSeconds, 1, notes);
    }

    static double seconds(List<SolveResult> results) {
        double seconds = results.get(results.size() - 1).setupSeconds();
        for (SolveResult result : results) {
            seconds += result.solveSeconds();
        }
        return seconds;
    }

    /** Measures progress by the digits gained towards the tolerance. */
    private static final class ProgressMonitor implements SolveMonitor {
        private final ProgressBar bar;
        private final double wanted;
        private volatile long iteration;
        private volatile double residual = 1;
        private double least = 1;

        ProgressMonitor(ProgressBar bar, double rtol) {
            this.bar = bar;
            this.wanted = StrictMath.log(Math.max(rtol, Math.ulp(1.0)));
        }

        @Override
        public boolean proceed(long iteration, double relativeResidual) {
            least = Math.min(iteration < this.iteration ? 1 : least, relativeResidual);
            this.iteration = iteration;
            this.residual = relativeResidual;
            bar.advance(StrictMath.log(least) / wanted);
            return true;
        }

        @Override
        public String toString() {
            return iteration == 0
                    ? ""
                    : "iteration " + Words.count(iteration) + ", residual " + Words.scientific(residual);
        }
    }
}
