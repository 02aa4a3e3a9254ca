package dev.conjugo.testkit;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;

/** What a test needs from outside the project. Its absence skips the test, or fails it under {@code conjugo.requireAll}. */
public final class Prerequisites {
    private Prerequisites() {}

    /** Returns a file or folder of the public test data, such as {@code matrices/spd/494_bus.mtx}. */
    public static Path shared(String relative) {
        Path root =
                Path.of(System.getProperty("conjugo.shared", "../../shared")).normalize();
        require(Files.isDirectory(root), "the public test data is not at " + root);
        return root.resolve(relative);
    }

    /** Goes on only if {@code present}. */
    public static void require(boolean present, String whatIsMissing) {
        if (Boolean.getBoolean("conjugo.requireAll")) {
            assertTrue(present, whatIsMissing);
        } else if (!present) {
            System.err.println("Skipped: " + whatIsMissing);
        }
        assumeTrue(present, whatIsMissing);
    }
}
