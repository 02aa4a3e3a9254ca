package dev.conjugo.internal.linear.precondition.incomplete;

import dev.conjugo.internal.linear.precondition.PreconditionerFactory;
import dev.conjugo.internal.linear.precondition.PreparedPreconditioner;
import dev.conjugo.internal.linear.precondition.Requirement;
import dev.conjugo.internal.linear.precondition.pivoting.StaticPivoting;
import dev.conjugo.internal.linear.settings.Settings;
import dev.conjugo.internal.linear.system.LinearSystem;
import dev.conjugo.sparse.internal.csr.Csr;
import java.util.Arrays;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/**
 * ILUT (Saad, 1994): incomplete L D U that chooses its pattern by magnitude, row by row. A row keeps its largest entries above
 * the tolerance, up to its share of the memory and what earlier rows left unused. Entries are compared before division by a
 * pivot, since that is the error that dropping one leaves in the row.
 */
public final class ThresholdLu {
    /** A row takes no more fill at this many times its share of the memory. More drops less early, and takes longer. */
    private static final int DENSE = 16;

    private final PivotMagnitudes matrix;
    private final double tolerance;
    private final double fillLimit;
    private final boolean singular;
    private final int n;
    private final Triangle lower;
    private final Triangle upper;
    private final double[] reciprocals;

    // The row under way: w, on the first count columns of touched, which owner marks with its number. Those left of the
    // diagonal wait in pending to be eliminated.
    private final double[] w;
    private final int[] touched;
    private final int[] owner;
    private final PriorityQueue<Integer> pending = new PriorityQueue<>();
    private final Dropping dropping = new Dropping();
    private int count;

    private ThresholdLu(PivotMagnitudes matrix, Settings settings, boolean singular) {
        this.matrix = matrix;
        this.tolerance = settings.dropTolerance;
        this.fillLimit = settings.fillLimit;
        this.singular = singular;
        this.n = matrix.a.rows();
        this.lower = new Triangle(n);
        this.upper = new Triangle(n);
        this.reciprocals = new double[n];
        this.w = new double[n];
        this.touched = new int[n];
        this.owner = new int[n];
    }

    /** An attempt fails if a pivot vanishes or the factors are unstable, and the next moves the diagonal further from zero. */
    private PreparedPreconditioner retry() {
        for (double shift = 0; shift < DiagonalShifts.LAST; shift = DiagonalShifts.after(shift)) {
            TriangularFactors factors = factor(shift);
            if (factors != null && Stability.holdsInResidual(matrix, factors)) {
                return new Shifted(factors, shift);
            }
        }
        return (r, z) -> System.arraycopy(r, 0, z, 0, n);
    }

    private @Nullable TriangularFactors factor(double shift) {
        Arrays.fill(owner, -1);
        Csr a = matrix.a;
        for (int i = 0; i < n; i++) {
            matrix.executor.checkpoint();
            double least = tolerance * matrix.reference(i);
            eliminate(i, shift, least);
            reciprocals[i] = matrix.reciprocal(i, w[i], singular);
            if (!Double.isFinite(reciprocals[i])) {
                return null;
            }
            // The diagonal counts towards the limit.
            double room = fillLimit * a.start()[i + 1] - (i + 1) - lower.start[i] - upper.start[i];
            count = dropping.keepLargest(w, touched, count, least, (int) Math.max(0, room));
            store(i);
        }
        TriangularFactors factors = new TriangularFactors(lower.toCsr(), upper.toCsr(), matrix.executor);
        System.arraycopy(reciprocals, 0, factors.reciprocals, 0, n);
        return factors;
    }

    /** Loads row i, and takes from it the multiples of earlier rows of U that clear its entries above {@code least}. */
    private void eliminate(int i, double shift, double least) {
        Csr a = matrix.a;
        count = 0;
        owner[i] = i;
        for (int k = a.start()[i]; k < a.start()[i + 1]; k++) {
            touch(i, a.column()[k]);
            w[a.column()[k]] = a.value()[k];
        }
        w[i] = matrix.shifted(i, shift);
        double longest = DENSE * fillLimit * Math.max(count + 1, (double) a.entries() / n);
        while (!pending.isEmpty()) {
            int k = pending.remove();
            if (Math.abs(w[k]) > least) {
                subtract(i, k, longest);
            }
        }
    }

    private void subtract(int i, int k, double longest) {
        int[] column = upper.column;
        double[] value = upper.value;
        int from = upper.start[k];
        int to = upper.start[k + 1];
        double entry = w[k];
        if (to - from > longest) {
            // A dense row of U makes no fill, and costs only the length of row i.
            for (int t = 0; t <= count; t++) {
                int j = t < count ? touched[t] : i;
                int m = Arrays.binarySearch(column, from, to, j);
                w[j] -= m < 0 ? 0 : entry * value[m];
            }
            return;
        }
        // Fill that finds no room lands on places of w that nothing reads.
        for (int m = from; m < to; m++) {
            if (count < longest) {
                touch(i, column[m]);
            }
            w[column[m]] -= entry * value[m];
        }
    }

    private void touch(int i, int j) {
        if (owner[j] != i) {
            owner[j] = i;
            touched[count++] = j;
            w[j] = 0;
            if (j < i) {
                pending.add(j);
            }
        }
    }

    private void store(int i) {
        lower.start[i + 1] = lower.start[i];
        upper.start[i + 1] = upper.start[i];
        for (int t = 0; t < count; t++) {
            int j = touched[t];
            (j < i ? lower : upper).append(i, j, w[j] * reciprocals[Math.min(i, j)]);
        }
    }

    /** A strict triangle that grows by rows. */
    private static final class Triangle {
        final int[] start;
        int[] column = {};
        double[] value = {};

        Triangle(int n) {
            this.start = new int[n + 1];
        }

        void append(int i, int j, double entry) {
            int at = start[i + 1]++;
            if (at == Csr.MAX_SIZE) {
                throw new OutOfMemoryError("a factor of ILUT has more entries than an array can hold");
            }
            if (at == column.length) {
                column = Arrays.copyOf(column, (int) Math.min(Csr.MAX_SIZE, at * 3L / 2 + start.length));
                value = Arrays.copyOf(value, column.length);
            }
            column[at] = j;
            value[at] = entry;
        }

        Csr toCsr() {
            int n = start.length - 1;
            return new Csr(n, n, start, Arrays.copyOf(column, start[n]), Arrays.copyOf(value, start[n]));
        }
    }

    private record Shifted(TriangularFactors factors, double shift) implements PreparedPreconditioner {
        @Override
        public void apply(double[] r, double[] z) {
            factors.solve(r, z);
        }
    }

    /** Describes ILUT. */
    public static final class Factory extends PreconditionerFactory {
        public Factory() {
            super(100, Requirement.ENTRIES);
        }

        @Override
        public PreparedPreconditioner setUp(LinearSystem system, Settings settings) {
            return new StaticPivoting(system, 0, scaled -> {
                PivotMagnitudes matrix = new PivotMagnitudes(scaled, scaled.diagonal(), system.executor());
                return new ThresholdLu(matrix, settings, system.isKnownSingular()).retry();
            });
        }

        @Override
        public boolean isSymmetric() {
            return false;
        }
    }
}
