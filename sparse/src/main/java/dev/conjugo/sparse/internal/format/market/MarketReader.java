package dev.conjugo.sparse.internal.format.market;

import dev.conjugo.sparse.internal.format.Contents;
import dev.conjugo.sparse.internal.format.Grid;
import dev.conjugo.sparse.internal.format.text.Lines;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Reads real Matrix Market files (Boisvert, Pozo and Remington, NISTIR 5935, 1996). */
public final class MarketReader {
    /** One thread reads the stream, and cannot keep more than about this many parsing threads busy. */
    private static final int MOST_THREADS = 8;

    /** The heap required for each additional thread and its blocks. */
    private static final long HEAP_PER_THREAD = 64L << 20;

    private MarketReader() {}

    /** Tells whether a banner is among these lines. One that is out of place is an error, never a comment. */
    public static boolean recognises(List<String> firstLines) {
        for (String line : firstLines) {
            if (Header.isBanner(line)) {
                return true;
            }
        }
        return false;
    }

    public static Contents read(Lines lines) throws IOException {
        Runtime runtime = Runtime.getRuntime();
        long affordable = Math.min(MOST_THREADS, 1 + runtime.maxMemory() / HEAP_PER_THREAD);
        return read(lines, (int) Math.min(runtime.availableProcessors(), affordable));
    }

    static Contents read(Lines lines, int threads) throws IOException {
        Header header = Header.read(lines);
        Body body = new Body(header, lines.number());
        Pipeline.parse(lines, header, body, threads);
        List<String> warnings = new ArrayList<>();
        Grid grid = body.finish(warnings);
        return new Contents("Matrix Market", grid, header.pattern(), List.of(), header.comments(), warnings);
    }
}
