package org.speckless.image;

/** A mistake the user can mend. Its message is one sentence with the cause and the fix; it has no stack trace. */
public final class BadInputException extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    public BadInputException(String sentence) {
        // A name from inside a file may hold anything, and must not break the line or drive the terminal.
        super(sentence.replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}]", "?"));
    }

    @Override
    public synchronized Throwable fillInStackTrace() {
        return this;
    }
}
