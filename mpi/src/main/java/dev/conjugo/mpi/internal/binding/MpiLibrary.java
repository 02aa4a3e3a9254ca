package dev.conjugo.mpi.internal.binding;

import com.sun.jna.Function;
import com.sun.jna.Native;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The MPI that this process uses, which is found at run time.
 *
 * @param version the first line of its own description
 */
public record MpiLibrary(Abi abi, String version) {
    /** The system property that names the library, if the loader would not find it. */
    public static final String PROPERTY = "conjugo.mpi.library";

    // Versioned names come first: the plain one may be missing, or belong to another MPI.
    private static final List<String> OPEN_MPI = List.of("libmpi.so.40");
    private static final List<String> MPICH = List.of("libmpich.so.12", "libmpi.so.12", "libmpi_cray.so.12");

    /** Where Homebrew, on Apple's and Intel's processors, and MacPorts put it. The loader of macOS looks in none of them for a JVM. */
    private static final List<String> MAC = List.of(
            "/opt/homebrew/lib/libmpi.dylib",
            "/usr/local/lib/libmpi.dylib",
            "/opt/local/lib/openmpi-mp/libmpi.dylib",
            "/opt/local/lib/mpich-mp/libmpi.dylib");

    private static @Nullable MpiLibrary loaded;

    /** Loads the library and binds {@link Mpi} to it, or throws {@link IllegalStateException} saying what to install. */
    public static synchronized MpiLibrary load() {
        try {
            if (loaded == null) {
                loaded = bind();
            }
            return loaded;
        } catch (LinkageError e) {
            String cause = String.valueOf(e.getMessage()).lines().findFirst().orElse("");
            throw new NoMpiException("cannot load MPI (" + cause.replaceFirst(":$", "") + ")", e);
        }
    }

    private static MpiLibrary bind() {
        if (Native.POINTER_SIZE != Long.BYTES || Platform.isWindows()) {
            throw new IllegalStateException("MPI needs a 64-bit JVM on Linux or macOS");
        }
        leaveSignalsToTheJvm();
        NativeLibrary library = open();
        byte[] text = new byte[Abi.MAX_STRING];
        library.getFunction("MPI_Get_library_version").invokeInt(new Object[] {text, new int[1]});
        String version = Native.toString(text)
                .lines()
                .findFirst()
                .orElse("")
                .replaceAll("\\s+", " ")
                .replaceFirst(",.*", "");
        Abi abi = Abi.of(library, version);
        if (abi == null) {
            throw new NoMpiException(
                    "only Open MPI and the MPICH family are supported, but the library is " + version, null);
        }
        Native.register(Mpi.class, library);
        return new MpiLibrary(abi, version);
    }

    /** Stops the network libraries from handling signals: the JVM uses SIGSEGV, which they would treat as a crash. */
    private static void leaveSignalsToTheJvm() {
        Function setenv = NativeLibrary.getInstance(Platform.C_LIBRARY_NAME).getFunction("setenv");
        setenv.invokeInt(new Object[] {"UCX_ERROR_SIGNALS", "", 0});
        for (String name : List.of("IPATH_NO_BACKTRACE", "HFI_NO_BACKTRACE")) {
            setenv.invokeInt(new Object[] {name, "1", 0});
        }
    }

    /** Takes the library that was named, or the one that a host program has, or else the first that suits the launcher. */
    private static NativeLibrary open() {
        String named = System.getProperty(PROPERTY);
        if (named != null) {
            return NativeLibrary.getInstance(named);
        }
        if (processHasMpi()) {
            return NativeLibrary.getProcess();
        }
        for (String name : candidates(new Launcher(System.getenv()), Platform.isMac())) {
            try {
                return NativeLibrary.getInstance(name);
            } catch (UnsatisfiedLinkError absent) {
                // The last attempt, below, gives the error.
            }
        }
        return NativeLibrary.getInstance("mpi");
    }

    private static boolean processHasMpi() {
        try {
            NativeLibrary.getProcess().getFunction("MPI_Initialized");
            return true;
        } catch (UnsatisfiedLinkError absent) {
            return false;
        }
    }

    static List<String> candidates(Launcher launcher, boolean mac) {
        if (mac) {
            return MAC;
        }
        List<String> names = new ArrayList<>(OPEN_MPI);
        names.addAll(launcher.suitsMpich() ? 0 : names.size(), MPICH);
        return names;
    }
}
