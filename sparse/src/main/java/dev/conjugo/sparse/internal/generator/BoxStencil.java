package dev.conjugo.sparse.internal.generator;

/**
 * Diffusion between each cell and its 26 neighbours. A pair conducts the harmonic mean of its log-normal
 * coefficients over its squared distance. Beyond the boundary lie cells held at zero.
 */
final class BoxStencil extends Generator {
    private static final double[] INVERSE_SQUARE = {0, 1, 1.0 / 2, 1.0 / 3};

    private final Cube cube;
    private final Noise noise;

    BoxStencil(int size, Noise noise) {
        this.cube = new Cube(size);
        this.noise = noise;
    }

    @Override
    public long rows() {
        return cube.points();
    }

    @Override
    int length(long row) {
        return cube.box(row);
    }

    @Override
    void fill(long row, long[] column, double[] value, int at) {
        int x = cube.x(row);
        int y = cube.y(row);
        int z = cube.z(row);
        double own = noise.logNormal(row);
        double diagonal = 0;
        int count = 0;
        int centre = 0;
        for (int dz = -1; dz <= 1; dz++) {
            for (int dy = -1; dy <= 1; dy++) {
                for (int dx = -1; dx <= 1; dx++) {
                    double weight = INVERSE_SQUARE[dx * dx + dy * dy + dz * dz];
                    double link = weight * own;
                    if (cube.contains(x + dx, y + dy, z + dz)) {
                        long other = cube.point(x + dx, y + dy, z + dz);
                        centre = other == row ? count : centre;
                        link = weight * StarStencil.harmonicMean(own, noise.logNormal(other));
                        column[count] = other;
                        value[at + count++] = -link;
                    }
                    diagonal += link;
                }
            }
        }
        value[at + centre] = diagonal;
    }
}
