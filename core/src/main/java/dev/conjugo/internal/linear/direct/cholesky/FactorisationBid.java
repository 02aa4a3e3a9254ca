package dev.conjugo.internal.linear.direct.cholesky;

import dev.conjugo.internal.linear.precondition.Bid;
import dev.conjugo.internal.linear.precondition.Cost;
import dev.conjugo.internal.linear.precondition.PreconditionerFactory;
import dev.conjugo.internal.linear.system.GraphShape;
import dev.conjugo.internal.linear.system.LinearSystem;
import dev.conjugo.simd.internal.layout.Layout;
import dev.conjugo.simd.internal.layout.UpperTriangle;
import dev.conjugo.sparse.internal.csr.Csr;
import dev.conjugo.sparse.internal.graph.LevelStructure;
import dev.conjugo.sparse.internal.ordering.FlopLimitException;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The cost of a complete factorisation, in three steps: a floor from the matrix's size, a guess from a search of its graph
 * that stops early, and the count from the analysis. The analysis is broken off if its first separators cost
 * more than any guess, and made again only if the bid would still win. The constants are nanoseconds on two cores of a
 * recent CPU, but only their ratios matter.
 */
public final class FactorisationBid implements Bid {
    /** One kind of factorisation, which a Cholesky analysis stands in for. */
    public interface Kind {
        /** Returns its factory, which may use the analysis. */
        PreconditionerFactory factory(Analysis analysis);

        /** Returns how many times as long as Cholesky's its numeric work takes. */
        double slowdown();
    }

    private enum Stage {
        FLOOR,
        GUESSED,
        BROKEN_OFF,
        ANALYSED
    }

    // A Jacobi iteration, for each row and each byte of the layout.
    private static final double ITERATION_ROW = 1.2;
    private static final double ITERATION_BYTE = 0.05;

    /** Half of a scalar matrix is bound by its instructions, and takes as long as this many times its bytes would. */
    private static final double SCALAR_TRIANGLE = 1.5;

    // The analysis of a mesh under minimum degree, and how many times that it takes under dissection.
    private static final double ANALYSIS_NODE = 600;
    private static final double ANALYSIS_ARC = 25;
    private static final double ANALYSIS_ENTRY = 3;
    private static final double DISSECTION = 3.5;

    // The numeric work and a solve, for each flop and each entry of the factor.
    private static final double FLOP = 0.01;
    private static final double FACTOR_ENTRY = 10;
    private static final double SOLVE_ENTRY = 2.5;

    /** The flops guessed for each cube of the widest level. */
    private static final double FLOPS_PER_CUBE = 3;

    /** Fill and the work of ordering grow with the logarithm of the widest level, up to those of a mesh at this width. */
    private static final double MESH_WIDTH = 128;

    /** The factor's entries for each of a mesh's matrix. */
    private static final double FILL = 6;

    /** A guess counts for this many times itself, since a factor takes more memory and more compiling than its rivals. */
    private static final double RELUCTANCE = 1.5;

    /**
     * Levels can be far wider than a graph's separators. So however wide they are, the analysis is made once the iterations
     * left would cost this many times as much, which bounds what it can waste.
     */
    private static final double ANALYSES_AT_RISK = 4;

    /** The share of a mesh's analysis that even a chain takes. */
    private static final double LEAST_SHARE = 0.25;

    private static final int HORIZON = 8;

    private final LinearSystem system;
    private final Kind kind;
    private final Stage stage;
    private final @Nullable Analysis analysis;
    private final Cost cost;

    private FactorisationBid(
            LinearSystem system, Kind kind, Stage stage, @Nullable Analysis analysis, double setUp, double entries) {
        this.system = system;
        this.kind = kind;
        this.stage = stage;
        this.analysis = analysis;
        Csr a = system.csr();

        Layout layout = system.product().layout();
        double reads = layout instanceof UpperTriangle half && half.size() == 1 ? SCALAR_TRIANGLE : 1;
        double iteration = 1 + ITERATION_ROW * a.rows() + ITERATION_BYTE * reads * (double) layout.bytes();
        long solve = 1 + (long) (SOLVE_ENTRY * entries / iteration);
        this.cost = new Cost(
                (long) (setUp / iteration),
                solve,
                (int) Math.min(Integer.MAX_VALUE, solve),
                HORIZON,
                analysis == null ? "" : "its pattern showed that a factorisation costs less");
    }

    /** Returns the floor, which supposes that the unknowns come three to a node and that nothing fills in. */
    public static Bid of(LinearSystem system, Kind kind) {
        Csr a = system.csr();
        return new FactorisationBid(
                system,
                kind,
                Stage.FLOOR,
                null,
                analysisCost(a, 3, 0) + numericCost(kind, 0, a.entries() / 2.0),
                a.entries() / 2.0);
    }

    /** {@code meshLike} runs from 0 for a chain to 1 for a mesh. */
    private static double analysisCost(Csr a, int nodeSize, double meshLike) {
        double graph = (ANALYSIS_NODE * a.rows() + ANALYSIS_ARC * a.entries() / nodeSize) / nodeSize;
        return Math.max(LEAST_SHARE, meshLike) * graph + ANALYSIS_ENTRY * a.entries();
    }

    private static double numericCost(Kind kind, double flops, double entries) {
        return kind.slowdown() * (FLOP * flops + FACTOR_ENTRY * entries);
    }

    @Override
    public Cost cost() {
        return cost;
    }

    @Override
    public boolean isFirm() {
        return stage == Stage.ANALYSED;
    }

    @Override
    public Bid refined(Predicate<Cost> loses) {
        if (stage == Stage.FLOOR) {
            return guessed(loses);
        }
        double fill = FILL * system.csr().entries();
        double maxFlops = (largestGuess() - numericCost(kind, 0, fill)) / numericCost(kind, 1, 0);
        try {
            Analysis made =
                    Analysis.of(system, stage == Stage.GUESSED && maxFlops > 0 ? maxFlops : Double.POSITIVE_INFINITY);
            double entries = (double) made.nonzeros();
            return new FactorisationBid(
                    system, kind, Stage.ANALYSED, made, numericCost(kind, made.flops(), entries), entries);
        } catch (FlopLimitException e) {
            return new FactorisationBid(system, kind, Stage.BROKEN_OFF, null, numericCost(kind, e.flops(), fill), fill);
        }
    }

    /** Returns the most that a guess may be. */
    private double largestGuess() {
        return ANALYSES_AT_RISK
                * DISSECTION
                * analysisCost(system.csr(), system.sparsity().blockSize(), 1);
    }

    /**
     * Guesses the cost from the widest level of a breadth-first search. The guess grows with that width, so a search that stops early
     * gives a lower bound. The full search is made only if no rival is cheaper than that bound.
     */
    private Bid guessed(Predicate<Cost> loses) {
        GraphShape shape = system.unknowns().numbering().shape();
        if (shape != null) {
            return guessFrom((double) shape.width(), Stage.GUESSED);
        }
        int width = LevelStructure.widest(system.csr(), (int) MESH_WIDTH);
        if (width <= MESH_WIDTH) {
            return guessFrom(width, Stage.GUESSED);
        }
        Bid floor = guessFrom(width, Stage.FLOOR);
        int enough = (int) (MESH_WIDTH + StrictMath.cbrt(largestGuess() / numericCost(kind, FLOPS_PER_CUBE, 0)));
        return loses.test(floor.cost()) ? floor : guessFrom(LevelStructure.widest(system.csr(), enough), Stage.GUESSED);
    }

    private Bid guessFrom(double width, Stage reached) {
        Csr a = system.csr();
        int nodeSize = system.sparsity().blockSize();
        double meshLike = Math.min(1, StrictMath.log(width + 1) / StrictMath.log(MESH_WIDTH));
        double n = a.rows();
        double entries = Math.min(Math.min(FILL * meshLike * a.entries(), n * n / 2), n * (width + 1));
        double flops = Math.min(FLOPS_PER_CUBE * width * width * width, n * n * n / 3);
        double guess = RELUCTANCE * (analysisCost(a, nodeSize, meshLike) + numericCost(kind, flops, entries));
        return new FactorisationBid(system, kind, reached, null, Math.min(largestGuess(), guess), entries);
    }

    @Override
    public @Nullable PreconditionerFactory factory() {
        return analysis == null ? null : kind.factory(analysis);
    }
}
