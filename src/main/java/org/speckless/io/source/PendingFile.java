package org.speckless.io.source;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.speckless.image.BadInputException;

/** A file written beside its target and renamed when complete, so that no failure leaves part of one in its place. */
public final class PendingFile implements Draft {
    public static final String PART = ".speckless-";

    private static final int LARGEST_WRITE = 1 << 20;
    private static final long LONGEST_PAUSE_MILLIS = 1500;

    private final Path target;
    private final boolean overwrite;
    private final Path part;
    private final FileChannel channel;
    private final Thread cleanUpOnExit = new Thread(this::discard);

    public PendingFile(Path target, boolean overwrite) {
        this(target, overwrite, "");
    }

    public PendingFile(Path target, boolean overwrite, String run) {
        new LocalFile(target).checkTarget(overwrite);
        this.overwrite = overwrite;
        try {
            // Replace the file that a link points to, not the link.
            this.target = Files.isSymbolicLink(target) && Files.exists(target) ? target.toRealPath() : target;
            part = this.target.resolveSibling(partName(run));
            channel = FileChannel.open(part, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
        } catch (IOException e) {
            throw FileErrors.unwritable(target, e);
        }
        copyPermissions();
        Runtime.getRuntime().addShutdownHook(cleanUpOnExit);
    }

    /** A new hidden name. The run's own mark lets it find what a killed process of its own left behind. */
    public static String partName(String run) {
        return PART + run + Long.toHexString(new Random().nextLong()) + ".part";
    }

    @Override
    public void checkRoom(long bytes) {
        long room = part.toFile().getUsableSpace();
        if (room > 0 && bytes > room) {
            throw new BadInputException(target + " needs " + (bytes >> 20) + " MB but its disk has " + (room >> 20)
                    + " MB free; make room, or write somewhere else.");
        }
    }

    @Override
    public void write(long position, byte[] bytes, int length) {
        try {
            // Java copies each write to a native buffer of its size, which it then keeps.
            for (int done = 0; done < length; ) {
                done += channel.write(
                        ByteBuffer.wrap(bytes, done, Math.min(LARGEST_WRITE, length - done)), position + done);
            }
        } catch (IOException e) {
            throw FileErrors.unwritable(target, e);
        }
    }

    @Override
    public void commit() {
        try {
            channel.close();
        } catch (IOException e) {
            throw FileErrors.unwritable(target, e);
        }
        try {
            patiently(() -> {
                new LocalFile(target).checkTarget(overwrite);
                Files.move(part, target, StandardCopyOption.ATOMIC_MOVE);
            });
        } catch (IOException e) {
            throw FileErrors.notReplaced(target, e);
        }
    }

    interface Renaming {
        void run() throws IOException;
    }

    /** Windows renames no file that is open, nor onto one, and its virus scanner opens each new file for a moment. */
    static void patiently(Renaming renaming) throws IOException {
        for (long pause = 10; ; pause *= 2) {
            try {
                renaming.run();
                return;
            } catch (FileSystemException e) {
                if (e instanceof NoSuchFileException || pause > LONGEST_PAUSE_MILLIS) {
                    throw e;
                }
            }
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(pause));
        }
    }

    /** Before anything is written, so that a private file's replacement is never readable by others. */
    private void copyPermissions() {
        try {
            if (Files.exists(target)) {
                Files.setPosixFilePermissions(part, Files.getPosixFilePermissions(target));
            }
        } catch (IOException | UnsupportedOperationException e) {
            // This file system has no such permissions.
        }
    }

    @Override
    public void close() {
        discard();
        try {
            channel.close();
            Runtime.getRuntime().removeShutdownHook(cleanUpOnExit);
        } catch (IOException | IllegalStateException e) {
            // The file is gone or in place; if Java is exiting, the hook does no harm.
        }
    }

    private void discard() {
        try {
            // The channel stays open meanwhile, or a worker would report its closing as a failure.
            Files.deleteIfExists(part);
        } catch (IOException e) {
            // The failure that led here is the one to report.
        }
    }
}
