package dev.conjugo.mpi.internal.binding;

import com.sun.jna.Native;

/** A private copy of a communicator, on which errors come back as exceptions. Counts are of 8-byte words. */
public final class Link {
    private final OpenMpi mpi;
    private final boolean startedMpi;
    private final long comm;
    private final int rank;
    private final int size;
    private final int[] out = new int[1];
    private final Buffer status = new Buffer(OpenMpi.STATUS_BYTES / Long.BYTES);
    private boolean broken;
    private boolean closed;

    private Link(OpenMpi mpi, long original, boolean startedMpi) {
        this.mpi = mpi;
        this.startedMpi = startedMpi;
        requireThread();
        check(Mpi.MPI_Comm_test_inter(original, out));
        if (out[0] != 0) {
            throw new IllegalArgumentException("the handle is of an intercommunicator; merge its groups first");
        }
        long[] copy = new long[1];
        check(Mpi.MPI_Comm_dup(original, copy));
        comm = copy[0];
        check(Mpi.MPI_Comm_set_errhandler(comm, mpi.errorsReturn));
        check(Mpi.MPI_Comm_rank(comm, out));
        rank = out[0];
        check(Mpi.MPI_Comm_size(comm, out));
        size = out[0];
    }

    /** Joins MPI_COMM_WORLD, starting MPI unless it runs already. */
    public static Link world() {
        OpenMpi mpi = OpenMpi.load();
        boolean start = !isRunning();
        if (start && Mpi.MPI_Init_thread(0, 0, OpenMpi.THREAD_SERIALIZED, new int[1]) != 0) {
            throw new IllegalStateException("MPI failed to start");
        }
        return new Link(mpi, mpi.world, start);
    }

    /** Joins the communicator with this Fortran handle. */
    public static Link of(int handle) {
        OpenMpi mpi = OpenMpi.load();
        if (!isRunning()) {
            throw new IllegalStateException("a communicator's handle means nothing before MPI_Init");
        }
        long original = Mpi.MPI_Comm_f2c(handle);
        if (original == 0 || original == mpi.nullCommunicator) {
            throw new IllegalArgumentException("handle " + handle + " is not that of a communicator");
        }
        return new Link(mpi, original, false);
    }

    private static boolean isRunning() {
        int[] flag = new int[1];
        Mpi.MPI_Finalized(flag);
        if (flag[0] != 0) {
            throw new IllegalStateException("MPI has been finalised, and cannot start twice in one process");
        }
        Mpi.MPI_Initialized(flag);
        return flag[0] != 0;
    }

    /** Refuses a call that MPI would answer by aborting. */
    public void requireUsable() {
        if (closed || broken) {
            throw new IllegalStateException("the communicator " + (closed ? "is closed" : "has met an MPI error"));
        }
        if (isRunning()) {
            requireThread();
        }
    }

    private void requireThread() {
        check(Mpi.MPI_Query_thread(out));
        if (out[0] < OpenMpi.THREAD_SERIALIZED) {
            check(Mpi.MPI_Is_thread_main(out));
            if (out[0] == 0) {
                throw new IllegalStateException(
                        "MPI was started below MPI_THREAD_SERIALIZED, so only the thread that started it may call");
            }
        }
    }

    public int rank() {
        return rank;
    }

    public int size() {
        return size;
    }

    /** Returns whether messages can still pass. */
    public boolean isOpen() {
        return !closed && !broken;
    }

    public String host() {
        byte[] name = new byte[OpenMpi.MAX_STRING];
        check(Mpi.MPI_Get_processor_name(name, out));
        return Native.toString(name);
    }

    public void startSend(long address, int count, int to, int tag, long request) {
        check(Mpi.MPI_Isend(address, count, mpi.float64, to, tag, comm, request));
    }

    public void startReceive(long address, int count, int from, int tag, long request) {
        check(Mpi.MPI_Irecv(address, count, mpi.float64, from, tag, comm, request));
    }

    public void await(Buffer requests, int count) {
        check(Mpi.MPI_Waitall(count, requests.at(0), OpenMpi.STATUS_IGNORE));
    }

    public boolean isDone(Buffer requests, int count) {
        check(Mpi.MPI_Testall(count, requests.at(0), out, OpenMpi.STATUS_IGNORE));
        return out[0] != 0;
    }

    /** Discards a message with this tag and sends back an empty one, or returns false if none has come. */
    public boolean bounce(int tag) {
        check(Mpi.MPI_Iprobe(OpenMpi.ANY_SOURCE, tag, comm, out, status.at(0)));
        if (out[0] == 0) {
            return false;
        }
        int from = status.getInt(OpenMpi.STATUS_SOURCE);
        check(Mpi.MPI_Get_count(status.at(0), mpi.float64, out));
        try (Buffer message = new Buffer(out[0])) {
            check(Mpi.MPI_Recv(message.at(0), out[0], mpi.float64, from, tag, comm, OpenMpi.STATUS_IGNORE));
            check(Mpi.MPI_Send(message.at(0), 0, mpi.float64, from, tag, comm));
        }
        return true;
    }

    /** Sends one int to each rank. */
    public void allToAll(Buffer sent, Buffer received) {
        check(Mpi.MPI_Alltoall(sent.at(0), 1, mpi.int32, received.at(0), 1, mpi.int32, comm));
    }

    /** Sends each rank its piece. */
    public void allToAll(Pieces sent, Pieces received) {
        check(Mpi.MPI_Alltoallv(
                sent.data().at(0),
                sent.counts().at(0),
                sent.starts().at(0),
                mpi.int64,
                received.data().at(0),
                received.counts().at(0),
                received.starts().at(0),
                mpi.int64,
                comm));
    }

    /** Sends all ranks the same doubles. */
    public void allGather(Buffer sent, int count, Pieces received) {
        check(Mpi.MPI_Allgatherv(
                sent.at(0),
                count,
                mpi.float64,
                received.data().at(0),
                received.counts().at(0),
                received.starts().at(0),
                mpi.float64,
                comm));
    }

    /**
     * Frees the communicator, and finalises MPI if this started it. After an error it does neither: finalising might
     * wait for ever, and mpirun ends the job when this process exits.
     */
    public void close() {
        boolean open = isOpen();
        closed = true;
        if (open) {
            check(Mpi.MPI_Comm_free(new long[] {comm}));
            if (startedMpi) {
                Mpi.MPI_Finalize();
            }
        }
    }

    private void check(int code) {
        if (code != 0) {
            broken = true;
            byte[] text = new byte[OpenMpi.MAX_STRING];
            Mpi.MPI_Error_string(code, text, new int[1]);
            throw new IllegalStateException("MPI failed on rank " + rank + ": " + Native.toString(text));
        }
    }
}
