package dev.conjugo.mpi.internal.binding;

import com.sun.jna.Function;
import com.sun.jna.Native;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import com.sun.jna.Pointer;
import java.util.List;

/** All that is particular to Open MPI's mpi.h: a handle is the address of a global object, and the constants below. */
public final class OpenMpi {
    /** The system property that names the library, if the loader would not find it. */
    public static final String LIBRARY_PROPERTY = "conjugo.mpi.library";

    public static final int HANDLE_BYTES = 8;
    public static final int ANY_SOURCE = -1;
    public static final int THREAD_SERIALIZED = 2;
    public static final long STATUS_IGNORE = 0;

    /** MPI_Status is the ints source, tag, error and cancelled, and then a size_t. */
    public static final int STATUS_BYTES = 24;

    public static final int STATUS_SOURCE = 0;

    /** Room for any string that MPI returns, even the version of another implementation. */
    public static final int MAX_STRING = 8192;

    public final long world;
    public final long nullCommunicator;
    public final long errorsReturn;
    public final long float64;
    public final long int64;
    public final long int32;

    private OpenMpi(NativeLibrary library) {
        world = address(library, "ompi_mpi_comm_world");
        nullCommunicator = address(library, "ompi_mpi_comm_null");
        errorsReturn = address(library, "ompi_mpi_errors_return");
        float64 = address(library, "ompi_mpi_double");
        int64 = address(library, "ompi_mpi_int64_t");
        int32 = address(library, "ompi_mpi_int32_t");
    }

    /** Loads the library and binds {@link Mpi} to it, or throws {@link IllegalStateException} saying what to install. */
    public static synchronized OpenMpi load() {
        try {
            if (Native.POINTER_SIZE != HANDLE_BYTES || Platform.isWindows()) {
                throw new IllegalStateException("MPI needs a 64-bit JVM on Linux or macOS");
            }
            leaveSignalsToTheJvm();
            NativeLibrary library = open();
            requireOpenMpi(library);
            if (!Native.registered(Mpi.class)) {
                Native.register(Mpi.class, library);
            }
            return new OpenMpi(library);
        } catch (LinkageError e) {
            String cause = String.valueOf(e.getMessage()).lines().findFirst().orElse("");
            throw new NoOpenMpiException("cannot load MPI (" + cause.replaceFirst(":$", "") + ")", e);
        }
    }

    /** Stops the network libraries from handling signals: the JVM uses SIGSEGV, which they would treat as a crash. */
    private static void leaveSignalsToTheJvm() {
        Function setenv = NativeLibrary.getInstance(Platform.C_LIBRARY_NAME).getFunction("setenv");
        setenv.invokeInt(new Object[] {"UCX_ERROR_SIGNALS", "", 0});
        for (String name : List.of("IPATH_NO_BACKTRACE", "HFI_NO_BACKTRACE")) {
            setenv.invokeInt(new Object[] {name, "1", 0});
        }
    }

    /** Opens libmpi, trying the versioned name first: the plain one may be missing or belong to another MPI. */
    private static NativeLibrary open() {
        String named = System.getProperty(LIBRARY_PROPERTY);
        if (named != null) {
            return NativeLibrary.getInstance(named);
        }
        try {
            return NativeLibrary.getInstance("libmpi.so.40");
        } catch (UnsatisfiedLinkError e) {
            return NativeLibrary.getInstance("mpi");
        }
    }

    private static void requireOpenMpi(NativeLibrary library) {
        byte[] text = new byte[MAX_STRING];
        library.getFunction("MPI_Get_library_version").invokeInt(new Object[] {text, new int[1]});
        String version = Native.toString(text).lines().findFirst().orElse("").replaceAll("\\s+", " ");
        if (!version.startsWith("Open MPI")) {
            throw new NoOpenMpiException("only Open MPI is supported, but the library is " + version, null);
        }
    }

    private static long address(NativeLibrary library, String symbol) {
        return Pointer.nativeValue(library.getGlobalVariableAddress(symbol));
    }
}
