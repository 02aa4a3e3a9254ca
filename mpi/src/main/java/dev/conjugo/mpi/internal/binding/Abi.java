package dev.conjugo.mpi.internal.binding;

import com.sun.jna.NativeLibrary;
import com.sun.jna.Pointer;
import java.nio.ByteOrder;
import java.util.function.IntToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * All that differs between the mpi.h of Open MPI and that of the MPICH family. A handle is passed as a {@code long}: in the one it is an address, and in the other an int.
 *
 * @param statusSource where an MPI_Status has its source, in bytes
 * @param communicator returns the communicator of a Fortran handle, or 0 if it is plainly none
 */
public record Abi(
        int handleBytes,
        long world,
        long errorsReturn,
        long float64,
        int anySource,
        long statusIgnore,
        int statusSource,
        IntToLongFunction communicator) {
    /** The value of MPI_THREAD_SERIALIZED in both. */
    public static final int THREAD_SERIALIZED = 2;

    /** Room for an MPI_Status of either. */
    static final int STATUS_BYTES = 24;

    /** Room for any string that MPI returns. */
    static final int MAX_STRING = 8192;

    /** The start of the version string of each MPI that keeps to MPICH's ABI. */
    private static final String MPICH_FAMILY =
            "(MPICH|MVAPICH|Intel\\(R\\) MPI|MPI VERSION ?: CRAY MPICH|ParaStation).*";

    /** Returns the ABI of the library with this version string, or null if it is neither. */
    static @Nullable Abi of(NativeLibrary library, String version) {
        if (version.startsWith("Open MPI")) {
            return openMpi(library);
        }
        return version.matches(MPICH_FAMILY) && ByteOrder.nativeOrder() == ByteOrder.LITTLE_ENDIAN ? mpich() : null;
    }

    private static Abi openMpi(NativeLibrary library) {
        long none = address(library, "ompi_mpi_comm_null");
        return new Abi(
                Long.BYTES,
                address(library, "ompi_mpi_comm_world"),
                address(library, "ompi_mpi_errors_return"),
                address(library, "ompi_mpi_double"),
                -1,
                0,
                0,
                handle -> {
                    long found = library.getFunction("MPI_Comm_f2c").invokeLong(new Object[] {handle});
                    return found == none ? 0 : found;
                });
    }

    /** A program that is linked to the library holds the live copies of the objects that it names, so the process is asked first. */
    private static long address(NativeLibrary library, String symbol) {
        try {
            return Pointer.nativeValue(NativeLibrary.getProcess().getGlobalVariableAddress(symbol));
        } catch (UnsatisfiedLinkError notGlobal) {
            return Pointer.nativeValue(library.getGlobalVariableAddress(symbol));
        }
    }

    /** A handle's top two bits are not both 0 unless it is null, and the next four give its kind. */
    private static Abi mpich() {
        return new Abi(
                Integer.BYTES,
                0x44000000,
                0x54000001,
                0x4c00080b,
                -2,
                1,
                8,
                handle -> (handle >>> 30) != 0 && ((handle >>> 26) & 15) == 1 ? handle : 0);
    }

    /** Returns the handle that MPI wrote at the start of a word. */
    long handle(long word) {
        return handleBytes == Long.BYTES ? word : (int) word;
    }
}
