package dev.conjugo.simd.internal.kernel;

/** A full set of kernels, named {@code scalar}, or {@code vector-} and the bit width. */
public record Kernels(
        String name, DenseKernels dense, ProductKernels products, TileKernels tiles, SolveKernels solves) {
    public static final Kernels SCALAR = new Kernels(
            "scalar", ScalarDense.INSTANCE, ScalarProducts.INSTANCE, ScalarTiles.INSTANCE, ScalarSolves.INSTANCE);

    /** Returns the vector kernels where this JVM runs them well, and otherwise the scalar ones. */
    public static Kernels fastest() {
        return Fastest.KERNELS;
    }

    /** Loaded on first use, so that the reason for a fallback is logged once, and only if it matters. */
    private static final class Fastest {
        static final Kernels KERNELS = choose();

        private static Kernels choose() {
            Module vectorApi =
                    ModuleLayer.boot().findModule("jdk.incubator.vector").orElse(null);
            if (vectorApi == null) {
                return scalarBecause("start the JVM with --add-modules jdk.incubator.vector to turn SIMD on");
            }
            if (!Compilers.haveVectorIntrinsics()) {
                return scalarBecause("the Vector API is fast only under HotSpot's C2 compiler, which is not running");
            }
            Kernels.class.getModule().addReads(vectorApi);
            if (Species.WIDTH < 2) {
                return scalarBecause("this CPU has no vector registers of 128 bits or more");
            }
            return new Kernels(
                    "vector-" + Double.SIZE * Species.WIDTH,
                    new VectorDense(),
                    new VectorProducts(),
                    new VectorTiles(),
                    new VectorSolves());
        }

        private static Kernels scalarBecause(String reason) {
            System.getLogger("dev.conjugo").log(System.Logger.Level.INFO, "Conjugo runs scalar kernels: " + reason);
            return SCALAR;
        }
    }
}
