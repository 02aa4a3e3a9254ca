package dev.conjugo.internal.linear.system;

import java.util.ArrayList;
import java.util.List;

/** The translations and rotations of a body, which an elasticity matrix resists least. */
public final class RigidBodyModes {
    private RigidBodyModes() {}

    /** Returns the 3 modes in the plane or the 6 in space, for interleaved coordinates, rotating about the origin. */
    public static List<double[]> of(double[] coordinates, int dimensions) {
        List<double[]> modes = new ArrayList<>();
        for (int axis = 0; axis < dimensions; axis++) {
            double[] translation = new double[coordinates.length];
            for (int i = axis; i < coordinates.length; i += dimensions) {
                translation[i] = 1;
            }
            modes.add(translation);
        }
        for (int u = 0; u < dimensions; u++) {
            for (int v = u + 1; v < dimensions; v++) {
                double[] rotation = new double[coordinates.length];
                for (int node = 0; node < coordinates.length; node += dimensions) {
                    rotation[node + u] = -coordinates[node + v];
                    rotation[node + v] = coordinates[node + u];
                }
                modes.add(rotation);
            }
        }
        return List.copyOf(modes);
    }

    /** Returns one coordinate of a node, from modes that {@link #of} made. */
    public static double coordinate(List<double[]> modes, int dimensions, int node, int axis) {
        return axis == 0
                ? modes.get(dimensions)[dimensions * node + 1]
                : -modes.get(dimensions + axis - 1)[dimensions * node];
    }

    /** Returns whether these modes are, at this node, the ones that {@link #of} makes. */
    public static boolean areAt(List<double[]> modes, int dimensions, int node) {
        if (dimensions < 2 || dimensions > 3 || modes.size() != dimensions * (dimensions + 1) / 2) {
            return false;
        }
        double[] point = new double[dimensions];
        for (int axis = 0; axis < dimensions; axis++) {
            point[axis] = coordinate(modes, dimensions, node, axis);
        }
        List<double[]> expected = of(point, dimensions);
        boolean same = true;
        for (int m = 0; m < modes.size(); m++) {
            for (int axis = 0; axis < dimensions; axis++) {
                same &= modes.get(m)[dimensions * node + axis] == expected.get(m)[axis];
            }
        }
        return same;
    }
}
