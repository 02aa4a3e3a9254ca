package dev.conjugo.sparse.internal.format.market;

import dev.conjugo.sparse.internal.format.text.Lines;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.LinkedBlockingQueue;

/**
 * Parses blocks on several threads. The caller alone reads the stream and collects the blocks, in order, so the result
 * and the first error do not depend on the threads. It parses too whenever it would otherwise wait.
 */
final class Pipeline implements AutoCloseable {
    /** Blocks in flight for each thread: more ride out a stall, fewer stay in the cache. */
    private static final int BLOCKS_PER_THREAD = 3;

    private final BlockingQueue<FutureTask<Block>> unclaimed = new LinkedBlockingQueue<>();
    private final Queue<FutureTask<Block>> inOrder = new ArrayDeque<>();
    private final List<Thread> workers = new ArrayList<>();
    private final int threads;

    private Pipeline(int threads) {
        this.threads = threads;
    }

    /** Parses the rest of the lines into {@code body}. A text of one block starts no thread. */
    static void parse(Lines lines, Header header, Body body, int threads) throws IOException {
        Block first = new Block(header);
        if (!first.fill(lines)) {
            return;
        }
        if (lines.isFinished()) {
            first.run();
            body.append(first);
            return;
        }
        try (Pipeline pipeline = new Pipeline(threads)) {
            pipeline.run(first, lines, header, body);
        }
    }

    private void run(Block first, Lines lines, Header header, Body body) throws IOException {
        Block block = first;
        IOException unreadable = null;
        for (boolean more = true; more; ) {
            submit(block);
            if (block.length < 0) {
                break;
            }
            block = inOrder.size() < BLOCKS_PER_THREAD * threads ? new Block(header) : collect(body);
            try {
                more = block.fill(lines);
            } catch (IOException e) {
                unreadable = e; // A parse error in earlier lines is reported first.
                more = false;
            }
        }
        while (!inOrder.isEmpty()) {
            collect(body);
        }
        if (unreadable != null) {
            throw unreadable;
        }
    }

    private void submit(Block block) {
        FutureTask<Block> task = new FutureTask<>(block, block);
        inOrder.add(task);
        unclaimed.add(task);
        if (workers.size() < threads - 1) {
            Thread worker = new Thread(this::work, "conjugo-reader");
            worker.setDaemon(true);
            workers.add(worker);
            worker.start();
        }
    }

    private Block collect(Body body) throws IOException {
        FutureTask<Block> oldest = inOrder.remove();
        for (FutureTask<Block> other; !oldest.isDone() && (other = unclaimed.poll()) != null; ) {
            other.run();
        }
        try {
            if (Thread.interrupted()) {
                throw new InterruptedException();
            }
            Block block = oldest.get();
            body.append(block);
            return block;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("interrupted while reading");
        } catch (ExecutionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw new IllegalStateException(e);
        }
    }

    private void work() {
        try {
            while (true) {
                unclaimed.take().run();
            }
        } catch (InterruptedException | OutOfMemoryError e) {
            // The pipeline has closed, or the heap is full. The caller parses whatever is unclaimed.
        }
    }

    @Override
    public void close() {
        unclaimed.clear();
        inOrder.clear();
        boolean interrupted = false;
        for (Thread worker : workers) {
            worker.interrupt();
            while (worker.isAlive()) {
                try {
                    worker.join();
                } catch (InterruptedException e) {
                    interrupted = true;
                }
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }
}
