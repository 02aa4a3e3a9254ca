package dev.conjugo.bench.contender;

import dev.conjugo.bench.process.ProgramException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** The contenders of one command, without those that this machine lacks. */
public final class Contenders implements AutoCloseable {
    private final List<Contender> contenders = new ArrayList<>();

    public Contenders(List<String> names, Function<String, Contender> create, PrintWriter log) {
        for (String name : names.stream().distinct().toList()) {
            try {
                contenders.add(create.apply(name));
            } catch (ProgramException e) {
                log.println("Skipping " + name + ": " + e.getMessage());
            }
        }
    }

    public List<Contender> list() {
        return List.copyOf(contenders);
    }

    public List<String> names() {
        return contenders.stream().map(Contender::name).toList();
    }

    public List<String> versions() {
        return contenders.stream()
                .map(Contender::version)
                .filter(version -> !version.isEmpty())
                .toList();
    }

    @Override
    public void close() {
        contenders.forEach(Contender::close);
    }
}
