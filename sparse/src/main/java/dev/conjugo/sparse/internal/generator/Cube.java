package dev.conjugo.sparse.internal.generator;

/** A cube of {@code size} points a side, numbered with x running fastest and z slowest. */
record Cube(int size) {
    long points() {
        return (long) size * size * size;
    }

    int x(long point) {
        return (int) (point % size);
    }

    int y(long point) {
        return (int) (point / size % size);
    }

    int z(long point) {
        return (int) (point / size / size);
    }

    long point(int x, int y, int z) {
        return ((long) z * size + y) * size + x;
    }

    boolean contains(int x, int y, int z) {
        return x >= 0 && x < size && y >= 0 && y < size && z >= 0 && z < size;
    }

    /** Returns how many points of the 3 x 3 x 3 box around this one lie in the cube. */
    int box(long point) {
        return span(x(point)) * span(y(point)) * span(z(point));
    }

    private int span(int p) {
        return 1 + (p > 0 ? 1 : 0) + (p < size - 1 ? 1 : 0);
    }
}
