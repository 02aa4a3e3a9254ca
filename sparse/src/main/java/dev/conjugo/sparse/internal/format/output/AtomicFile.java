package dev.conjugo.sparse.internal.format.output;

import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.BufferedOutputStream;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.util.concurrent.ThreadLocalRandom;

/**
 * Writes a file beside its destination and then moves it there. A symbolic link stays, and its target is replaced. A
 * device, a pipe or an open descriptor such as {@code /dev/stdout} cannot be replaced, and is written directly.
 */
public final class AtomicFile {
    private static final int MOST_LINKS = 40;

    /** Writes a file's bytes, and leaves the stream open. */
    public interface Content {
        void writeTo(OutputStream out) throws IOException;
    }

    private AtomicFile() {}

    public static void write(Path path, Content content) throws IOException {
        Path target = path.toAbsolutePath();
        for (int links = 0; ; links++) {
            Path folder = target.getParent();
            if (folder == null || Files.isDirectory(target)) {
                throw new FileSystemException(path.toString(), null, "is a directory");
            }
            if (!Files.isDirectory(folder)) {
                throw new NoSuchFileException(path.toString(), null, "its directory does not exist");
            }
            if (holdsDescriptors(folder.toRealPath())) {
                writeDescriptor(target, content);
                return;
            }
            if (!Files.isSymbolicLink(target)) {
                break;
            }
            if (links == MOST_LINKS) {
                throw new FileSystemException(path.toString(), null, "too many levels of symbolic links");
            }
            target = folder.resolve(Files.readSymbolicLink(target));
        }
        if (Files.exists(target) && !Files.isRegularFile(target)) {
            writeDirectly(target, content);
        } else {
            replace(path, target, content);
        }
    }

    private static boolean holdsDescriptors(Path folder) {
        String name = folder.toString();
        return name.equals("/dev/fd")
                || (name.startsWith("/proc/")
                        && name.equals("/proc/" + ProcessHandle.current().pid() + "/fd"));
    }

    /**
     * Writes to an open descriptor. Reopening a standard stream would give it a second file position, and later output
     * would overwrite this.
     */
    private static void writeDescriptor(Path target, Content content) throws IOException {
        if (target.endsWith("1") || target.endsWith("2")) {
            send(content, new FileOutputStream(target.endsWith("1") ? FileDescriptor.out : FileDescriptor.err));
        } else {
            writeDirectly(target, content);
        }
    }

    private static void writeDirectly(Path target, Content content) throws IOException {
        try (OutputStream out = Files.newOutputStream(target, WRITE, APPEND)) {
            send(content, out);
        }
    }

    private static void replace(Path path, Path target, Content content) throws IOException {
        boolean exists = Files.exists(target);
        if (exists && !Files.isWritable(target)) {
            throw new AccessDeniedException(path.toString(), null, "is read-only");
        }
        // Files.createTempFile would hide the result from everyone but its owner.
        Path temporary = target.resolveSibling(
                ".conjugo-" + Long.toHexString(ThreadLocalRandom.current().nextLong()) + ".tmp");
        FileChannel channel = create(temporary, path);
        try {
            try (channel) {
                if (exists) {
                    copyAccess(target, temporary);
                }
                send(content, Channels.newOutputStream(channel));
                channel.force(false);
            }
            Files.move(temporary, target, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(temporary);
        }
    }

    /** Creates the temporary file. A failure names the destination, since the user never chose the temporary name. */
    private static FileChannel create(Path temporary, Path path) throws IOException {
        try {
            return FileChannel.open(temporary, CREATE_NEW, WRITE);
        } catch (FileSystemException e) {
            String reason =
                    "cannot create a file in its directory" + (e.getReason() == null ? "" : ": " + e.getReason());
            IOException named = e instanceof AccessDeniedException
                    ? new AccessDeniedException(path.toString(), null, reason)
                    : new FileSystemException(path.toString(), null, reason);
            named.initCause(e);
            throw named;
        }
    }

    private static void copyAccess(Path from, Path to) throws IOException {
        PosixFileAttributeView view = Files.getFileAttributeView(to, PosixFileAttributeView.class);
        if (view != null) {
            PosixFileAttributes old = Files.readAttributes(from, PosixFileAttributes.class);
            try {
                view.setPermissions(old.permissions());
                view.setGroup(old.group());
                view.setOwner(old.owner());
            } catch (FileSystemException e) {
                // Few users may give a file away, and some file systems have no permissions at all.
            }
        }
    }

    private static void send(Content content, OutputStream out) throws IOException {
        OutputStream buffered = new BufferedOutputStream(out, 1 << 16);
        content.writeTo(buffered);
        buffered.flush();
    }
}
