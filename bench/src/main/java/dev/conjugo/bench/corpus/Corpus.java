package dev.conjugo.bench.corpus;

import dev.conjugo.bench.workload.Workload;
import dev.conjugo.sparse.CsrMatrix;
import dev.conjugo.sparse.internal.bridge.CsrBridge;
import dev.conjugo.sparse.internal.csr.BlockPattern;
import dev.conjugo.sparse.io.MatrixFiles;
import dev.conjugo.sparse.io.VectorFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** A folder of systems. Each is NAME.npz, NAME_b.npy and, if its nodes have coordinates, NAME_xyz.npy. */
public record Corpus(Path folder) {
    private static final String MATRIX = ".npz";

    /** Returns the names of the wanted systems, or of all if none is named, and refuses a name that is not here. */
    public List<String> names(List<String> wanted) throws IOException {
        if (!Files.isDirectory(folder)) {
            throw new IllegalArgumentException(folder + " is not a folder");
        }
        List<String> found;
        try (Stream<Path> files = Files.list(folder)) {
            found = files.map(file -> String.valueOf(file.getFileName()))
                    .filter(file -> file.endsWith(MATRIX))
                    .map(file -> file.substring(0, file.length() - MATRIX.length()))
                    .sorted()
                    .toList();
        }
        if (found.isEmpty()) {
            throw new IllegalArgumentException("the folder " + folder + " holds no NAME" + MATRIX);
        }
        for (String name : wanted) {
            if (!found.contains(name)) {
                throw new IllegalArgumentException(name + " is not among the folder's systems, " + found);
            }
        }
        return wanted.isEmpty() ? found : wanted.stream().distinct().toList();
    }

    public Workload load(String name) throws IOException {
        CsrMatrix matrix = MatrixFiles.read(folder.resolve(name + MATRIX));
        int n = matrix.rows();
        if (matrix.columns() != n) {
            throw new IllegalArgumentException("the matrix is not square");
        }
        Path rhs = folder.resolve(name + "_b.npy");
        double[][] b = VectorFiles.read(rhs);
        if (b.length != 1 || b[0].length != n || Arrays.stream(b[0]).allMatch(value -> value == 0)) {
            throw new IllegalArgumentException(rhs + " must hold one nonzero vector of " + n + " numbers");
        }
        Path xyz = folder.resolve(name + "_xyz.npy");
        if (!Files.exists(xyz)) {
            int nodeSize = BlockPattern.blockSize(CsrBridge.arrays(matrix));
            return new Workload(name, Workload.Kind.FILE, matrix, b[0], nodeSize, new double[0])
                    .withTolerance(Measurement.TOLERANCE);
        }
        double[][] axes = VectorFiles.read(xyz);
        int dimensions = axes.length;
        if (dimensions < 2 || dimensions > 3 || (long) dimensions * axes[0].length != n) {
            throw new IllegalArgumentException(xyz + " must hold " + n + " numbers, in 2 or 3 columns");
        }
        double[] byNode = new double[n];
        Arrays.setAll(byNode, i -> axes[i % dimensions][i / dimensions]);
        return new Workload(name, Workload.Kind.FILE, matrix, b[0], dimensions, byNode)
                .withTolerance(Measurement.TOLERANCE);
    }
}
