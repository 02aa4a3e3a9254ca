package dev.conjugo.sparse.internal.generator;

import java.util.Arrays;

/**
 * Linear elasticity on unit trilinear hexahedra, each with a log-normal Young's modulus. A layer of elements ties the
 * nodes at x = 0 to a clamped face at x = -1, whose nodes are not unknowns. The other faces are free.
 */
final class Elasticity extends Generator {
    private static final double POISSON_RATIO = 0.3;
    private static final double LAMBDA = POISSON_RATIO / ((1 + POISSON_RATIO) * (1 - 2 * POISSON_RATIO));
    private static final double MU = 1 / (2 * (1 + POISSON_RATIO));

    private final Cube cube;
    private final Noise noise;

    /** Element stiffness at unit modulus. Bit d of a corner's number is its coordinate on axis d. */
    private final double[][] stiffness = new double[24][24];

    /** Accumulates one row's entries for the 3 x 3 x 3 nodes around the row's own node. */
    private final double[] sum = new double[81];

    Elasticity(int size, Noise noise) {
        this.cube = new Cube(size);
        this.noise = noise;
        for (int r = 0; r < 24; r++) {
            for (int c = r; c < 24; c++) {
                int p = r / 3;
                int q = c / 3;
                double entry = LAMBDA * integral(p, r % 3, q, c % 3) + MU * integral(p, c % 3, q, r % 3);
                if (r % 3 == c % 3) {
                    entry += MU * (integral(p, 0, q, 0) + integral(p, 1, q, 1) + integral(p, 2, q, 2));
                }
                stiffness[r][c] = entry;
                stiffness[c][r] = entry;
            }
        }
    }

    /** The integral of (dNp/da)(dNq/db) over the unit cube, a product of one integral for each axis. */
    private static double integral(int p, int a, int q, int b) {
        double product = 1;
        for (int axis = 0; axis < 3; axis++) {
            int slopeP = 2 * ((p >> axis) & 1) - 1;
            int slopeQ = 2 * ((q >> axis) & 1) - 1;
            if (axis == a || axis == b) {
                product *= (axis == a ? slopeP : 0.5) * (axis == b ? slopeQ : 0.5);
            } else {
                product *= slopeP == slopeQ ? 1.0 / 3 : 1.0 / 6;
            }
        }
        return product;
    }

    @Override
    public long rows() {
        return 3 * cube.points();
    }

    @Override
    int length(long row) {
        return 3 * cube.box(row / 3);
    }

    @Override
    void fill(long row, long[] column, double[] value, int at) {
        int x = cube.x(row / 3);
        int y = cube.y(row / 3);
        int z = cube.z(row / 3);
        sumElements(x, y, z, (int) (row % 3));
        int count = 0;
        for (int slot = 0; slot < 27; slot++) {
            int nx = x + slot % 3 - 1;
            int ny = y + slot / 3 % 3 - 1;
            int nz = z + slot / 9 - 1;
            if (cube.contains(nx, ny, nz)) {
                for (int b = 0; b < 3; b++) {
                    column[count] = 3 * cube.point(nx, ny, nz) + b;
                    value[at + count++] = sum[3 * slot + b];
                }
            }
        }
    }

    /** Elements add in ascending order, so an entry and its mirror image round alike. */
    private void sumElements(int x, int y, int z, int component) {
        Arrays.fill(sum, 0);
        int across = Math.max(1, cube.size() - 1); // A lone node still needs an element.
        for (int e = 0; e < 8; e++) {
            int ex = x + (e & 1);
            int ey = y + ((e >> 1) & 1) - 1;
            int ez = z + (e >> 2) - 1;
            if (!cube.contains(ex, ey, ez) || ey >= across || ez >= across) {
                continue;
            }
            double modulus = noise.logNormal(cube.point(ex, ey, ez));
            double[] entries = stiffness[3 * (7 - e) + component];
            for (int q = 0; q < 8; q++) {
                int slot = offset(e) + offset(q);
                for (int b = 0; b < 3; b++) {
                    sum[3 * slot + b] += modulus * entries[3 * q + b];
                }
            }
        }
    }

    private static int offset(int corner) {
        return (corner & 1) + 3 * ((corner >> 1) & 1) + 9 * (corner >> 2);
    }
}
