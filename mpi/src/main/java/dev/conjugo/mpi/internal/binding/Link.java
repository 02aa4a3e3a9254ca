package dev.conjugo.mpi.internal.binding;

import com.sun.jna.Native;

/** A private copy of a communicator, on which errors come back as exceptions. Counts are of 8-byte words. */
public final class Link {
    /** The links that are not closed yet, and whether Conjugo started MPI. Guarded by the class. */
    private static int links;

    private static boolean startedMpi;

    private final Abi mpi;
    private final long comm;
    private final int rank;
    private final int size;
    private final int[] out = new int[1];
    private final Buffer status = new Buffer(Abi.STATUS_BYTES / Long.BYTES);
    private boolean broken;
    private boolean closed;

    private Link(Abi mpi, long original) {
        this.mpi = mpi;
        requireThread();
        check(Mpi.MPI_Comm_test_inter(original, out));
        if (out[0] != 0) {
            throw new IllegalArgumentException("the handle is of an intercommunicator; merge its groups first");
        }
        long[] copy = new long[1];
        check(Mpi.MPI_Comm_dup(original, copy));
        comm = mpi.handle(copy[0]);
        check(Mpi.MPI_Comm_set_errhandler(comm, mpi.errorsReturn()));
        check(Mpi.MPI_Comm_rank(comm, out));
        rank = out[0];
        check(Mpi.MPI_Comm_size(comm, out));
        size = out[0];
    }

    /** Joins MPI_COMM_WORLD, starting MPI unless it runs already. */
    public static synchronized Link world() {
        MpiLibrary library = MpiLibrary.load();
        boolean start = !isRunning();
        if (start && Mpi.MPI_Init_thread(0, 0, Abi.THREAD_SERIALIZED, new int[1]) != 0) {
            throw new IllegalStateException("MPI failed to start");
        }
        startedMpi |= start;
        Link link = join(library.abi(), library.abi().world());
        String claim = new Launcher(System.getenv()).claimOfSeveral();
        if (start && link.size == 1 && claim != null) {
            link.close();
            throw new NoMpiException(
                    "the launcher started several processes (" + claim + "), but " + library.version()
                            + " finds this one alone, so the launcher is another MPI's",
                    null);
        }
        return link;
    }

    /** Joins the communicator with this Fortran handle. */
    public static synchronized Link of(int handle) {
        Abi mpi = MpiLibrary.load().abi();
        if (!isRunning()) {
            throw new IllegalStateException("a communicator's handle means nothing before MPI_Init");
        }
        long original = mpi.communicator().applyAsLong(handle);
        if (original == 0) {
            throw new IllegalArgumentException("handle " + handle + " is not that of a communicator");
        }
        return join(mpi, original);
    }

    private static Link join(Abi mpi, long original) {
        Link link = new Link(mpi, original);
        links++;
        return link;
    }

    private static synchronized void leave() {
        if (--links == 0 && startedMpi) {
            Mpi.MPI_Finalize();
        }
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
        if (out[0] < Abi.THREAD_SERIALIZED) {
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
        byte[] name = new byte[Abi.MAX_STRING];
        check(Mpi.MPI_Get_processor_name(name, out));
        return Native.toString(name);
    }

    /** Starts a message, whose request takes this place among {@code requests}. */
    public void startSend(long address, int count, int to, int tag, Buffer requests, int place) {
        check(Mpi.MPI_Isend(address, count, mpi.float64(), to, tag, comm, request(requests, place)));
    }

    /** The same for one that is not done until it has been received. */
    public void startSynchronousSend(long address, int count, int to, int tag, Buffer requests, int place) {
        check(Mpi.MPI_Issend(address, count, mpi.float64(), to, tag, comm, request(requests, place)));
    }

    public void startReceive(long address, int count, int from, int tag, Buffer requests, int place) {
        check(Mpi.MPI_Irecv(address, count, mpi.float64(), from, tag, comm, request(requests, place)));
    }

    public void startBarrier(Buffer requests) {
        check(Mpi.MPI_Ibarrier(comm, requests.at(0)));
    }

    private long request(Buffer requests, int place) {
        return requests.at(0) + (long) mpi.handleBytes() * place;
    }

    /** Returns the rank from which a message with this tag is waiting, or −1. */
    public int probe(int tag) {
        check(Mpi.MPI_Iprobe(mpi.anySource(), tag, comm, out, status.at(0)));
        return out[0] == 0 ? -1 : status.getInt(mpi.statusSource());
    }

    public void receive(long address, int count, int from, int tag) {
        check(Mpi.MPI_Recv(address, count, mpi.float64(), from, tag, comm, mpi.statusIgnore()));
    }

    public void await(Buffer requests, int count) {
        check(Mpi.MPI_Waitall(count, requests.at(0), mpi.statusIgnore()));
    }

    public boolean isDone(Buffer requests, int count) {
        check(Mpi.MPI_Testall(count, requests.at(0), out, mpi.statusIgnore()));
        return out[0] != 0;
    }

    /** Discards a message with this tag and sends back an empty one, or returns false if none has come. */
    public boolean bounce(int tag) {
        int from = probe(tag);
        if (from < 0) {
            return false;
        }
        check(Mpi.MPI_Get_count(status.at(0), mpi.float64(), out));
        try (Buffer message = new Buffer(out[0])) {
            receive(message.at(0), out[0], from, tag);
            check(Mpi.MPI_Send(message.at(0), 0, mpi.float64(), from, tag, comm));
        }
        return true;
    }

    /** Sends all ranks the same words. */
    public void allGather(Buffer sent, int count, Pieces received) {
        check(Mpi.MPI_Allgatherv(
                sent.at(0),
                count,
                mpi.float64(),
                received.data().at(0),
                received.counts().at(0),
                received.starts().at(0),
                mpi.float64(),
                comm));
    }

    /**
     * Frees the communicator, and finalises MPI if Conjugo started it and this is the last. After an error it does neither: finalising might
     * wait for ever, and mpirun ends the job when this process exits.
     */
    public void close() {
        boolean open = isOpen();
        closed = true;
        if (open) {
            check(Mpi.MPI_Comm_free(new long[] {comm}));
            leave();
        }
    }

    private void check(int code) {
        if (code != 0) {
            broken = true;
            byte[] text = new byte[Abi.MAX_STRING];
            Mpi.MPI_Error_string(code, text, new int[1]);
            throw new IllegalStateException("MPI failed on rank " + rank + ": " + Native.toString(text));
        }
    }
}
