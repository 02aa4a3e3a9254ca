package dev.conjugo.internal.linear.direct.cholesky;

import dev.conjugo.internal.parallel.Engine;
import dev.conjugo.simd.internal.kernel.Interleaved;
import dev.conjugo.simd.internal.kernel.SolveKernels;
import dev.conjugo.simd.internal.kernel.TileKernels;
import dev.conjugo.sparse.internal.csr.Csr;
import dev.conjugo.sparse.internal.executor.Executor;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;

/**
 * A factor in dense panels. Threads take whole subtrees, and then the panels of the top one at a time. A panel takes its
 * updates in a fixed order, and waits for one whose source is not finished. So the panels of a large supernode overlap as
 * a pipeline, and the bits do not depend on who does what. A thread only ever waits for work that another has begun.
 */
final class SupernodalFactor implements TriangularFactor {
    /** Polls before a waiting thread starts to yield. */
    private static final int SPINS = 256;

    private final Analysis analysis;
    private final Panels panels;
    private final TreeSchedule schedule;
    private final double[][] slabs;
    private final PanelSolves solves;
    private final Executor executor;
    private boolean used;

    SupernodalFactor(Analysis analysis, Panels panels, TreeSchedule schedule, Engine engine) {
        this.analysis = analysis;
        this.panels = panels;
        this.schedule = schedule;
        this.executor = engine.executor();
        this.slabs = new double[panels.slabSizes.length][];
        // The kernels may have to be compiled, which can go on while the slabs are cleared.
        executor.run(1 + slabs.length, (chunk, worker) -> {
            if (chunk == 0) {
                engine.expectFlops((long) analysis.flops());
            } else {
                slabs[chunk - 1] = new double[panels.slabSizes[chunk - 1]];
            }
        });
        this.solves = new PanelSolves(panels, TreeSchedule.forSolves(panels), slabs, executor);
    }

    @Override
    public void factor(Csr a, Pivots pivots, Engine engine) {
        TileKernels kernels = engine.tilesFor((long) analysis.flops());
        Sweep sweep = new Sweep(used);
        used = true;
        int threads = Math.min(executor.workers(), schedule.subtreeCount() + schedule.top().length);
        executor.run(
                threads,
                (chunk, worker) -> sweep.work(new PanelElimination(analysis, panels, slabs, a, pivots, kernels)));
    }

    @Override
    public void solveLower(Interleaved y, SolveKernels kernels) {
        solves.lower(y, kernels);
    }

    @Override
    public void solveUpper(Interleaved y, SolveKernels kernels) {
        solves.upper(y, kernels);
    }

    /** One factorisation's progress. */
    private final class Sweep {
        private final boolean clears;
        private final AtomicInteger taken = new AtomicInteger();
        private final AtomicIntegerArray finished = new AtomicIntegerArray(panels.count);
        private volatile boolean failed;

        Sweep(boolean clears) {
            this.clears = clears;
        }

        void work(PanelElimination elimination) {
            int subtrees = schedule.subtreeCount();
            boolean done = false;
            try {
                for (int task = taken.getAndIncrement();
                        task < subtrees + schedule.top().length;
                        task = taken.getAndIncrement()) {
                    int first = task < subtrees ? schedule.subtrees()[2 * task] : schedule.top()[task - subtrees];
                    int end = task < subtrees ? schedule.subtrees()[2 * task + 1] : first + 1;
                    for (int p = first; p < end && !failed; p++) {
                        eliminate(p, elimination);
                    }
                }
                done = true;
            } finally {
                if (!done) {
                    failed = true;
                }
            }
        }

        private void eliminate(int p, PanelElimination elimination) {
            executor.checkpoint();
            if (clears) {
                Arrays.fill(slabs[panels.slab[p]], panels.offset[p], panels.offset[p] + panels.size(p), 0);
            }
            elimination.begin(p);
            for (int u = panels.firstUpdate[p]; u < panels.firstUpdate[p + 1]; u++) {
                if (finished.get(panels.source[u]) == 0 && !await(panels.source[u])) {
                    return;
                }
                elimination.update(panels.source[u], panels.sourceRow[u]);
            }
            elimination.finish();
            finished.lazySet(p, 1);
        }

        /** Returns false if the factorisation has failed instead. */
        @SuppressWarnings("ThreadPriorityCheck") // The yield is a hint; nothing but speed rests on it.
        private boolean await(int source) {
            for (long polls = 0; finished.get(source) == 0 && !failed; polls++) {
                if (polls < SPINS) {
                    Thread.onSpinWait();
                } else {
                    Thread.yield();
                }
            }
            return !failed;
        }
    }
}
