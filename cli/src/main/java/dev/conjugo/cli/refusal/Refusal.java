package dev.conjugo.cli.refusal;

import dev.conjugo.sparse.internal.check.OutOfRangeException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Ends a run with exit status 2, one line on the cause and, where that is not enough, one on what to do. */
public final class Refusal extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final String advice;

    /** Refuses with a cause that says it all. */
    public Refusal(String problem) {
        this(problem, "");
    }

    /** Refuses with a cause in lower case, and a sentence of advice. */
    public Refusal(String problem, String advice) {
        super(problem);
        this.advice = advice;
    }

    /** Passes an option's value, if it was given, to a builder. A value out of range is refused by the option's name. */
    public static <T> void checkedSet(String option, @Nullable T value, Consumer<T> setter) {
        try {
            if (value != null) {
                setter.accept(value);
            }
        } catch (OutOfRangeException e) {
            throw new Refusal(option + " " + e.complaint());
        }
    }

    /** Puts any failure into words. The library refuses misuse with {@link IllegalArgumentException}. */
    public static Refusal of(Throwable failure) {
        if (failure instanceof Refusal refusal) {
            return refusal;
        }
        if (Heap.ranOut(failure)) {
            return Heap.exhausted("this run", 0);
        }
        if (failure instanceof UncheckedIOException unchecked) {
            return of(Objects.requireNonNull(unchecked.getCause()));
        }
        if (failure instanceof FileSystemException file && file.getReason() == null) {
            return new Refusal(file.getFile() + ": " + reason(file));
        }
        if (failure instanceof IOException || failure instanceof IllegalArgumentException) {
            return new Refusal(Objects.toString(failure.getMessage(), failure.toString()));
        }
        return new Refusal(
                "internal error: " + failure, "Please report it. JAVA_OPTS=-Dconjugo.trace=true shows where it arose.");
    }

    private static String reason(FileSystemException failure) {
        if (failure instanceof NoSuchFileException) {
            return "no such file";
        }
        return failure instanceof AccessDeniedException ? "permission denied" : "cannot be used";
    }

    /** Returns the cause. */
    public String problem() {
        return String.valueOf(getMessage());
    }

    /** Returns what to do next, or an empty string. */
    public String advice() {
        return advice;
    }
}
