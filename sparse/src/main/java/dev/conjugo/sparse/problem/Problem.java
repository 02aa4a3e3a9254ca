package dev.conjugo.sparse.problem;

import dev.conjugo.sparse.CsrMatrix;
import dev.conjugo.sparse.internal.bridge.CsrBridge;
import dev.conjugo.sparse.internal.csr.Csr;
import dev.conjugo.sparse.internal.generator.Family;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/**
 * A family of symmetric positive definite matrices. {@code size} is the number of points along a side, at least 1. Each
 * matrix is symmetric to the last bit, and has the same bits on every JDK and CPU. Grids are numbered with x running
 * fastest, and boundaries are held at zero unless stated. Later versions may add constants.
 */
public enum Problem {
    /** The rows (-1, 5, -1). */
    TRIDIAGONAL(Family.TRIDIAGONAL),
    /** The 5-point Laplacian on a square. */
    POISSON2D(Family.POISSON2D),
    /** The 7-point Laplacian on a cube. */
    POISSON3D(Family.POISSON3D),
    /** 7-point diffusion with log-normal cell coefficients (σ = 1) and harmonic means on the faces. */
    DIFFUSION3D(Family.DIFFUSION3D),
    /** 7-point diffusion that is 1000 times stronger along z than along x and y. */
    ANISOTROPIC3D(Family.ANISOTROPIC3D),
    /** 7-point diffusion in 8 x 8 x 8 blocks of cells, whose coefficients are 1 or, for three in ten, 10⁶. */
    JUMPS3D(Family.JUMPS3D),
    /** 27-point diffusion with log-normal cell coefficients (σ = 1). */
    STENCIL27(Family.STENCIL27),
    /** Linear elements on an irregular triangulation with 4 to 10 neighbours a node, numbered row by row. */
    MESH2D(Family.MESH2D),
    /** {@link #MESH2D} with its nodes numbered at random. */
    SHUFFLED2D(Family.SHUFFLED2D),
    /**
     * Elasticity on trilinear hexahedra with log-normal stiffness (σ = 1) and Poisson ratio 0.3, clamped on the face
     * x = 0 and free on the others. A node's three displacements are consecutive rows.
     */
    ELASTICITY3D(Family.ELASTICITY3D);

    private final Family family;

    Problem(Family family) {
        this.family = family;
    }

    /** Returns the problem of this name, such as {@code poisson3d}, in any letter case. */
    public static Optional<Problem> named(String name) {
        String wanted = name.toLowerCase(Locale.ROOT);
        return Arrays.stream(values()).filter(p -> p.toString().equals(wanted)).findFirst();
    }

    /**
     * Generates the matrix.
     *
     * @throws IllegalArgumentException at once, if the matrix would have more entries than one can hold
     */
    public CsrMatrix matrix(int size) {
        requireFits(size);
        return CsrBridge.adopt(family.generator(size).matrix());
    }

    /** Returns the number of rows, even for a size too large to generate. It saturates at {@link Long#MAX_VALUE}. */
    public long rows(int size) {
        return family.rows(size);
    }

    /** Returns the number of stored entries as {@link #rows} does the rows: a close estimate for the two meshes. */
    public long nonzeros(int size) {
        return family.entries(size);
    }

    /** Returns the number of unknowns at each node. */
    public int blockSize() {
        return this == ELASTICITY3D ? 3 : 1;
    }

    /**
     * Returns x, y and z of each node of {@link #ELASTICITY3D} in turn, from which its rigid-body modes follow.
     *
     * @throws UnsupportedOperationException for a problem whose {@link #blockSize} is 1
     */
    public double[] coordinates(int size) {
        if (this != ELASTICITY3D) {
            throw new UnsupportedOperationException(this + " has no coordinates; " + ELASTICITY3D + " has");
        }
        requireFits(size);
        double[] coordinates = new double[(int) rows(size)];
        for (int node = 0; node < coordinates.length / 3; node++) {
            int line = node / size;
            int plane = line / size;
            coordinates[3 * node] = node % size + 1;
            coordinates[3 * node + 1] = line % size;
            coordinates[3 * node + 2] = plane;
        }
        return coordinates;
    }

    /** Returns the name in lower case. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }

    private void requireFits(int size) {
        if (nonzeros(size) > Csr.MAX_SIZE) {
            throw new IllegalArgumentException(this + ":" + size + " is too large: a matrix holds at most "
                    + Csr.MAX_SIZE + " entries, and this has at least " + nonzeros(size));
        }
    }
}
