package dev.conjugo.simd.internal.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class CompilersTest {
    @Test
    void aCompilerThatStopsShortOfC2HasNoIntrinsics() {
        assertThat(Compilers.allow(List.of("-Xmx1g"), false, 17)).isTrue();
        assertThat(Compilers.allow(List.of("-XX:TieredStopAtLevel=3"), false, 17))
                .isFalse();
        assertThat(Compilers.allow(List.of("-XX:TieredStopAtLevel=3", "-XX:TieredStopAtLevel=4"), false, 17))
                .isTrue();
        assertThat(Compilers.allow(List.of("-XX:TieredStopAtLevel=3", "-XX:-TieredCompilation"), false, 17))
                .isTrue();
    }

    @Test
    void graalHasThemFromRelease25() {
        assertThat(Compilers.allow(List.of(), true, 21)).isFalse();
        assertThat(Compilers.allow(List.of("-XX:+UseJVMCICompiler"), false, 21)).isFalse();
        assertThat(Compilers.allow(List.of("-XX:-UseJVMCICompiler"), true, 21)).isTrue();
        assertThat(Compilers.allow(List.of(), true, 25)).isTrue();
    }
}
