package dev.conjugo.testkit;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;

/** Counts the heap that the current thread allocates. */
public final class Allocation {
    private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

    private Allocation() {}

    /** Returns the bytes allocated by this thread so far. The call itself allocates none. */
    public static long bytesSoFar() {
        return THREADS.getCurrentThreadAllocatedBytes();
    }
}
