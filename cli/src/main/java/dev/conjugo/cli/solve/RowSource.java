package dev.conjugo.cli.solve;

import dev.conjugo.cli.input.GeneratedProblem;
import dev.conjugo.cli.input.Inputs;
import dev.conjugo.cli.input.LoadedMatrix;
import dev.conjugo.cli.input.RowSums;
import dev.conjugo.cli.refusal.Refusal;
import dev.conjugo.cli.shell.Shell;
import dev.conjugo.cli.text.Words;
import dev.conjugo.mpi.Communicator;
import dev.conjugo.mpi.DistributedMatrix;
import dev.conjugo.mpi.internal.bridge.MpiBridge;
import dev.conjugo.mpi.internal.group.Group;
import dev.conjugo.mpi.internal.matrix.MarketParts;
import dev.conjugo.sparse.internal.csr.Csr;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Where the rows of a distributed job come from. Every rank has the same kind of source. */
sealed interface RowSource {
    /** Reads the vectors, and whatever else rank 0 reads alone. Only that rank calls it. */
    Job read(Shell shell, SystemOptions system, SolverOptions solver) throws IOException;

    /** Returns the matrix, given what this rank has read. Collective. */
    DistributedMatrix matrix(Communicator world, Job read, int blockSize);

    /** Returns what rank 0 has to say of the matrix. Collective. */
    MatrixNotes notes(Job read, SolverOptions solver);

    /** Each rank makes its own rows. */
    record Generated(GeneratedProblem generated, int ranks) implements RowSource {
        @Override
        public Job read(Shell shell, SystemOptions system, SolverOptions solver) throws IOException {
            long nonzeros = generated.nonzeros() / ranks;
            if (nonzeros > Csr.MAX_SIZE) {
                throw new Refusal(
                        generated + " is past the limit of " + Words.count(Csr.MAX_SIZE) + " entries on each rank",
                        "It needs at least " + Words.count(generated.nonzeros() / Csr.MAX_SIZE + 1, "rank") + ".");
            }
            solver.footprint(1).require("each rank of " + generated, generated.rows() / ranks, nonzeros);
            return readVectors(shell, system, solver, generated.toString(), generated.rows());
        }

        @Override
        public DistributedMatrix matrix(Communicator world, Job read, int blockSize) {
            return DistributedMatrix.generate(world, generated.problem(), generated.size());
        }

        @Override
        public MatrixNotes notes(Job read, SolverOptions solver) {
            return MatrixNotes.GENERATED;
        }
    }

    /**
     * Each rank has read a part of a plain Matrix Market file.
     *
     * @param singular whether the default b would be zero
     */
    record InParts(Group group, MarketParts parts, boolean singular) implements RowSource {
        /** Returns null if rank 0 must read the file, as it must to draw or to mirror the whole matrix. Collective. */
        static @Nullable InParts of(Group group, SolveCommand command) {
            SystemOptions system = command.system;
            Path file = system.matrix.file();
            if (file == null || system.mirror || command.outputs.report != null || system.matrix.isStandardInput()) {
                return null;
            }
            MarketParts parts = MarketParts.read(group, file, Objects.requireNonNullElse(command.solver.blockSize, 0));
            if (parts == null) {
                return null;
            }
            boolean singular = system.rhs == null
                    && command.solver.nullSpace == null
                    && parts.rows().rows().total() > 0
                    && !group.any(!RowSums.vanish(parts.rows().csr()));
            return new InParts(group, parts, singular);
        }

        @Override
        public Job read(Shell shell, SystemOptions system, SolverOptions solver) throws IOException {
            String name = system.matrix.toString();
            parts.warnings().forEach(warning -> shell.warn(name + ": " + warning));
            if (singular) {
                throw RightHandSides.singular(name);
            }
            return readVectors(shell, system, solver, name, parts.rows().rows().total());
        }

        @Override
        public DistributedMatrix matrix(Communicator world, Job read, int blockSize) {
            return MpiBridge.adopt(group, parts.rows());
        }

        @Override
        public MatrixNotes notes(Job read, SolverOptions solver) {
            return MatrixNotes.of(group, parts.rows(), solver);
        }
    }

    /** Rank 0 reads the whole file, and deals out its rows. */
    record Whole(int ranks) implements RowSource {
        @Override
        public Job read(Shell shell, SystemOptions system, SolverOptions solver) throws IOException {
            return system.load(shell, solver, ranks);
        }

        @Override
        public DistributedMatrix matrix(Communicator world, Job read, int blockSize) {
            LoadedMatrix file = read.loaded();
            return DistributedMatrix.scatter(world, file == null ? null : file.matrix(), blockSize);
        }

        @Override
        public MatrixNotes notes(Job read, SolverOptions solver) {
            LoadedMatrix file = read.loaded();
            return file == null ? MatrixNotes.GENERATED : MatrixNotes.of(file.matrix(), solver);
        }
    }

    private static Job readVectors(Shell shell, SystemOptions system, SolverOptions solver, String name, long order)
            throws IOException {
        boolean ones = String.valueOf(system.rhs).equals("ones");
        boolean files = (system.rhs != null && !ones)
                || system.x0 != null
                || system.coordinates != null
                || solver.nullVectors() != null;
        int rows = files ? Csr.checkedSize(order, "the rows of a vector in a file") : 0;
        Inputs inputs = new Inputs(shell, system.table);
        RightHandSides b = RightHandSides.of(inputs, system.rhs, rows, solver.nullSpace != null);
        return system.complete(inputs, name, null, b, rows, solver);
    }
}
