package dev.conjugo.bench.process;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;

/**
 * A program that stays alive between rounds. It sleeps until a line comes on standard input, answers with a line of
 * {@code ok} and numbers, and ends when its input does. Whatever else it prints is kept for the message if it dies.
 */
public final class Driver implements AutoCloseable {
    private static final int KEPT_CHARACTERS = 1000;

    private final Process process;
    private final Writer input;

    /** The replies, and then an empty one for the end of the output. */
    private final BlockingQueue<Optional<String>> replies = new LinkedBlockingQueue<>();

    /** The output other than replies. Only the listener writes it, and it is read after the output has ended. */
    private final StringBuilder chatter = new StringBuilder();

    public Driver(List<String> command, Map<String, String> environment) {
        ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
        builder.environment().putAll(environment);
        try {
            process = builder.start();
        } catch (IOException e) {
            throw new ProgramException("cannot run " + command.get(0), e);
        }
        input = process.outputWriter(StandardCharsets.UTF_8);
        Thread listener = new Thread(this::listen, "driver-output");
        listener.setDaemon(true);
        listener.start();
    }

    private void listen() {
        try (BufferedReader output = process.inputReader(StandardCharsets.UTF_8)) {
            for (String line = output.readLine(); line != null; line = output.readLine()) {
                if (line.equals("ok") || line.startsWith("ok ")) {
                    replies.add(Optional.of(line));
                } else if (chatter.length() < KEPT_CHARACTERS) {
                    chatter.append('\n').append(line);
                }
            }
        } catch (IOException e) {
            chatter.append('\n').append(e.getMessage());
        }
        replies.add(Optional.empty());
    }

    public boolean isAlive() {
        return process.isAlive();
    }

    /** Returns the numbers of the reply, however long it takes. */
    public double[] ask(String line) {
        return ask(line, Double.POSITIVE_INFINITY).orElseThrow();
    }

    /** Returns the numbers of the reply or, having ended the program, nothing if none came in time. */
    public Optional<double[]> ask(String line, double limitSeconds) {
        try {
            input.write(line + "\n");
            input.flush();
        } catch (IOException e) {
            kill(); // The program's output explains more than the broken pipe does.
        }
        try {
            Optional<String> reply = replies.poll((long) (limitSeconds * 1e9), TimeUnit.NANOSECONDS);
            if (reply == null) {
                kill();
                return Optional.empty();
            }
            if (reply.isEmpty()) {
                replies.add(reply);
                kill();
                throw new ProgramException("the driver ended on \"" + line + "\"" + chatter);
            }
            return reply.map(text -> Arrays.stream(text.split(" "))
                    .skip(1)
                    .mapToDouble(Double::parseDouble)
                    .toArray());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new ProgramException("interrupted while waiting for a driver", e);
        }
    }

    /** Ends the ranks first, so that mpirun clears away their shared memory as it goes. */
    private void kill() {
        List<ProcessHandle> ranks = process.descendants().toList();
        ranks.forEach(ProcessHandle::destroyForcibly);
        if (ranks.isEmpty() || !ends()) {
            process.toHandle().destroyForcibly();
        }
        process.onExit().join();
    }

    private boolean ends() {
        try {
            return process.waitFor(5, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return false;
        }
    }

    @Override
    public void close() {
        try {
            input.close();
        } catch (IOException e) {
            kill();
        }
        if (!ends()) {
            kill();
        }
    }
}
