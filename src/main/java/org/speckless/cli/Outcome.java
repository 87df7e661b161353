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
            outcome.add("speckless: " + (piece.inputs.stream().anyMatch(cause::contains) ? "" : piece.prefix) + cause);
            outcome.failed = true;
        }
        return outcome;
    }

    public boolean hasFailed() {
        return failed;
    }

    /** As if the work had been done here: tells its notes, and throws if it failed. */
    public void replay(Monitor monitor) {
        lines.subList(0, lines.size() - (failed ? 1 : 0)).forEach(monitor::note);
        if (failed) {
            throw new BadInputException(lines.get(lines.size() - 1).replaceFirst("^speckless: ", ""));
        }
    }

    private synchronized void add(String line) {
        lines.add(line);
    }
}
