package org.speckless.cli;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.speckless.command.spi.Catalog;
import org.speckless.command.spi.History;
import org.speckless.command.spi.Task;
import org.speckless.image.BadInputException;
import org.speckless.image.DateStack;
import org.speckless.image.Hyperstack;
import org.speckless.image.TileSink;
import org.speckless.image.Words;
import org.speckless.image.job.Finding.Kind;
import org.speckless.image.job.Job;
import org.speckless.image.job.Monitor;
import org.speckless.io.Dates;
import org.speckless.io.Opening;
import org.speckless.io.Raster;
import org.speckless.io.Reading;
import org.speckless.io.area.Excerpt;
import org.speckless.io.format.Folders;
import org.speckless.io.format.Formats;
import org.speckless.io.format.Output;
import org.speckless.io.format.Saving;
import org.speckless.io.matrix.PolsarproFormat;
import org.speckless.io.sidecar.Sidecars;
import org.speckless.io.source.Drafts;
import org.speckless.io.source.Location;
import org.speckless.io.source.WritableLocation;
import org.speckless.io.tiff.Compression;

/** One run from files to files: one input, none for a drawn scene, or the dates of a series. */
public final class FileRun {
    /** Computes every plane of a result into a sink. */
    @FunctionalInterface
    public interface Rendering {
        void render(Hyperstack result, Job job, TileSink sink);

        /** The inputs, if their reading is to be followed. */
        default List<Raster> watched(List<Raster> sources) {
            return sources;
        }
    }

    private final Call call;
    private final Task task;
    private final Reading reading;
    private final Excerpt excerpt;

    /** With the options as the user gave them, which describe the file before it is multilooked. */
    private final Task asGiven;

    private final Saving saving;
    private final boolean overwrite;

    FileRun(Call call) {
        this.call = call;
        excerpt = new Excerpt(call.extras);
        asGiven = call.command.task(call.options);
        task = excerpt.multilook.looks() == 1
                ? asGiven
                : call.command.task(afterMultilook(call.options, excerpt.multilook.looks()));
        reading = call.reading();
        boolean forCloud = call.extras.containsKey(Call.COG);
        saving = new Saving(
                Compression.named(call.extras.getOrDefault(Call.COMPRESS, forCloud ? "deflate" : "none")), forCloud);
        overwrite = call.extras.containsKey(Call.OVERWRITE);
    }

    private static Map<String, String> afterMultilook(Map<String, String> given, int looks) {
        if (!Double.isNaN(Words.toNumber(given.getOrDefault("sigma", ""), Double.NaN))) {
            throw new BadInputException(
                    "Multilooking changes sigma; give the looks that the file has instead, or neither.");
        }
        Map<String, String> options = new HashMap<>(given);
        options.keySet().removeAll(Arrays.asList("nodata", "factor", "offset"));
        options.computeIfPresent(
                "looks",
                (name, text) -> Words.toNumber(text, 0) > 0 ? Words.exact(looks * Words.toNumber(text, 0)) : text);
        return options;
    }

    private Raster multilooked(Raster source, Job job) {
        if (excerpt.multilook.looks() == 1) {
            return source;
        }
        double looks = Words.toNumber(call.options.getOrDefault("looks", ""), 0);
        if (looks > 0) {
            job.notes.once(Kind.ASSUMED
                    .of(
                            "multilook",
                            "Took looks for the file's own, which makes {looks} after multilooking; that is too many where neighbours share their speckle, as in Sentinel-1, so better leave it out.")
                    .with("looks", looks * excerpt.multilook.looks()));
        }
        return excerpt.multilook.of(asGiven.named(asGiven.prepared(source.image(), job)), asGiven.scale(), job);
    }

    /** Whether a box is wanted that a file lies outside of. One that cannot be read is left for its run to refuse. */
    boolean misses(Location input) {
        try (Opening opening = opening()) {
            return excerpt.hasBox() && excerpt.misses(Formats.open(input, opening).stored, input);
        } catch (BadInputException e) {
            return false;
        }
    }

    /** Of a PolSARpro folder: whether it holds matrices, or they are to be formed from its channels. */
    boolean givesMatrices(Location folder) {
        return reading.matrix != null || PolsarproFormat.holdsMatrices(folder);
    }

    /** The same run on another machine, from the words that this one gives. */
    public static FileRun of(List<String> words) {
        return new FileRun(new Call(Catalog.find(words.get(0)), words.subList(1, words.size())));
    }

    public List<String> words() {
        return call.words;
    }

    public int threads() {
        return task.threads();
    }

    public boolean isSeries() {
        return call.command.isSeries();
    }

    public boolean overwrites() {
        return overwrite;
    }

    public Opening opening() {
        return new Opening(reading);
    }

    boolean drawsScene() {
        return task.scene() != null;
    }

    public void run(Piece piece, Function<String, WritableLocation> locate, Monitor monitor, int threads) {
        run(piece, locate, monitor, threads, (result, job, sink) -> job.render(result, result.bounds(), sink));
    }

    /** There is one output in all, or one for each input. None is in place until all are complete. */
    public void run(
            Piece piece, Function<String, WritableLocation> locate, Monitor monitor, int threads, Rendering rendering) {
        List<WritableLocation> outputs = piece.outputs(locate);
        outputs.forEach(output -> output.checkTarget(overwrite));
        List<Drafts> drafts = new ArrayList<>();
        List<Output> writers = new ArrayList<>();
        try {
            // The inputs are closed before the renaming, since an output may replace one.
            try (Opening opening = opening()) {
                History history = new History(monitor);
                Job job = new Job(threads, history);
                List<Raster> results = results(piece, rendering.watched(sources(piece, locate, opening)), job, opening);
                for (int i = 0; i < outputs.size(); i++) {
                    drafts.add(new Drafts(outputs.get(i), overwrite));
                    writers.add(saving.output(results.get(i), drafts.get(i), job));
                }
                DateStack all = together(results);
                rendering.render(all.joined(), job, all.toParts(writers));
                opening.notes().forEach(job.notes::aboutFile);
                String line = line(piece, outputs);
                List<List<String>> histories = results.stream()
                        .map(result -> history.after(result.description().history, line, "#"))
                        .collect(Collectors.toList());
                IntStream.range(0, writers.size()).forEach(i -> writers.get(i).finish(histories.get(i)));
            }
            for (int i = 0; i < outputs.size(); i++) {
                boolean replaces = outputs.get(i).exists();
                drafts.get(i).commit();
                Sidecars.retire(outputs.get(i), replaces, monitor::aboutFile);
            }
        } finally {
            writers.forEach(Output::close);
            drafts.forEach(Drafts::close);
        }
    }

    /** One for each output. */
    public List<Raster> sources(Piece piece, Function<String, WritableLocation> locate, Opening opening) {
        List<Location> inputs = piece.inputs(locate);
        if (inputs.isEmpty()) {
            return Collections.singletonList(Raster.of(Objects.requireNonNull(task.scene())));
        }
        if (!isSeries()) {
            return Collections.singletonList(Formats.open(inputs.get(0), opening));
        }
        List<Raster> dates = Folders.dates(inputs, opening);
        return piece.outputs.size() < dates.size() ? Collections.singletonList(Dates.join(dates)) : dates;
    }

    /** What each output stores. */
    public List<Raster> results(Piece piece, List<Raster> sources, Job job, Opening opening) {
        opening.notes().forEach(job.notes::aboutFile);
        Parts parts = new Parts(sources, piece.inputs, excerpt, task.margin(), source -> multilooked(source, job));
        List<Hyperstack> filtered = sources.size() == 1
                ? Collections.singletonList(task.result(parts.inputs.get(0).image(), job))
                : task.resultsOfDates(Dates.images(parts.inputs), job);
        return IntStream.range(0, sources.size())
                .mapToObj(i -> saving.raster(
                        parts.wantedOf(i),
                        parts.wantedOf(i, filtered.get(i)),
                        task.keepsType(filtered.get(i)),
                        piece.outputs.get(i),
                        job.notes::aboutFile))
                .collect(Collectors.toList());
    }

    /** All their planes, one output's after another's. */
    public static DateStack together(List<Raster> results) {
        return new DateStack(results.stream().map(result -> result.stored).collect(Collectors.toList()));
    }

    private String line(Piece piece, List<WritableLocation> outputs) {
        List<String> names = new ArrayList<>(piece.inputs);
        String folder = outputs.get(0).parent().toString();
        names.add(outputs.size() == 1 ? piece.outputs.get(0) : (folder.isEmpty() ? "." : folder) + "/");
        return call.repeated(names);
    }
}
