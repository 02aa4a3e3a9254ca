package dev.conjugo.simd.internal.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Proxy;
import java.util.HashSet;
import java.util.Set;
import org.junit.jupiter.api.Test;

class WarmUpTest {
    private static final long ELEMENTS = 2 * WarmUp.FLOPS;

    private final Set<String> called = new HashSet<>();
    private final WarmUp warmUp = new WarmUp(ELEMENTS);

    /** The fastest kernels, with tile kernels that record which of them ran. */
    private final Kernels chosen = new Kernels(
            "recording",
            Kernels.fastest().dense(),
            Kernels.fastest().products(),
            (TileKernels) Proxy.newProxyInstance(
                    getClass().getClassLoader(), new Class<?>[] {TileKernels.class}, (proxy, method, arguments) -> {
                        called.add(method.getName());
                        return method.invoke(Kernels.fastest().tiles(), arguments);
                    }),
            Kernels.fastest().solves());

    @Test
    void theChosenKernelsTakeOverAfterTheCount() {
        assertThat(warmUp.select(chosen, ELEMENTS - 1)).isSameAs(Kernels.SCALAR);
        assertThat(warmUp.isOver()).isFalse();
        assertThat(warmUp.select(chosen, 1)).isSameAs(Kernels.SCALAR);
        assertThat(warmUp.select(chosen, 1)).isSameAs(chosen);
        assertThat(warmUp.isOver()).isTrue();
    }

    @Test
    void smallFactorisationsAddUpAndExpectingOneCountsNothing() {
        long flops = WarmUp.FLOPS * 2 / 3;
        warmUp.expect(chosen, flops);
        assertThat(warmUp.selectTiles(chosen, flops)).isSameAs(Kernels.SCALAR.tiles());
        assertThat(called).isEmpty();
        assertThat(warmUp.selectTiles(chosen, flops)).isSameAs(chosen.tiles());
    }

    @Test
    void aLargeFactorisationRehearsesEveryTileKernelOnceAndLeavesTheOthersScalar() {
        warmUp.expect(chosen, WarmUp.FLOPS);
        assertThat(called).containsExactlyInAnyOrder("multiply", "subtract", "solveRight");
        called.clear();
        assertThat(warmUp.selectTiles(chosen, WarmUp.FLOPS)).isSameAs(chosen.tiles());
        assertThat(called).isEmpty();
        assertThat(warmUp.isOver()).isTrue();
        assertThat(warmUp.select(chosen, 1)).isSameAs(Kernels.SCALAR);
    }

    @Test
    void scalarWorkDoesNotEndTheTilesWarmUp() {
        assertThat(warmUp.selectTiles(Kernels.SCALAR, WarmUp.FLOPS)).isSameAs(Kernels.SCALAR.tiles());
        assertThat(warmUp.isOver()).isFalse();
    }

    @Test
    void aCountOfZeroStartsOnTheChosenKernels() {
        WarmUp none = new WarmUp(0);
        assertThat(none.select(chosen, 1)).isSameAs(chosen);
        assertThat(none.selectTiles(chosen, 1)).isSameAs(chosen.tiles());
        assertThat(called).isEmpty();
    }
}
