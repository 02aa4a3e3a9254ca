package dev.conjugo.bench.report;

import dev.conjugo.simd.Simd;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.stream.Collectors;

/** What a figure was measured on. */
public final class Machine {
    private Machine() {}

    public static int cores() {
        return Runtime.getRuntime().availableProcessors();
    }

    /** Returns the paragraph that heads a command's tables. {@code peers} are names with versions. */
    public static String heading(Collection<String> peers) {
        String flags = ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
                .filter(flag -> flag.matches("-Xm.*|-XX:(.Use|NewRatio|MaxVectorSize).*"))
                .collect(Collectors.joining(" "));
        return cpu() + ", " + cores() + " cores; JDK " + System.getProperty("java.version")
                + (flags.isEmpty() ? "" : " (`" + flags + "`)") + "; " + Simd.kernels() + " kernels"
                + peers.stream().distinct().map(peer -> "; " + peer).collect(Collectors.joining()) + ".\n";
    }

    private static String cpu() {
        List<String> lines;
        try {
            lines = Files.readAllLines(Path.of("/proc/cpuinfo"));
        } catch (IOException notLinux) {
            lines = List.of();
        }
        return lines.stream()
                .filter(line -> line.startsWith("model name"))
                .map(line -> line.substring(line.indexOf(':') + 1).strip())
                .findFirst()
                .orElse(System.getProperty("os.arch"));
    }
}
