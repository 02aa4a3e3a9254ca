package dev.conjugo.sparse.internal.algebra;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;

/**
 * Calls a row's writer so that the JIT cannot inline it. C2 would otherwise compile each loop over rows twice, each time with a
 * copy of every writer, which is up to a third of all that it compiles during a first solve.
 */
final class Uninlined {
    /** The JIT sees through a handle only if that is a constant. */
    @SuppressWarnings("FieldCanBeFinal")
    private static MethodHandle write = lookUp();

    private Uninlined() {}

    private static MethodHandle lookUp() {
        try {
            return MethodHandles.lookup()
                    .findVirtual(
                            RowBuffer.RowWriter.class,
                            "write",
                            MethodType.methodType(int.class, int.class, RowBuffer.class));
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("RowWriter.write", e);
        }
    }

    static int write(RowBuffer.RowWriter writer, int i, RowBuffer out) {
        try {
            return (int) write.invokeExact(writer, i, out);
        } catch (RuntimeException | Error e) {
            throw e;
        } catch (Throwable e) {
            throw new AssertionError("a writer throws nothing checked", e);
        }
    }
}
