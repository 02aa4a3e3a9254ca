package dev.conjugo.sparse.internal.generator;

import java.util.function.LongToDoubleFunction;

/** The recipe and the dimensions of each generated problem. The names are those of the public enum. */
public enum Family {
    TRIDIAGONAL,
    POISSON2D,
    POISSON3D,
    DIFFUSION3D,
    ANISOTROPIC3D,
    JUMPS3D,
    STENCIL27,
    MESH2D,
    SHUFFLED2D,
    ELASTICITY3D;

    private static final long SEED = 1952;
    private static final double ANISOTROPY = 1e3;
    private static final double JUMP = 1e6;
    private static final int BLOCKS_PER_SIDE = 8;

    /** About the share at which blocks of a cubic lattice start to connect, so the stiff ones form many islands. */
    private static final double STIFF_SHARE = 0.3;

    /**
     * The limit on a problem's entries. They are counted in doubles, which cannot overflow and are exact up to here.
     */
    private static final long MAX_ENTRIES = 1L << 53;

    /** Returns the order of the matrix, or {@link Long#MAX_VALUE} if it is larger. */
    public long rows(int size) {
        double s = checked(size);
        return (long)
                switch (this) {
                    case TRIDIAGONAL -> s;
                    case POISSON2D, MESH2D, SHUFFLED2D -> s * s;
                    case POISSON3D, DIFFUSION3D, ANISOTROPIC3D, JUMPS3D, STENCIL27 -> s * s * s;
                    case ELASTICITY3D -> 3 * s * s * s;
                };
    }

    /** Returns the number of entries; for the meshes, that of a regular triangulation, which is close. */
    public long entries(int size) {
        double s = checked(size);
        double line = 3 * s - 2;
        return (long)
                switch (this) {
                    case TRIDIAGONAL -> line;
                    case POISSON2D -> s * (5 * s - 4);
                    case MESH2D, SHUFFLED2D -> s * (7 * s - 8) + 2;
                    case POISSON3D, DIFFUSION3D, ANISOTROPIC3D, JUMPS3D -> s * s * (7 * s - 6);
                    case STENCIL27 -> line * line * line;
                    case ELASTICITY3D -> 9 * line * line * line;
                };
    }

    /** Returns the source of this problem's rows. Only the meshes hold memory that grows with {@code size}. */
    public Generator generator(int size) {
        if (entries(size) > MAX_ENTRIES) {
            throw new IllegalArgumentException("size " + size + " gives more than " + MAX_ENTRIES + " entries");
        }
        Noise noise = new Noise(SEED);
        return switch (this) {
            case TRIDIAGONAL -> new StarStencil(size, new double[] {1}, 3, cell -> 1);
            case POISSON2D -> new StarStencil(size, new double[] {1, 1}, 0, cell -> 1);
            case POISSON3D -> new StarStencil(size, new double[] {1, 1, 1}, 0, cell -> 1);
            case DIFFUSION3D -> new StarStencil(size, new double[] {1, 1, 1}, 0, noise::logNormal);
            case ANISOTROPIC3D -> new StarStencil(size, new double[] {1, 1, ANISOTROPY}, 0, cell -> 1);
            case JUMPS3D -> new StarStencil(size, new double[] {1, 1, 1}, 0, blocks(size, noise));
            case STENCIL27 -> new BoxStencil(size, noise);
            case MESH2D -> new MeshLaplacian(size, noise, false);
            case SHUFFLED2D -> new MeshLaplacian(size, noise, true);
            case ELASTICITY3D -> new Elasticity(size, noise);
        };
    }

    private static LongToDoubleFunction blocks(int size, Noise noise) {
        Cube cells = new Cube(size);
        Cube blocks = new Cube(BLOCKS_PER_SIDE);
        return cell -> {
            long block = blocks.point(
                    cells.x(cell) * BLOCKS_PER_SIDE / size,
                    cells.y(cell) * BLOCKS_PER_SIDE / size,
                    cells.z(cell) * BLOCKS_PER_SIDE / size);
            return noise.uniform(block) < STIFF_SHARE ? JUMP : 1;
        };
    }

    private static int checked(int size) {
        if (size < 1) {
            throw new IllegalArgumentException("size must be at least 1, but is " + size);
        }
        return size;
    }
}
