package org.speckless.cli;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.speckless.image.BadInputException;
import org.speckless.image.job.Finding;
import org.speckless.image.job.Monitor;

/** How one piece of a batch went. */
public final class Outcome implements Serializable {
    private static final long serialVersionUID = 1;

    final ArrayList<Finding> findings = new ArrayList<>();

    /** Whether the user has seen them already. */
    boolean isPrinted;

    @Nullable
    String failure;

    private Outcome() {}

    /** The work is given a monitor that keeps its notes. Bad input ends only this piece. */
    public static Outcome of(Piece piece, Consumer<Monitor> work) {
        Outcome outcome = new Outcome();
        try {
            work.accept(outcome::add);
        } catch (BadInputException | OutOfMemoryError e) {
            String cause = Main.sentence(e);
            outcome.failure = (piece.inputs.stream().anyMatch(cause::contains) ? "" : piece.prefix) + cause;
        }
        return outcome;
    }

    public boolean hasFailed() {
        return failure != null;
    }

    /** As if the work had been done here: tells its notes, and throws if it failed. */
    public void replay(Monitor monitor) {
        findings.forEach(monitor::note);
        if (failure != null) {
            throw new BadInputException(failure);
        }
    }

    private synchronized void add(Finding finding) {
        findings.add(finding);
    }
}
