package org.speckless.io;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.speckless.image.BadInputException;
import org.speckless.io.source.Bytes;
import org.speckless.io.source.FileErrors;
import org.speckless.io.source.Location;
import org.speckless.io.source.ReopenedSource;
import org.speckless.io.source.SpooledSource;
import org.speckless.io.source.WritableLocation;

/** The files that are read together: they share a cache and their notes, and are closed together. */
public final class Opening implements AutoCloseable {
    /** Well below the usual limit of a process. */
    private static final int MOST_OPEN_FILES = 200;

    private static final int MOST_LISTED = 40;

    public final Reading reading;
    public final BlockCache cache;

    /** What is read of complex samples. */
    public final ComplexPart part;

    private final Map<String, Bytes> files;
    private final Deque<AutoCloseable> open;
    private final Set<String> notes;
    private @Nullable Function<List<String>, String> chooser;
    private boolean choseDataset;

    public Opening(Reading reading) {
        this.reading = reading;
        cache = new BlockCache();
        part = ComplexPart.POWER;
        files = new HashMap<>();
        open = new ArrayDeque<>();
        notes = Collections.synchronizedSet(new LinkedHashSet<>());
    }

    /** The same open files, read for another part of their complex samples. It is closed with the first. */
    public Opening(Opening first, ComplexPart part) {
        reading = first.reading;
        cache = first.cache;
        this.part = part;
        files = first.files;
        open = first.open;
        notes = first.notes;
        chooser = first.chooser;
    }

    public Bytes bytes(Location file) {
        return files.computeIfAbsent(file.toString(), unused -> {
            if (!file.isFile()) {
                Path path = file.path();
                throw new BadInputException(file
                        + (file.isFolder() || (path != null && Files.exists(path))
                                ? " is not a regular file; name an image file."
                                : " does not exist; check its name and folder."));
            }
            try {
                boolean crowded = open.size() > MOST_OPEN_FILES && file instanceof WritableLocation;
                return new Bytes(file, keep(crowded ? new ReopenedSource(file) : file.open()));
            } catch (IOException e) {
                throw FileErrors.unreadable(file, e);
            }
        });
    }

    /** How a stream is unpacked. */
    @FunctionalInterface
    public interface Codec {
        InputStream decode(InputStream packed) throws IOException;
    }

    /** The rest of a file, unpacked to that length, or to its end if the length is negative. */
    public Bytes unpacked(Bytes file, long start, long length, Codec codec) {
        try {
            file.checkInside(start, 0);
            InputStream packed = new BufferedInputStream(file.stream(start, file.length() - start), 1 << 16);
            return new Bytes(file, keep(new SpooledSource(codec.decode(packed), length)));
        } catch (IOException e) {
            throw file.undecodable(e);
        }
    }

    public <T extends AutoCloseable> T keep(T resource) {
        open.push(resource);
        return resource;
    }

    /** Any thread may call this. */
    public void note(String sentence) {
        notes.add(sentence);
    }

    public void noteRounding() {
        note("Rounded the values to 32-bit floats, which hold about 7 digits.");
    }

    /** Some arise only as pixels are read. */
    public List<String> notes() {
        return new ArrayList<>(notes);
    }

    /** Has the user pick one of a file's images, in place of a refusal that lists them. */
    public void askWith(Function<List<String>, String> dialog) {
        chooser = dialog;
    }

    /** The index of the one name that is the wanted one or ends in it, or of the only name if none is wanted. */
    public int choose(List<String> names, String wanted, Object file) {
        choseDataset = true;
        int[] matches = IntStream.range(0, names.size())
                .filter(i -> wanted.isEmpty()
                        || ("/" + names.get(i))
                                .toLowerCase(Locale.ROOT)
                                .endsWith(("/" + wanted).toLowerCase(Locale.ROOT))
                        || names.get(i).equals(wanted)
                        || names.get(i).startsWith(wanted + " ("))
                .toArray();
        if (matches.length == 1) {
            return matches[0];
        }
        if (chooser != null && wanted.isEmpty()) {
            return names.indexOf(chooser.apply(names));
        }
        String listed = String.join(", ", names.subList(0, Math.min(MOST_LISTED, names.size())))
                + (names.size() > MOST_LISTED ? " and " + (names.size() - MOST_LISTED) + " more" : "");
        String cause = wanted.isEmpty()
                ? "several images"
                : (matches.length == 0 ? "no image" : "several images") + " called " + wanted;
        throw new BadInputException(file + " holds " + cause + "; name one with the option dataset: "
                + listed.replaceAll("\\p{Cntrl}", "?") + ".");
    }

    public boolean hasChosenDataset() {
        return choseDataset;
    }

    @Override
    public void close() {
        while (!open.isEmpty()) {
            try {
                open.pop().close();
            } catch (Exception e) {
                // Nothing was written to it, so nothing is lost.
            }
        }
    }
}
