package org.speckless.io.source;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import org.speckless.image.BadInputException;

/** Puts a failure of the file system into words. */
public final class FileErrors {
    private FileErrors() {}

    public static BadInputException unreadable(Object file, IOException failure) {
        return new BadInputException(
                file + " cannot be read (" + reason(failure) + "); check its permissions and its disk.");
    }

    public static BadInputException unwritable(Object file, IOException failure) {
        return new BadInputException(
                file + " cannot be written (" + reason(failure) + "); check the disk, or write somewhere else.");
    }

    /** Windows reports a file that another program has open as one that may not be written. */
    static BadInputException notReplaced(Object file, IOException failure) {
        return new BadInputException(file + " cannot be written (" + reason(failure)
                + "); close any program that has it open, check that it is not read-only, or write somewhere else.");
    }

    public static String reason(IOException failure) {
        if (failure instanceof AccessDeniedException) {
            return "permission denied";
        }
        if (failure instanceof NoSuchFileException) {
            return "no such file or folder";
        }
        String reason = failure instanceof FileSystemException
                ? ((FileSystemException) failure).getReason()
                : failure.getMessage();
        return reason == null ? failure.getClass().getSimpleName() : reason;
    }
}
