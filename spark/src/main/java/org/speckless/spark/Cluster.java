package org.speckless.spark;

import java.io.IOException;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkException;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.jspecify.annotations.Nullable;
import org.speckless.cli.FileRun;
import org.speckless.cli.Outcome;
import org.speckless.cli.Piece;
import org.speckless.cli.Site;
import org.speckless.image.BadInputException;
import org.speckless.image.job.Monitor;
import org.speckless.io.source.WritableLocation;

/** Hands a batch's pieces to Spark, which schedules them and retries them. */
final class Cluster implements Site, AutoCloseable {
    private final SparkConf settings;
    private final Storage storage;
    private final Set<String> outputFolders = new HashSet<>();
    private @Nullable JavaSparkContext context;

    Cluster(SparkConf settings) {
        this.settings = settings;
        storage = new Storage(settings);
    }

    @Override
    public WritableLocation locate(String name) {
        return storage.locate(name);
    }

    @Override
    public void runOne(FileRun run, Piece piece, Monitor monitor) {
        prepare(run, piece);
        Bands bands = new Bands(run, piece, storage);
        String obstacle = bands.obstacle();
        if (obstacle == null) {
            onSpark(() -> bands.run(context(), monitor));
        } else {
            System.err.println(obstacle + ", so it runs whole, as one task.");
            runWhole(run, Collections.singletonList(piece)).get(0).replay(monitor);
        }
    }

    @Override
    public void runAll(FileRun run, List<Piece> pieces, PrintStream err, Consumer<Outcome> outcomes) {
        List<Outcome> checks = pieces.stream()
                .map(piece -> Outcome.of(piece, unused -> prepare(run, piece)))
                .collect(Collectors.toList());
        Iterator<Outcome> results = runWhole(
                        run,
                        IntStream.range(0, pieces.size())
                                .filter(i -> !checks.get(i).hasFailed())
                                .mapToObj(pieces::get)
                                .collect(Collectors.toList()))
                .iterator();
        checks.forEach(check -> outcomes.accept(check.hasFailed() ? check : results.next()));
    }

    /** The targets are checked here, since a task that finds its output may have written it in an earlier attempt. */
    private void prepare(FileRun run, Piece piece) {
        Set<String> inputs =
                piece.inputs(storage::locate).stream().map(storage::identity).collect(Collectors.toSet());
        for (WritableLocation output : piece.outputs(storage::locate)) {
            output.checkTarget(run.overwrites());
            if (inputs.contains(storage.identity(output))) {
                throw new BadInputException(
                        output + " is an input too, which a retried task would filter twice; write somewhere else.");
            }
            outputFolders.add(output.parent().toString());
        }
    }

    private List<Outcome> runWhole(FileRun run, List<Piece> pieces) {
        List<Outcome> outcomes = new ArrayList<>();
        if (!pieces.isEmpty()) {
            List<String> words = new ArrayList<>(run.words());
            int attempts = settings.getInt(
                    "spark.task.maxFailures", settings.get("spark.master").startsWith("local") ? 1 : 4);
            onSpark(() -> {
                Broadcast<Storage> shared = context().broadcast(storage);
                outcomes.addAll(context()
                        .parallelize(pieces, pieces.size())
                        .map(piece -> task(words, piece, shared.value(), attempts))
                        .collect());
            });
        }
        return outcomes;
    }

    private static Outcome task(List<String> words, Piece piece, Storage shared, int attempts) throws IOException {
        Storage storage = shared.forTask();
        Outcome outcome = Outcome.of(
                piece,
                monitor ->
                        FileRun.of(words).run(piece, storage::locate, new TaskMonitor(monitor), TaskMonitor.threads()));
        IOException trouble = storage.trouble();
        if (outcome.hasFailed() && trouble != null && TaskContext.get().attemptNumber() + 1 < attempts) {
            // A network's failure may pass, unlike a damaged file's.
            throw trouble;
        }
        return outcome;
    }

    private JavaSparkContext context() {
        if (context == null) {
            context = new JavaSparkContext(settings);
        }
        return context;
    }

    /** Work that may fail with Spark's own exception, which Java is not told about. */
    @FunctionalInterface
    private interface Work {
        void run() throws SparkException;
    }

    private static void onSpark(Work work) {
        try {
            work.run();
        } catch (SparkException e) {
            for (Throwable cause = e; cause != null; cause = cause.getCause()) {
                if (cause instanceof BadInputException) {
                    throw (BadInputException) cause;
                }
            }
            throw new BadInputException(
                    "Spark gave up (" + String.valueOf(e.getMessage()).split("\n", 2)[0]
                            + "); mend that, and add --skip-existing to finish a batch.");
        }
    }

    @Override
    public void close() {
        if (context != null) {
            context.close();
            outputFolders.forEach(storage::removeParts);
        }
    }
}
