package dev.conjugo.mpi.internal.binding;

import com.sun.jna.Memory;

/** Memory off the heap, which MPI may use while the collector moves arrays. It is freed when closed or unreachable. */
public final class Buffer extends Memory {
    /** Makes room for this many doubles, longs or handles. */
    public Buffer(long words) {
        super(Long.BYTES * Math.max(1, words));
    }

    /** Returns a buffer that holds these ints. */
    public static Buffer of(int[] values) {
        Buffer buffer = new Buffer(values.length / 2 + 1);
        buffer.write(0, values, 0, values.length);
        return buffer;
    }

    /** Returns the address of a word. */
    public long at(long word) {
        return peer + Long.BYTES * word;
    }
}
