package dev.conjugo.mpi.internal.binding;

/** The functions of the MPI standard that are used, mapped directly. Addresses and handles are {@code long}s. */
public final class Mpi {
    private Mpi() {}

    public static native int MPI_Initialized(int[] flag);

    public static native int MPI_Finalized(int[] flag);

    public static native int MPI_Init_thread(long argc, long argv, int required, int[] provided);

    public static native int MPI_Query_thread(int[] provided);

    public static native int MPI_Is_thread_main(int[] flag);

    public static native int MPI_Finalize();

    public static native int MPI_Error_string(int code, byte[] text, int[] length);

    public static native int MPI_Get_processor_name(byte[] name, int[] length);

    public static native int MPI_Comm_test_inter(long comm, int[] flag);

    public static native int MPI_Comm_dup(long comm, long[] copy);

    public static native int MPI_Comm_free(long[] comm);

    public static native int MPI_Comm_set_errhandler(long comm, long handler);

    public static native int MPI_Comm_rank(long comm, int[] rank);

    public static native int MPI_Comm_size(long comm, int[] size);

    public static native int MPI_Isend(long buffer, int count, long type, int to, int tag, long comm, long request);

    public static native int MPI_Issend(long buffer, int count, long type, int to, int tag, long comm, long request);

    public static native int MPI_Irecv(long buffer, int count, long type, int from, int tag, long comm, long request);

    public static native int MPI_Send(long buffer, int count, long type, int to, int tag, long comm);

    public static native int MPI_Recv(long buffer, int count, long type, int from, int tag, long comm, long status);

    public static native int MPI_Iprobe(int from, int tag, long comm, int[] flag, long status);

    public static native int MPI_Get_count(long status, long type, int[] count);

    public static native int MPI_Waitall(int count, long requests, long statuses);

    public static native int MPI_Testall(int count, long requests, int[] flag, long statuses);

    public static native int MPI_Ibarrier(long comm, long request);

    public static native int MPI_Allgatherv(
            long out, int outCount, long outType, long in, long inCounts, long inStarts, long inType, long comm);
}
