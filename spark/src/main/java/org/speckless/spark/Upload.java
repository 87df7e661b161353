package org.speckless.spark;

import java.io.File;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FileContext;
import org.apache.hadoop.fs.Options;
import org.apache.hadoop.fs.Path;
import org.speckless.image.BadInputException;
import org.speckless.io.source.Draft;
import org.speckless.io.source.FileErrors;
import org.speckless.io.source.PendingFile;

/** A result that is put together on this machine's disk, since a TIFF's header is written last, and then sent whole. */
final class Upload implements Draft {
    private final HadoopFile target;
    private final boolean overwrite;
    private final Storage storage;
    private final FileChannel spool;

    Upload(HadoopFile target, boolean overwrite, Storage storage) {
        this.target = target;
        this.overwrite = overwrite;
        this.storage = storage;
        try {
            spool = FileChannel.open(
                    Files.createTempFile("speckless", ".tmp"),
                    StandardOpenOption.READ,
                    StandardOpenOption.WRITE,
                    StandardOpenOption.DELETE_ON_CLOSE);
        } catch (IOException e) {
            throw failure(e);
        }
    }

    @Override
    public void checkRoom(long bytes) {
        File folder = new File(System.getProperty("java.io.tmpdir"));
        if (bytes > folder.getUsableSpace()) {
            throw failure(new IOException("it needs " + (bytes >> 20) + " MB in " + folder + " first"));
        }
    }

    @Override
    public void write(long position, byte[] bytes, int length) {
        try {
            for (int done = 0; done < length; ) {
                done += spool.write(ByteBuffer.wrap(bytes, done, Math.min(1 << 20, length - done)), position + done);
            }
        } catch (IOException e) {
            throw failure(e);
        }
    }

    @Override
    public void commit() {
        target.checkTarget(overwrite);
        try {
            // An object appears only when it is complete, and renaming one would copy it.
            if (target.system.hasPathCapability(target.qualified, "fs.capability.outputstream.abortable")) {
                sendObject();
            } else {
                sendAndRename();
            }
        } catch (IOException e) {
            throw failure(e);
        }
    }

    private void sendObject() throws IOException {
        try (FSDataOutputStream out = target.system.create(target.qualified, true)) {
            try {
                send(out);
            } catch (IOException | RuntimeException | Error e) {
                out.abort();
                throw e;
            }
        }
    }

    private void sendAndRename() throws IOException {
        Path part = new Path(target.qualified.getParent(), PendingFile.partName(storage.run));
        try {
            try (FSDataOutputStream out = target.system.create(part, false)) {
                send(out);
            }
            FileContext.getFileContext(target.qualified.toUri(), storage.configuration())
                    .rename(part, target.qualified, Options.Rename.OVERWRITE);
        } finally {
            target.system.delete(part, false);
        }
    }

    private void send(FSDataOutputStream out) throws IOException {
        ByteBuffer buffer = ByteBuffer.allocate(1 << 20);
        for (long done = 0; spool.read(buffer, done) > 0; buffer = ByteBuffer.wrap(buffer.array())) {
            out.write(buffer.array(), 0, buffer.position());
            done += buffer.position();
        }
    }

    private BadInputException failure(IOException cause) {
        return FileErrors.unwritable(target, storage.noted(cause));
    }

    @Override
    public void close() {
        try {
            spool.close();
        } catch (IOException e) {
            // The result has been sent, or is not wanted.
        }
    }
}
