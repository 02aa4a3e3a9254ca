package dev.conjugo.problems;

import java.util.ArrayList;
import java.util.List;

/** The test functions by name. */
public final class TestFunctions {
    private static final int MAX_ROSENBROCK = 500_000_000;
    private static final int MAX_SIDE = 15_000;

    private TestFunctions() {}

    /** Returns the names of the Moré-Garbow-Hillstrom problems, in the order of their paper. */
    public static List<String> moreGarbowHillstrom() {
        return List.copyOf(MoreGarbowHillstrom.all().keySet());
    }

    public static List<String> names() {
        List<String> names = new ArrayList<>(moreGarbowHillstrom());
        names.addAll(List.of("arctan", "minimal-surface"));
        return names;
    }

    /** Returns a problem: {@code rosenbrock:N} has N variables, and {@code minimal-surface:N} has N² of them. */
    public static TestFunction named(String specification) {
        int colon = specification.indexOf(':');
        String name = colon < 0 ? specification : specification.substring(0, colon);
        String size = colon < 0 ? "" : specification.substring(colon + 1);
        if (name.equals("rosenbrock") && colon >= 0) {
            return new Rosenbrock(size(name, size, 2, MAX_ROSENBROCK));
        }
        if (name.equals("minimal-surface")) {
            return new MinimalSurface(colon < 0 ? 100 : size(name, size, 1, MAX_SIDE));
        }
        TestFunction fixed =
                name.equals("arctan") ? new Arctan() : MoreGarbowHillstrom.all().get(name);
        if (fixed == null) {
            throw new IllegalArgumentException(
                    "there is no problem '" + name + "'; choose from " + String.join(", ", names()));
        }
        if (colon >= 0) {
            throw new IllegalArgumentException(
                    name + " has a fixed size; only rosenbrock and minimal-surface take one");
        }
        return fixed;
    }

    private static int size(String name, String text, int least, int most) {
        long size = text.matches("[0-9]{1,18}") ? Long.parseLong(text) : -1;
        if (size < least || size > most) {
            throw new IllegalArgumentException("the size of " + name + " must be a whole number from " + least + " to "
                    + most + ", but is '" + text + "'");
        }
        return (int) size;
    }
}
