package dev.conjugo.mpi.internal.group;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;

/** Divides a machine's cores among the ranks on it. */
public final class Cores {
    private Cores() {}

    /** Returns the cores that this rank may run on, over the ranks that are bound to the same ones. Collective. */
    public static int share(Group group) {
        long place = ((long) group.link().host().hashCode() << 32) + binding().hashCode();
        long sharing = Arrays.stream(group.gather(place))
                .filter(other -> other[0] == place)
                .count();
        return (int) Math.max(1, Runtime.getRuntime().availableProcessors() / sharing);
    }

    private static String binding() {
        try {
            return Files.readAllLines(Path.of("/proc/self/status")).stream()
                    .filter(line -> line.startsWith("Cpus_allowed_list"))
                    .findFirst()
                    .orElse("");
        } catch (IOException e) {
            return ""; // Only Linux binds ranks.
        }
    }
}
