package dev.conjugo.simd.internal.kernel;

import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.Optional;

/** Tells which compiler this JVM ends with. Without its intrinsics, the Vector API is far slower than plain loops. */
final class Compilers {
    /** The first release whose Graal compiler has them. */
    private static final int GRAAL_WITH_VECTORS = 25;

    private Compilers() {}

    static boolean haveVectorIntrinsics() {
        String mode = System.getProperty("java.vm.info", "");
        if (mode.contains("interpreted")
                || mode.contains("emulated-client")
                || !System.getProperty("java.vm.name", "").contains("Server VM")) {
            return false;
        }
        boolean graal = System.getProperty("java.vendor.version", "").contains("GraalVM");
        return allow(flags(), graal, Runtime.version().feature());
    }

    /** A runtime image may lack the module that lists them. */
    private static List<String> flags() {
        Optional<Module> management = ModuleLayer.boot().findModule("java.management");
        return management.isEmpty()
                ? List.of()
                : ManagementFactory.getRuntimeMXBean().getInputArguments();
    }

    /** Judges a server VM by its flags, of which the last of a kind wins. */
    static boolean allow(List<String> flags, boolean graalByDefault, int release) {
        boolean graal = graalByDefault;
        boolean tiered = true;
        boolean stopsEarly = false;
        for (String flag : flags) {
            if (flag.endsWith("UseJVMCICompiler") || flag.endsWith("UseGraalJIT")) {
                graal = flag.contains("+");
            } else if (flag.endsWith("TieredCompilation")) {
                tiered = flag.contains("+");
            } else if (flag.contains("TieredStopAtLevel=")) {
                stopsEarly = !flag.endsWith("=4");
            }
        }
        return !(tiered && stopsEarly) && (!graal || release >= GRAAL_WITH_VECTORS);
    }
}
