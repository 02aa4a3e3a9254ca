package dev.conjugo.sparse.io;

import dev.conjugo.sparse.internal.format.output.AtomicFile;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.zip.GZIPOutputStream;

/** Sends a writer's bytes to a file, through gzip if the name asks for it. */
final class Output {
    private Output() {}

    static void write(Path file, AtomicFile.Content content) throws IOException {
        if (!endsWith(file, ".gz")) {
            AtomicFile.write(file, content);
            return;
        }
        AtomicFile.write(file, out -> {
            try (OutputStream gzip = new Gzip(out)) {
                content.writeTo(gzip);
            }
        });
    }

    static boolean endsWith(Path file, String ending) {
        String name = file.toString();
        return name.regionMatches(true, name.length() - ending.length(), ending, 0, ending.length());
    }

    /** A gzip stream whose {@code close} leaves the underlying stream open. */
    private static final class Gzip extends GZIPOutputStream {
        Gzip(OutputStream out) throws IOException {
            super(out, 1 << 16);
        }

        @Override
        public void close() throws IOException {
            try {
                finish();
            } finally {
                def.end();
            }
        }
    }
}
