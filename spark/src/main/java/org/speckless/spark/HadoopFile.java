package org.speckless.spark;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.nio.file.Paths;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;
import org.speckless.io.source.Draft;
import org.speckless.io.source.FileErrors;
import org.speckless.io.source.LocalFile;
import org.speckless.io.source.Location;
import org.speckless.io.source.PendingFile;
import org.speckless.io.source.Source;
import org.speckless.io.source.WritableLocation;

/** A location on any of Hadoop's file systems. A disk is used directly, which keeps Hadoop's checksum files off it. */
final class HadoopFile implements WritableLocation {
    final Path qualified;
    final FileSystem system;
    private final String given;
    private final Storage storage;
    private final @Nullable LocalFile local;

    HadoopFile(String given, Path qualified, FileSystem system, Storage storage) {
        this.given = given;
        this.qualified = qualified;
        this.system = system;
        this.storage = storage;
        local = "file".equals(qualified.toUri().getScheme())
                ? new LocalFile(Paths.get(qualified.toUri().getPath()))
                : null;
    }

    @Override
    public String name() {
        return qualified.getName();
    }

    @Override
    public HadoopFile parent() {
        int slash = given.lastIndexOf('/');
        if (qualified.isRoot() || !given.endsWith(name())) {
            return qualified.isRoot()
                    ? this
                    : storage.locate(qualified.getParent().toString());
        }
        return storage.locate(given.substring(0, slash + 1));
    }

    @Override
    public HadoopFile child(String name) {
        return storage.locate(given.isEmpty() || given.endsWith("/") ? given + name : given + "/" + name);
    }

    private @Nullable FileStatus status() {
        try {
            return system.getFileStatus(qualified);
        } catch (FileNotFoundException e) {
            return null;
        } catch (IOException e) {
            throw FileErrors.unreadable(this, storage.noted(e));
        }
    }

    @Override
    public boolean isFile() {
        return local != null
                ? local.isFile()
                : Optional.ofNullable(status()).filter(FileStatus::isFile).isPresent();
    }

    @Override
    public boolean isFolder() {
        return local != null
                ? local.isFolder()
                : Optional.ofNullable(status()).filter(FileStatus::isDirectory).isPresent();
    }

    @Override
    public List<Location> list() throws IOException {
        Stream<String> names = local != null
                ? local.list().stream().map(Location::name)
                : Stream.of(system.listStatus(qualified))
                        .map(file -> file.getPath().getName());
        return names.map(this::child).collect(Collectors.toList());
    }

    @Override
    public Source open() throws IOException {
        try {
            return local != null
                    ? local.open()
                    : new Ranges(system.getFileStatus(qualified).getLen(), system.open(qualified));
        } catch (IOException e) {
            throw storage.noted(e);
        }
    }

    @Override
    public java.nio.file.@Nullable Path path() {
        return local == null ? null : local.path();
    }

    @Override
    public boolean liesIn(Location folder) {
        return local == null || local.liesIn(folder);
    }

    @Override
    public void checkTarget(boolean overwrite) {
        WritableLocation.super.checkTarget(overwrite || storage.replaces);
    }

    @Override
    public Draft draft(boolean overwrite) {
        return local != null
                ? new PendingFile(local.path(), overwrite || storage.replaces, storage.run)
                : new Upload(this, overwrite, storage);
    }

    @Override
    public void makeFolder() throws IOException {
        if (local != null) {
            local.makeFolder();
        } else if (!system.mkdirs(qualified)) {
            throw new IOException("the file system refuses");
        }
    }

    @Override
    public void delete() throws IOException {
        if (!isFolder() || list().isEmpty()) {
            system.delete(qualified, false);
        }
    }

    @Override
    public String toString() {
        return given;
    }

    /** Reads only the bytes asked for. Headers come in many tiny reads, which share a page. */
    private final class Ranges implements Source {
        private static final int PAGE = 1 << 16;

        private final long length;
        private final FSDataInputStream stream;
        private byte[] page = new byte[0];
        private long pageStart;

        Ranges(long length, FSDataInputStream stream) {
            this.length = length;
            this.stream = stream;
        }

        @Override
        public long length() {
            return length;
        }

        @Override
        public void read(long position, byte[] bytes, int offset, int size) throws IOException {
            try {
                if (size >= PAGE) {
                    stream.readFully(position, bytes, offset, size);
                } else {
                    readSmall(position, bytes, offset, size);
                }
            } catch (IOException e) {
                throw storage.noted(e);
            }
        }

        private synchronized void readSmall(long position, byte[] bytes, int offset, int size) throws IOException {
            if (position < pageStart || position + size > pageStart + page.length) {
                byte[] next = new byte[(int) Math.min(PAGE, length - position)];
                stream.readFully(position, next);
                page = next;
                pageStart = position;
            }
            System.arraycopy(page, (int) (position - pageStart), bytes, offset, size);
        }

        @Override
        public void close() throws IOException {
            stream.close();
        }
    }
}
