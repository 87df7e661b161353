package org.speckless.cli;

import java.io.PrintStream;
import java.util.List;
import java.util.function.Consumer;
import org.speckless.image.job.Monitor;
import org.speckless.io.source.WritableLocation;

/** Where a batch's files lie and its work is done: this machine, or a cluster. */
public interface Site {
    WritableLocation locate(String name);

    /** The only piece of a batch, with whatever help there is. Throws if it fails. */
    void runOne(FileRun run, Piece piece, Monitor monitor);

    /** Gives each piece's outcome, in their order. Their notes go to the stream. */
    void runAll(FileRun run, List<Piece> pieces, PrintStream err, Consumer<Outcome> outcomes);
}
