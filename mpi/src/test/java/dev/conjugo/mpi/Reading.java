package dev.conjugo.mpi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import dev.conjugo.mpi.internal.matrix.MarketParts;
import dev.conjugo.sparse.CsrMatrix;
import dev.conjugo.sparse.io.MatrixFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;

/** The program of three ranks that read files in their working folder. */
final class Reading {
    private static final Path FILE = Path.of("a.mtx");
    private static final String GENERAL = "%%MatrixMarket matrix coordinate real general\n";
    private static final String SYMMETRIC = GENERAL.replace("general", "symmetric");

    private final Communicator world;

    private Reading(Communicator world) {
        this.world = world;
    }

    public static void main(String[] args) throws IOException {
        try (Communicator world = Communicator.world()) {
            Reading reading = new Reading(world);
            reading.everyCutGivesTheMatrixOfOneProcess();
            reading.otherFilesAreReadWhole();
            reading.faultsHaveTheirLines();
            if (world.rank() == 0) {
                System.out.println("passed");
            }
        }
    }

    private void write(String text) throws IOException {
        world.sum(0);
        if (world.rank() == 0) {
            Files.writeString(FILE, text);
        }
        world.sum(0);
    }

    private void assertReads(String text, boolean inParts) throws IOException {
        write(text);
        CsrMatrix alone = MatrixFiles.read(FILE);
        assertThat(MarketParts.read(world.group(), FILE, 0) != null).as(text).isEqualTo(inParts);
        DistributedMatrix a = DistributedMatrix.read(world, FILE, 0);
        double[] x = new Random(1).doubles(alone.rows()).toArray();
        assertThat(a.nonzeros()).as(text).isEqualTo(alone.nonzeros());
        assertThat(a.multiply(a.scatterVector(x)))
                .as(text)
                .containsExactly(a.scatterVector(alone.multiply(x)), within(1e-12));
    }

    /** A growing comment moves the cuts over every byte of the lines around them. The duplicates only sum to 1 in order. */
    private void everyCutGivesTheMatrixOfOneProcess() throws IOException {
        String entries = "5 5 8\n1 1 1e30\n2 1 -1\n\n% a note\n5 2 0.25\n1 1 -1e30\n3 3 7\n4 4 2\n5 5 3\n1 1 1\n%";
        for (String end : List.of("\n", "\r\n", "\r")) {
            for (int padding = 0; padding < 30; padding++) {
                assertReads(
                        ((padding % 2 == 0 ? GENERAL : SYMMETRIC) + entries + "x".repeat(padding)).replace("\n", end),
                        true);
            }
        }
        assertReads(GENERAL + "1 1 1\n1 1 2", true);
        assertReads(GENERAL + "4 4 0\n", true);
    }

    private void otherFilesAreReadWhole() throws IOException {
        assertReads(SYMMETRIC + "2 2 3\n1 2 5\n2 1 5\n2 2 1\n", false);
        assertReads("4,1\n2,3\n", false);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> DistributedMatrix.read(world, Path.of("absent.mtx"), 0))
                .withMessageContaining("absent.mtx: no such file");
    }

    private void faultsHaveTheirLines() throws IOException {
        write(GENERAL + "% note\n9 9 30\n" + "1 1 1\n".repeat(17) + "1 0 1\n" + "1 1 1\n".repeat(11) + "1 1 x\n");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> DistributedMatrix.read(world, FILE, 0))
                .withMessage("a.mtx, line 21: found column index 0, but Matrix Market counts from 1");
        write(GENERAL + "9 9 30\n" + "1 1 1\n".repeat(29));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> DistributedMatrix.read(world, FILE, 0))
                .withMessageContaining("expected 30 entries, as the size line says, but found 29");
    }
}
