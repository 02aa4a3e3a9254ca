package dev.conjugo.internal.linear.system;

import dev.conjugo.internal.parallel.Ranks;
import dev.conjugo.internal.parallel.VectorSpace;
import dev.conjugo.sparse.internal.csr.Csr;
import java.util.Arrays;
import java.util.List;

/** Orthonormal vectors, one on each of some unconnected pieces. However many they are, they take the room of one. */
final class PiecewiseBasis {
    /** Under a declared constant null space, a row sums to zero within this share, as in a file of 13 digits. */
    private static final double DECLARED_ZERO_SUM = 0x1p-40;

    /** The share that is tried if no piece passes that, which is the rounding of single precision. */
    private static final double SINGLE_ZERO_SUM = 0x1p-20;

    private final Ranks ranks;

    /** Each row's piece, or -1. The first {@link #shared} pieces span ranks, and have the same numbers on all. */
    private final int[] piece;

    private final int shared;
    private final double[] value;
    private final double[] sums;
    private final double[] total = new double[1];

    /** Normalises {@code value} on each piece, and keeps it. */
    private PiecewiseBasis(int[] piece, int count, int shared, double[] value, Ranks ranks) {
        this.ranks = ranks;
        this.piece = piece;
        this.shared = shared;
        this.value = value;
        this.sums = new double[count];
        products(value);
        for (int i = 0; i < piece.length; i++) {
            value[i] = piece[i] < 0 || sums[piece[i]] == 0 ? 0 : value[i] / Math.sqrt(sums[piece[i]]);
        }
    }

    /** Returns a constant on each piece whose rows all sum to zero within rounding. Every rank calls this together. */
    static NullSpace floating(Rows a, VectorSpace space) {
        return floating(a, RowSummary.ZERO_SUM, space);
    }

    /** Returns a constant on each piece that needs one or, if none does, the one on all unknowns that was declared. */
    static NullSpace declaredConstants(Rows a, VectorSpace space) {
        NullSpace found = floating(a, DECLARED_ZERO_SUM, space);
        found = found.isEmpty() ? floating(a, SINGLE_ZERO_SUM, space) : found;
        return found.isEmpty() ? NullSpace.constant(space) : found;
    }

    private static NullSpace floating(Rows a, double zeroSum, VectorSpace space) {
        Ranks ranks = space.ranks();
        ConnectedComponents components = new ConnectedComponents(a, ranks);
        int shared = components.shared.length;
        int[] piece = new int[a.count()];
        int count = shared;
        for (int i = 0; i < piece.length; i++) {
            int place = Arrays.binarySearch(components.shared, (long) components.label[i]);
            piece[i] = place >= 0 ? place : components.root[i] == i ? count++ : piece[components.root[i]];
        }
        double[] grounded = new double[count];
        for (int i = 0; i < piece.length; i++) {
            grounded[piece[i]] += sumsToZero(a.csr(), i, zeroSum) ? 0 : 1;
        }
        ranks.sum(grounded, shared);
        double[] rowsAndPieces = {0, count - shared};
        for (int i = 0; i < piece.length; i++) {
            piece[i] = grounded[piece[i]] > 0 ? -1 : piece[i];
            rowsAndPieces[0] += piece[i] < 0 ? 0 : 1;
        }
        ranks.sum(rowsAndPieces, 2);
        if (rowsAndPieces[0] == 0 || !components.complete) {
            return NullSpace.none(space);
        }
        if (rowsAndPieces[1] + shared == 1) {
            return NullSpace.constant(space);
        }
        double[] ones = space.newVector();
        space.fill(1, ones);
        return new NullSpace(space, new PiecewiseBasis(piece, count, shared, ones, ranks), List.of());
    }

    private static boolean sumsToZero(Csr a, int i, double share) {
        double sum = 0;
        double noise = 0;
        for (int k = a.start()[i]; k < a.start()[i + 1]; k++) {
            sum += a.value()[k];
            noise += share * Math.abs(a.value()[k]);
        }
        return Math.abs(sum) <= noise;
    }

    /** Returns the pieces with the vectors w∘v. */
    PiecewiseBasis weighted(double[] w) {
        double[] product = new double[value.length];
        Arrays.setAll(product, i -> w[i] * value[i]);
        return new PiecewiseBasis(piece, sums.length, shared, product, ranks);
    }

    /** Projects the vectors out of v, and returns the square of the norm removed. */
    double remove(double[] v) {
        products(v);
        for (int i = 0; i < piece.length; i++) {
            if (piece[i] >= 0) {
                v[i] -= sums[piece[i]] * value[i];
            }
        }
        double removed = 0;
        total[0] = 0;
        for (int p = 0; p < sums.length; p++) {
            if (p < shared) {
                removed += sums[p] * sums[p];
            } else {
                total[0] += sums[p] * sums[p];
            }
        }
        ranks.sum(total, 1);
        return removed + total[0];
    }

    /** Leaves the product of v with each piece's vector in {@link #sums}. */
    private void products(double[] v) {
        Arrays.fill(sums, 0);
        for (int i = 0; i < piece.length; i++) {
            if (piece[i] >= 0) {
                sums[piece[i]] += value[i] * v[i];
            }
        }
        ranks.sum(sums, shared);
    }
}
