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
}
