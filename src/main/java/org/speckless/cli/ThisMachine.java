package org.speckless.cli;

import java.io.File;
import java.io.PrintStream;
import java.nio.file.Paths;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.speckless.image.job.Job;
import org.speckless.image.job.Monitor;
import org.speckless.io.source.LocalFile;
import org.speckless.io.source.WritableLocation;

/** Gives a large file all the threads, and small files one each. */
final class ThisMachine implements Site {
    /** Such a file has too few tiles to share out. */
    private static final long SMALL_BYTES = 8 << 20;

    @Override
    public WritableLocation locate(String name) {
        if (name.matches("(?s)(hdfs|s3a)://.*")) {
            throw new UsageException(name + " is not on this machine; add --spark, as in --spark 'local[*]'.");
        }
        // The line that a run on Spark records may have such names.
        return new LocalFile(Paths.get(name.replaceFirst("^file:(//)?(?=/)", "")));
    }

    @Override
    public void runOne(FileRun run, Piece piece, Monitor monitor) {
        run.run(piece, this::locate, monitor, run.threads());
    }

    @Override
    public void runAll(FileRun run, List<Piece> pieces, PrintStream err, Consumer<Outcome> outcomes) {
        for (int first = 0; first < pieces.size(); ) {
            int end = first;
            while (end < pieces.size() && isSmall(pieces.get(end))) {
                end++;
            }
            if (end - first >= Math.max(2, run.threads())) {
                runSideBySide(run, pieces.subList(first, end), outcomes);
                first = end;
            } else {
                Piece piece = pieces.get(first++);
                Outcome outcome = Outcome.of(piece, monitor -> {
                    try (ConsoleMonitor console = new ConsoleMonitor(err, piece.prefix, monitor::note)) {
                        runOne(run, piece, console);
                    }
                });
                outcome.isPrinted = true;
                outcomes.accept(outcome);
            }
        }
    }

    /** A header or a product's folder says nothing about the size of its pixels. */
    private static boolean isSmall(Piece piece) {
        File file = new File(piece.inputs.get(0));
        return file.isFile() && file.length() < SMALL_BYTES && !file.getName().matches("(?is).*\\.(n?hdr|dim|mhd)");
    }

    private void runSideBySide(FileRun run, List<Piece> pieces, Consumer<Outcome> outcomes) {
        Map<Integer, Outcome> waiting = new HashMap<>();
        AtomicInteger next = new AtomicInteger();
        new Job(run.threads(), note -> {}).inParallel(pieces.size(), i -> {
            Outcome outcome = Outcome.of(pieces.get(i), monitor -> run.run(pieces.get(i), this::locate, monitor, 1));
            synchronized (waiting) {
                waiting.put(i, outcome);
                while (waiting.containsKey(next.get())) {
                    outcomes.accept(waiting.remove(next.getAndIncrement()));
                }
            }
        });
    }
}
