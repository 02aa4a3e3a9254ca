package dev.conjugo.bench.kernels;

import dev.conjugo.bench.report.Machine;
import dev.conjugo.internal.parallel.Engine;
import dev.conjugo.simd.internal.kernel.Kernels;
import dev.conjugo.sparse.internal.executor.ForkJoinExecutor;

/** The {@code contender} parameter: whose code runs and, after an {@code @}, on how many threads or on {@code all}. */
record Variant(String code, int threads) {
    static Variant parse(String text) {
        int at = text.indexOf('@');
        if (at < 0) {
            return new Variant(text, 1);
        }
        String count = text.substring(at + 1);
        Variant variant =
                new Variant(text.substring(0, at), count.equals("all") ? Machine.cores() : Integer.parseInt(count));
        if (!variant.isConjugo() && !variant.code.equals("loop")) {
            throw new IllegalArgumentException(variant.code + " takes no thread count");
        }
        return variant;
    }

    boolean isConjugo() {
        return code.equals("vector") || code.equals("scalar");
    }

    /** Returns Conjugo's engine as a solver would size it for this much work. */
    Engine engine(ForkJoinExecutor executor, long work) {
        return new Engine(executor, code.equals("vector") ? Kernels.fastest() : Kernels.SCALAR).sizedFor(work);
    }

    IllegalArgumentException unknown() {
        return new IllegalArgumentException("this benchmark has no contender " + code);
    }
}
