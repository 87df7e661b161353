package org.speckless.io.source;

import java.io.IOException;
import org.speckless.image.BadInputException;

/** A location on a file system that takes results. */
public interface WritableLocation extends Location {
    @Override
    WritableLocation parent();

    @Override
    WritableLocation child(String name);

    Draft draft(boolean overwrite);

    /** With any folders above it. */
    void makeFolder() throws IOException;

    /** Does nothing to a folder that holds something. */
    void delete() throws IOException;

    default boolean exists() {
        return isFile() || isFolder();
    }

    default void checkTarget(boolean overwrite) {
        if (exists() && !isFile()) {
            throw new BadInputException(this + " is not a regular file; give the name of a file to write.");
        }
        if (exists() && !overwrite) {
            throw new BadInputException(
                    this
                            + " exists already; choose another name, or add --overwrite (in a macro, overwrite) to replace it.");
        }
        if (!parent().isFolder()) {
            throw new BadInputException(
                    "The folder " + parent() + " does not exist; create it, or write somewhere else.");
        }
    }
}
