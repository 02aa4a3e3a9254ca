package dev.conjugo.docs;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;

/** Runs programs in this JVM. */
final class Programs {
    private Programs() {}

    /** Calls the class's main method, and returns what it printed. */
    static String output(Class<?> program, String... arguments) throws ReflectiveOperationException {
        PrintStream original = System.out;
        ByteArrayOutputStream printed = new ByteArrayOutputStream();
        System.setOut(new PrintStream(printed, true, UTF_8));
        try {
            program.getMethod("main", String[].class).invoke(null, (Object) arguments);
        } finally {
            System.setOut(original);
        }
        return printed.toString(UTF_8);
    }
}
