package org.speckless.cli;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.speckless.image.BadInputException;

/** Something wrong with the command line itself, as opposed to the files it names. */
public final class UsageException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public UsageException(@Nullable String sentence) {
        super(sentence);
    }

    static <T> T during(Supplier<T> readingArguments) {
        try {
            return readingArguments.get();
        } catch (BadInputException e) {
            throw new UsageException(e.getMessage());
        }
    }
}
