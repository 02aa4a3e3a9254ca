package dev.conjugo.bench.corpus;

import static dev.conjugo.bench.corpus.CorpusContender.AUTO;
import static dev.conjugo.bench.corpus.CorpusContender.CHOLESKY;
import static dev.conjugo.bench.corpus.CorpusContender.CHOLMOD;
import static dev.conjugo.bench.corpus.CorpusContender.FIRST_CALL;
import static dev.conjugo.bench.corpus.CorpusContender.FIXED;
import static dev.conjugo.bench.corpus.CorpusContender.JAVA_PEERS;
import static dev.conjugo.bench.corpus.CorpusContender.NO_COORDINATES;
import static dev.conjugo.bench.corpus.CorpusContender.PEERS;

import dev.conjugo.bench.report.Figures;
import dev.conjugo.bench.report.Table;
import dev.conjugo.bench.timing.Statistics;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/** The tables of {@code conjugo bench corpus}. */
record CorpusReport(List<SystemResult> results, List<String> contenders, int threads) {
    /** The multiple of the factor's bytes that the heap may hold beside the matrix. */
    private static final double HEAP_ALLOWANCE = 1.5;

    String markdown() {
        return headline() + totals() + factorisation() + fill() + heap() + details();
    }

    private String headline() {
        Ratio warm = new Ratio(
                "Peer / warm", true, r -> r.seconds(PEERS) / r.best(AUTO).total());
        Ratio first = new Ratio(
                "Peer / first call",
                true,
                r -> r.seconds(PEERS) / r.best(FIRST_CALL).total());
        Ratio cold = new Ratio(
                "First call / warm",
                false,
                r -> r.best(FIRST_CALL).total() / r.best(AUTO).total());
        return compare(
                        List.of("Rows", "Fastest peer", "Its time", "Conjugo chose", "Warm", "First call"),
                        r -> List.of(
                                Figures.count(r.rows()),
                                Double.isNaN(r.seconds(PEERS)) ? Figures.ABSENT : r.fastest(PEERS),
                                Figures.time(r.seconds(PEERS)),
                                r.best(AUTO).remark(),
                                Figures.time(r.best(AUTO).total()),
                                Figures.time(r.best(FIRST_CALL).total())),
                        List.of(warm, first, cold))
                .section(
                        "Against the fastest peer",
                        "Set-up and solve, with no options but the coordinates. A first call is timed in a new JVM.");
    }

    private String totals() {
        Table times = new Table("System", "Rows", contenders);
        for (SystemResult result : results) {
            List<String> cells = contenders.stream()
                    .map(result::best)
                    .map(best -> best.solved() ? Figures.time(best.total()) : best.remark())
                    .toList();
            times.row(result.name(), Figures.count(result.rows()), cells);
        }
        List<Ratio> ratios = new ArrayList<>();
        ratios.add(speedUp(CHOLMOD, CHOLESKY));
        JAVA_PEERS.forEach(peer -> ratios.add(speedUp(peer, CHOLESKY)));
        ratios.add(new Ratio("auto / best fixed", false, r -> r.best(AUTO).total() / r.seconds(FIXED)));
        ratios.add(new Ratio(
                "no-coordinates / auto",
                false,
                r -> r.best(NO_COORDINATES).total() / r.best(AUTO).total()));
        ratios.add(new Ratio(
                "auto-mpi / auto",
                false,
                r -> r.best(CorpusContender.RANKS).total() / r.best(AUTO).total()));
        ratios.add(new Ratio(
                "gamg or hypre / auto-mpi",
                true,
                r -> r.seconds(List.of("gamg", "hypre"))
                        / r.best(CorpusContender.RANKS).total()));
        return times.section(
                        "Set-up and solve",
                        "Medians on " + Figures.threads(threads) + ", to a true relative residual of "
                                + Figures.residual(Measurement.TOLERANCE)
                                + ". A peer has the time of its best setting. PETSc gets a reverse Cuthill-McKee order for free. EJML and ojAlgo have one thread, and get"
                                + " Conjugo's fill-reducing order for free.")
                + compare(List.of(), result -> List.of(), ratios)
                        .section("Speed-up", "The ratios of those times, where both finish.");
    }

    private static Ratio speedUp(String peer, String ours) {
        return new Ratio(
                peer + " / " + ours,
                true,
                r -> r.best(peer).total() / r.best(ours).total());
    }

    private String factorisation() {
        List<String> both = List.of(CHOLESKY, CHOLMOD);
        Ratio ratio = new Ratio("cholmod / cholesky", true, r -> r.factorSeconds(CHOLMOD) / r.factorSeconds(CHOLESKY));
        return compare(
                        both,
                        r -> both.stream()
                                .map(name -> Figures.time(r.factorSeconds(name)))
                                .toList(),
                        List.of(ratio))
                .section("Numeric factorisation", "With the factor's allocation. CHOLMOD has its best setting.");
    }

    private String fill() {
        List<String> both = List.of(CHOLESKY, CHOLMOD);
        Ratio ratio = new Ratio(
                "cholesky / cholmod",
                false,
                r -> r.best(CHOLESKY).nonzeros() / r.best(CHOLMOD).nonzeros());
        return compare(
                        both,
                        r -> both.stream()
                                .map(name -> count(r.best(name).nonzeros()))
                                .toList(),
                        List.of(ratio))
                .section("nnz(L)", "With the diagonal, and without the zeros that pad supernodes.");
    }

    private String heap() {
        ToDoubleFunction<SystemResult> allowed = r -> HEAP_ALLOWANCE * r.factorBytes() + (double) r.matrixBytes();
        return compare(
                        List.of("Matrix", "Factor", "Allowance", "Least heap"),
                        r -> List.of(
                                mebibytes((double) r.matrixBytes()),
                                mebibytes(r.factorBytes()),
                                mebibytes(allowed.applyAsDouble(r)),
                                mebibytes(r.heapBytes())),
                        List.of(new Ratio("Heap / allowance", false, r -> r.heapBytes() / allowed.applyAsDouble(r))))
                .section(
                        "Peak heap",
                        "In MiB, the least `-Xmx` with which a new JVM loads the system and solves it by `cholesky`. The"
                                + " factor is 8 nnz(L) bytes. The allowance is " + HEAP_ALLOWANCE
                                + " times that, plus the matrix.");
    }

    private String details() {
        Table table = new Table("System", "Contender", "Total", "Analyse", "Factor", "Solve", "Residual", "Remark");
        for (SystemResult result : results) {
            result.settings().forEach((contender, settings) -> {
                for (Measurement m : settings) {
                    table.row(
                            result.name(),
                            contender,
                            Figures.time(m.total()),
                            Figures.time(m.analyse()),
                            Figures.time(m.factor()),
                            Figures.time(m.solve()),
                            Figures.residual(m.residual()),
                            m.remark());
                }
            });
        }
        return table.section(
                "Every setting",
                "Conjugo's total is its public call, which also checks the matrix and the answer. Its remark gives the"
                        + " last preconditioner and the iterations. CHOLMOD's gives its order and its threads.");
    }

    private record Ratio(String heading, boolean higherIsBetter, ToDoubleFunction<SystemResult> value) {
        double worst(List<SystemResult> results) {
            return higherIsBetter ? Statistics.least(results, value) : Statistics.greatest(results, value);
        }

        long count(List<SystemResult> results) {
            return results.stream().mapToDouble(value).filter(Double::isFinite).count();
        }
    }

    /** Returns each system's cells and the ratios that were measured, summed up below. With none, it has no rows. */
    private Table compare(List<String> headings, Function<SystemResult, List<String>> cells, List<Ratio> wanted) {
        List<Ratio> ratios =
                wanted.stream().filter(ratio -> ratio.count(results) > 0).toList();
        Table table = new Table(
                "System", headings, ratios.stream().map(Ratio::heading).toList());
        if (!ratios.isEmpty()) {
            for (SystemResult result : results) {
                table.row(result.name(), cells.apply(result), each(ratios, ratio -> ratio.value.applyAsDouble(result)));
            }
            List<String> blank = Collections.nCopies(headings.size(), "");
            table.row(
                    "**Geometric mean**", blank, each(ratios, ratio -> Statistics.geometricMean(results, ratio.value)));
            table.row("**Worst**", blank, each(ratios, ratio -> ratio.worst(results)));
            table.row(
                    "Systems",
                    blank,
                    ratios.stream()
                            .map(ratio -> ratio.count(results) + " of " + results.size())
                            .toList());
        }
        return table;
    }

    private static List<String> each(List<Ratio> ratios, ToDoubleFunction<Ratio> figure) {
        return ratios.stream().mapToDouble(figure).mapToObj(Figures::ratio).toList();
    }

    private static String count(double value) {
        return Double.isNaN(value) ? Figures.ABSENT : Figures.count((long) value);
    }

    private static String mebibytes(double bytes) {
        return Figures.number(bytes / 0x1p20);
    }
}
