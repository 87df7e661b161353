package org.speckless.cli;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.function.Consumer;
import org.speckless.image.BadInputException;
import org.speckless.image.job.Monitor;

/** How one piece of a batch went. */
public final class Outcome implements Serializable {
    private static final long serialVersionUID = 1;

    /** The lines that have not been printed yet. */
    final ArrayList<String> lines = new ArrayList<>();

    boolean failed;

    private Outcome() {}

    /** The work is given a monitor that keeps its notes. Bad input ends only this piece. */
    public static Outcome of(Piece piece, Consumer<Monitor> work) {
        Outcome outcome = new Outcome();
        try {
            work.accept(sentence -> outcome.add(piece.prefix + sentence));
        } catch (BadInputException | OutOfMemoryError e) {
            String cause = Main.sentence(e);
            outcome.add("speckless: " + (cause.contains(piece.inputs.get(0)) ? "" : piece.prefix) + cause);
            outcome.failed = true;
        }
        return outcome;
    }

    private synchronized void add(String line) {
        lines.add(line);
    }
}
