package org.speckless.io.source;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.speckless.image.BadInputException;
import org.speckless.image.Words;

/** A location on this machine's disks. */
public final class LocalFile implements WritableLocation {
    private final Path path;

    public LocalFile(Path path) {
        this.path = path;
    }

    @Override
    public String name() {
        return String.valueOf((path.endsWith(".") || path.endsWith("..")
                        ? path.toAbsolutePath().normalize()
                        : path)
                .getFileName());
    }

    @Override
    public LocalFile parent() {
        Path parent = path.getParent();
        return new LocalFile(parent != null ? parent : path.isAbsolute() ? path : Paths.get(""));
    }

    @Override
    public LocalFile child(String name) {
        try {
            return new LocalFile(path.resolve(name));
        } catch (InvalidPathException e) {
            throw new BadInputException(
                    Words.quoted(name) + " is not a valid file name here; rename it, or use a UTF-8 locale.");
        }
    }

    @Override
    public boolean isFile() {
        return path.toFile().isFile();
    }

    @Override
    public boolean isFolder() {
        return Files.isDirectory(path);
    }

    @Override
    public boolean exists() {
        return Files.exists(path);
    }

    @Override
    public List<Location> list() throws IOException {
        try (Stream<Path> files = Files.list(path)) {
            return files.map(LocalFile::new).collect(Collectors.toList());
        }
    }

    @Override
    public Source open() throws IOException {
        return new ChannelSource(FileChannel.open(path));
    }

    @Override
    public Path path() {
        return path;
    }

    @Override
    public boolean liesIn(Location folder) {
        try {
            return !exists()
                    || path.toRealPath()
                            .startsWith(Objects.requireNonNull(folder.path()).toRealPath());
        } catch (IOException e) {
            throw FileErrors.unreadable(path, e);
        }
    }

    @Override
    public Draft draft(boolean overwrite) {
        return new PendingFile(path, overwrite);
    }

    @Override
    public void makeFolder() throws IOException {
        if (!isFolder()) {
            Files.createDirectories(path);
        }
    }

    @Override
    public void delete() throws IOException {
        if (!isFolder() || list().isEmpty()) {
            Files.deleteIfExists(path);
        }
    }

    @Override
    public String toString() {
        return path.toString();
    }
}
