package dev.conjugo.mpi.internal.matrix;

import dev.conjugo.mpi.internal.group.Group;
import dev.conjugo.mpi.internal.group.Partition;
import dev.conjugo.sparse.internal.algebra.SparseProduct;
import dev.conjugo.sparse.internal.algebra.Transpose;
import dev.conjugo.sparse.internal.csr.Csr;
import dev.conjugo.sparse.internal.executor.Executor;
import dev.conjugo.sparse.internal.generator.RowRange;
import java.util.Arrays;

/** Products and transposes of distributed matrices, for set-up. Every call is collective. */
public final class DistributedAlgebra {
    private DistributedAlgebra() {}

    /** Returns A B, to which the zeros stored in A bring no entries. Each rank fetches the rows of B that its ghost columns of A stand for. */
    public static RowBlock multiply(Group group, RowBlock a, RowBlock b, Executor executor) {
        int[][] wanted = a.wanted(group);
        long[][] packets = new long[group.size()][];
        Arrays.setAll(packets, r -> Packets.pack(b.csr(), wanted[r], b::global));
        packets = group.exchange(packets);
        packets[group.rank()] = Packets.pack(b.csr(), 0, b.csr().rows(), b::global);
        RowBlock fetched = RowBlock.of(a.rows(), b.columns(), Packets.unpack(packets));
        return fetched.with(SparseProduct.of(withoutZeros(a.csr()), fetched.csr(), executor));
    }

    private static Csr withoutZeros(Csr a) {
        int count = (int) Arrays.stream(a.value(), 0, a.entries())
                .filter(value -> value != 0)
                .count();
        if (count == a.entries()) {
            return a;
        }
        Csr kept = new Csr(a.rows(), a.columns(), new int[a.rows() + 1], new int[count], new double[count]);
        for (int i = 0, next = 0; i < a.rows(); i++) {
            for (int k = a.start()[i]; k < a.start()[i + 1]; k++) {
                if (a.value()[k] != 0) {
                    kept.column()[next] = a.column()[k];
                    kept.value()[next++] = a.value()[k];
                }
            }
            kept.start()[i + 1] = next;
        }
        return kept;
    }

    public static RowBlock transpose(Group group, RowBlock a) {
        Csr local = Transpose.of(a.csr(), Executor.SERIAL);
        Partition owners = a.columns();
        int[] cut = owners.cut(a.ghosts());
        long[][] numbers = new long[group.size()][];
        long[][] packets = new long[group.size()][];
        for (int r = 0; r < group.size(); r++) {
            int from = cut[r] + (r > group.rank() ? owners.size() : 0);
            int to = cut[r + 1] + (r >= group.rank() ? owners.size() : 0);
            numbers[r] = new long[to - from];
            Arrays.setAll(numbers[r], k -> a.global(from + k));
            packets[r] = Packets.pack(local, from, to, i -> a.rows().first() + i);
        }
        int[] rowOf = Arrays.stream(group.exchange(numbers))
                .flatMapToLong(Arrays::stream)
                .mapToInt(j -> (int) (j - owners.first()))
                .toArray();
        return RowBlock.of(owners, a.rows(), merge(Packets.unpack(group.exchange(packets)), rowOf, owners.size()));
    }

    /** Joins the pieces of each row. They come in rank order, so their columns ascend. */
    private static RowRange merge(RowRange pieces, int[] rowOf, int rows) {
        int[] from = pieces.start();
        int[] start = new int[rows + 1];
        for (int p = 0; p < rowOf.length; p++) {
            start[rowOf[p] + 1] += from[p + 1] - from[p];
        }
        long[] column = new long[Csr.accumulate(start)];
        double[] value = new double[column.length];
        int[] next = start.clone();
        for (int p = 0; p < rowOf.length; p++) {
            int length = from[p + 1] - from[p];
            System.arraycopy(pieces.column(), from[p], column, next[rowOf[p]], length);
            System.arraycopy(pieces.value(), from[p], value, next[rowOf[p]], length);
            next[rowOf[p]] += length;
        }
        return new RowRange(0, start, column, value);
    }

    /** Returns the whole of a small square matrix, on every rank. */
    public static Csr replicate(Group group, RowBlock a) {
        RowRange all =
                Packets.unpack(group.gather(Packets.pack(a.csr(), 0, a.csr().rows(), a::global)));
        int[] column = Arrays.stream(all.column()).mapToInt(j -> (int) j).toArray();
        return new Csr(all.rows(), all.rows(), all.start(), column, all.value());
    }
}
