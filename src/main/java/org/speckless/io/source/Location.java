package org.speckless.io.source;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.speckless.image.BadInputException;
import org.speckless.image.Words;

/** The name of a file or folder, which need not exist. Its text is what messages call it. */
public interface Location {
    /** The last part of the name. */
    String name();

    Location parent();

    Location child(String name);

    boolean isFile();

    boolean isFolder();

    List<Location> list() throws IOException;

    Source open() throws IOException;

    /** For libraries that take nothing else; null unless it is on this machine's disk. */
    default @Nullable Path path() {
        return null;
    }

    /** The file beside this one, whose name has the given stem and an ending in either case. */
    default @Nullable Location beside(String stem, String ending) {
        Location lower = parent().child(stem + ending.toLowerCase(Locale.ROOT));
        if (lower.isFile()) {
            return lower;
        }
        Location upper = parent().child(stem + ending.toUpperCase(Locale.ROOT));
        return upper.isFile() ? upper : null;
    }

    /** The name without its last extension. */
    default String stem() {
        int dot = name().lastIndexOf('.');
        return dot > 0 ? name().substring(0, dot) : name();
    }

    /** A file that this header names, which must lie in the header's folder or below it. */
    default Location named(String relative) {
        String[] parts = relative.replace('\\', '/').split("/", -1);
        boolean leaves = parts[0].isEmpty()
                || relative.matches("(?s).*[:\\p{Cntrl}].*")
                || Arrays.asList(parts).contains("..");
        Location file = parent();
        for (String part : parts) {
            file = leaves || part.isEmpty() || part.equals(".") ? file : file.child(part);
        }
        if (leaves || !file.liesIn(parent())) {
            throw new BadInputException(
                    this + " names " + Words.quoted(relative)
                            + ", which lies outside its folder; put the file beside the header, and name it there without a folder.");
        }
        return file;
    }

    /** False for a link from the folder to somewhere else. */
    default boolean liesIn(Location folder) {
        return true;
    }
}
