package dev.conjugo.simd.internal.kernel;

import static dev.conjugo.simd.internal.kernel.TileKernels.ROWS;
import static dev.conjugo.simd.internal.kernel.TileKernels.STRIP;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.conjugo.testkit.Allocation;
import dev.conjugo.testkit.ChildJvm;
import java.io.IOException;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@EnabledOnOs(
        architectures = {"amd64", "x86_64"},
        disabledReason = "an emulated JVM cannot start another")
class TileRehearsalTest {
    /** With -Xbatch a kernel is compiled the moment its count is reached, and so on the thinnest profile that it can have. */
    @ParameterizedTest
    @ValueSource(ints = {16, 32})
    void theKernelsThatItLeavesBoxNoVector(int registerBytes) throws IOException, InterruptedException {
        Process process = ChildJvm.of(
                        Child.class,
                        "--add-modules=jdk.incubator.vector",
                        "-Xbatch",
                        "-XX:MaxVectorSize=" + registerBytes)
                .redirectErrorStream(true)
                .start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        assertThat(process.waitFor()).as(output).isZero();
        assertThat(output).contains("allocated 0 bytes");
    }

    static final class Child {
        public static void main(String[] arguments) {
            TileKernels kernels = Kernels.fastest().tiles();
            double[] zeros = new double[4096];
            int[] columnOffsets = new int[ROWS];
            TileRehearsal.run(kernels);
            long before = Allocation.bytesSoFar();
            kernels.multiply(zeros, 0, 20 * ROWS, STRIP, 20, zeros, 20, zeros);
            kernels.subtract(zeros, 0, columnOffsets, ROWS, zeros, 0);
            kernels.solveRight(zeros, 0, ROWS * ROWS, STRIP, ROWS, zeros);
            long bytes = Allocation.bytesSoFar() - before;
            System.out.println("allocated " + bytes + " bytes");
        }
    }
}
