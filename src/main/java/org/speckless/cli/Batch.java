package org.speckless.cli;

import java.io.File;
import java.io.IOException;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.speckless.image.BadInputException;
import org.speckless.image.job.Finding;
import org.speckless.io.area.Excerpt;
import org.speckless.io.format.Folders;
import org.speckless.io.format.OutputFormat;
import org.speckless.io.format.Saving;
import org.speckless.io.format.SeriesFiles;
import org.speckless.io.matrix.PolsarproFormat;
import org.speckless.io.source.FileErrors;
import org.speckless.io.source.Location;
import org.speckless.io.source.Wildcards;
import org.speckless.io.source.WritableLocation;

/** Pairs the inputs on a command line with their outputs, and has them run. */
final class Batch {
    private static final String SAME = "same";

    private final Call call;
    private final FileRun run;
    private final Site site;
    private final PrintStream err;
    private final List<Location> named;
    private final WritableLocation output;
    private final boolean toFolder;

    /** Whether the output folder is itself the one result. */
    private final boolean isOneMatrixFolder;

    private final Shard shard;

    /** Empty if none was named. */
    private final String format;

    private final List<Map<String, Object>> findings = new ArrayList<>();
    private int passedOver;
    private int done;
    private int failed;

    Batch(Call call, Site site, PrintStream err) {
        this.call = call;
        this.site = site;
        this.err = err;
        run = new FileRun(call);
        checkWords(call, run.drawsScene());
        int inputs = call.files.size() - 1;
        named = call.files.subList(0, inputs).stream()
                .flatMap(name -> Wildcards.expand(name, site::locate).stream())
                .collect(Collectors.toList());
        String last = call.files.get(inputs);
        output = site.locate(last);
        boolean isFileName = OutputFormat.named(last) != null || Saving.isQuickLook(last);
        boolean several = named.size() > 1
                || named.stream()
                        .anyMatch(input -> isFileName
                                ? Folders.holdsImages(input) && !Folders.holdsDicom(input)
                                : holdsImages(input));
        format = call.extras
                .getOrDefault(Call.FORMAT, "")
                .toLowerCase(Locale.ROOT)
                .replaceFirst("^\\.", "");
        isOneMatrixFolder = !several
                && !isFileName
                && (named.isEmpty() ? OutputFormat.called(format) : formatFor(named.get(0))) == OutputFormat.POLSARPRO;
        boolean namesFolder = last.endsWith("/") || last.endsWith(File.separator) || output.isFolder();
        toFolder = isOneMatrixFolder || (inputs > 0 && (namesFolder || (several && !isFileName)));
        shard = new Shard(call.extras.get(Call.SHARD));
        checkOutput(last, several, isFileName);
    }

    private static void checkWords(Call call, boolean drawsScene) {
        if (drawsScene ? call.files.size() != 1 : call.files.size() < 2) {
            throw call.wrongFiles(drawsScene ? "only an output file when it draws a scene" : "an input and an output");
        }
        if (call.extras.containsKey(Call.OVERWRITE) && call.extras.containsKey(Call.SKIP_EXISTING)) {
            throw new UsageException("--overwrite and --skip-existing contradict each other; give one of them.");
        }
    }

    private void checkOutput(String name, boolean several, boolean isFileName) {
        if (!toFolder && !isFileName) {
            throw new UsageException("The output's name must end in ." + String.join(", .", OutputFormat.endings())
                    + ", or in .png or .jpg for a quick look, unlike " + name + ".");
        }
        if (several && !toFolder && !run.isSeries()) {
            throw new UsageException("Several inputs need a folder as their output, not " + name + ".");
        }
        checkFormat(name);
        if (shard.isPart() && (!toFolder || run.isSeries())) {
            throw new UsageException(
                    "--shard shares out files that are filtered apart, into a folder; leave it out for one file or one series.");
        }
    }

    private void checkFormat(String name) {
        OutputFormat asked = OutputFormat.called(format);
        if (asked == null && !format.matches("|" + SAME)) {
            throw new UsageException("--format must be " + String.join(", ", OutputFormat.endings()) + ", polsarpro or "
                    + SAME + ", not " + format + ".");
        }
        if (!toFolder && asked != null && asked != OutputFormat.named(name)) {
            throw new UsageException(
                    "--format " + format + " contradicts the name " + name + "; leave it out, or name a folder.");
        }
        boolean isTiff = toFolder
                ? (format.isEmpty() && !isOneMatrixFolder) || asked == OutputFormat.TIFF
                : OutputFormat.named(name) == OutputFormat.TIFF;
        if (!isTiff && (call.extras.containsKey(Call.COG) || call.extras.containsKey(Call.COMPRESS))) {
            throw new UsageException(
                    "--cog and --compress are for TIFF; leave them out, or end the output's name in .tif.");
        }
    }

    /** Complex channels that make no matrix are a batch, as any other folder of images is. */
    private boolean holdsImages(Location input) {
        return Folders.holdsImages(input) || (PolsarproFormat.holdsChannels(input) && !run.givesMatrices(input));
    }

    private OutputFormat formatFor(Location input) {
        OutputFormat asked = OutputFormat.called(format);
        if (asked != null || (format.isEmpty() && !input.isFolder())) {
            return asked != null ? asked : OutputFormat.TIFF;
        }
        OutputFormat own = OutputFormat.like(input);
        if (own == OutputFormat.POLSARPRO) {
            return run.givesMatrices(input) ? own : OutputFormat.TIFF;
        }
        return format.equals(SAME) ? own : OutputFormat.TIFF;
    }

    /** Returns the exit status. */
    int run(PrintStream out) {
        int status = runAll();
        if (call.extras.containsKey(Call.JSON)) {
            out.print(Tables.findings(findings));
        }
        return status;
    }

    private void keep(Finding finding, @Nullable String file) {
        Map<String, Object> members = finding.toMap();
        if (file != null) {
            members.put("file", file);
        }
        findings.add(members);
    }

    private void aboutInputs(String sentence) {
        err.println(sentence);
        keep(Finding.Kind.NOTE.of("file", sentence), null);
    }

    private void fail(String sentence, String file) {
        err.println("speckless: " + sentence);
        keep(Finding.Kind.ERROR.of("failure", sentence), file);
        failed++;
    }

    private int runAll() {
        if (!toFolder) {
            // One folder is one stack, which knows the distance between its slices.
            runOne(
                    named.size() <= 1 && !(run.isSeries() && call.extras.containsKey(Excerpt.BBOX)) ? named : inputs(),
                    Collections.singletonList(output));
            return Main.DONE;
        }
        List<Location> inputs = isOneMatrixFolder ? named : inputs();
        boolean folderIsNew = !output.exists();
        try {
            output.makeFolder();
        } catch (IOException e) {
            throw new BadInputException(
                    "The folder " + output + " cannot be made (" + FileErrors.reason(e) + "); write somewhere else.");
        }
        try {
            if (isOneMatrixFolder) {
                runOne(inputs, Collections.singletonList(output.child(PolsarproFormat.CONFIG)));
                return Main.DONE;
            }
            if (!run.isSeries()) {
                return runEach(inputs);
            }
            Map<String, Location> claimed = new HashMap<>();
            runOne(
                    inputs,
                    inputs.stream().map(input -> claimOutput(input, claimed)).collect(Collectors.toList()));
            return Main.DONE;
        } finally {
            // Another shard may be about to write there.
            if (folderIsNew && !shard.isPart()) {
                deleteIfEmpty();
            }
        }
    }

    private void deleteIfEmpty() {
        try {
            output.delete();
        } catch (IOException e) {
            // An empty folder does no harm.
        }
    }

    private List<Location> inputs() {
        List<Location> inputs = new ArrayList<>();
        for (Location location : named) {
            // Slices become one volume, unless each is to get a TIFF.
            if (holdsImages(location) && !(formatFor(location) != OutputFormat.TIFF && Folders.holdsDicom(location))) {
                List<Location> images = Folders.images(location, this::aboutInputs);
                inputs.addAll(
                        run.isSeries() && Folders.isDicom(images.get(0))
                                ? Folders.inSeriesOrder(images, this::aboutInputs)
                                : images);
            } else {
                inputs.add(location);
            }
        }
        return inBox(
                run.isSeries() && !Folders.isDicom(inputs.get(0))
                        ? SeriesFiles.chosen(inputs, this::aboutInputs)
                        : inputs);
    }

    /** If all miss the box, the first stays, and its run says where it lies. */
    private List<Location> inBox(List<Location> inputs) {
        Map<Boolean, List<Location>> missing = inputs.stream().collect(Collectors.partitioningBy(run::misses));
        List<Location> inside = Objects.requireNonNull(missing.get(false));
        List<Location> outside = Objects.requireNonNull(missing.get(true));
        if (inside.isEmpty()) {
            inside.add(outside.remove(0));
        }
        outside.forEach(input -> aboutInputs("Passed over " + input + ", which lies outside the box."));
        passedOver = outside.size();
        return inside;
    }

    private void runOne(List<Location> inputs, List<WritableLocation> outputs) {
        if (!isDone(outputs)) {
            try (ConsoleMonitor console = new ConsoleMonitor(err, "", finding -> keep(finding, null))) {
                site.runOne(run, new Piece(inputs, outputs, ""), console);
            }
        }
    }

    private int runEach(List<Location> inputs) {
        Map<String, Location> claimed = new HashMap<>();
        List<Piece> pieces = new ArrayList<>();
        int mine = 0;
        for (int i = 0; i < inputs.size(); i++) {
            Location input = inputs.get(i);
            boolean isMine = shard.has(i);
            mine += isMine ? 1 : 0;
            try {
                List<WritableLocation> target = Collections.singletonList(claimOutput(input, claimed));
                if (isMine && !isDone(target)) {
                    pieces.add(new Piece(Collections.singletonList(input), target, input.name() + ": "));
                }
            } catch (BadInputException e) {
                if (isMine) {
                    fail(String.valueOf(e.getMessage()), input.toString());
                }
            }
        }
        Iterator<Piece> inTurn = pieces.iterator();
        site.runAll(run, pieces, err, outcome -> {
            Piece piece = inTurn.next();
            outcome.findings.forEach(finding -> keep(finding, piece.inputs.get(0)));
            if (!outcome.isPrinted) {
                outcome.findings.forEach(finding -> err.println(piece.prefix + finding.sentence()));
            }
            if (outcome.failure != null) {
                fail(outcome.failure, piece.inputs.get(0));
            } else {
                done++;
            }
        });
        err.println(done + " done, " + (mine + passedOver - done - failed) + " skipped, " + failed + " failed.");
        return failed == 0 ? Main.DONE : Main.FAILED;
    }

    /** An output is complete or absent, so its existence shows that it is done. */
    private boolean isDone(List<WritableLocation> outputs) {
        return call.extras.containsKey(Call.SKIP_EXISTING) && outputs.stream().allMatch(Location::isFile);
    }

    /** Names are compared without case, which some disks ignore. */
    private WritableLocation claimOutput(Location input, Map<String, Location> claimed) {
        boolean isFolder = formatFor(input) == OutputFormat.POLSARPRO;
        WritableLocation target = output.child(
                isFolder
                        ? input.isFolder() ? input.name() : input.stem()
                        : Folders.resultName(input, formatFor(input)));
        Location earlier = claimed.putIfAbsent(target.name().toLowerCase(Locale.ROOT), input);
        if (earlier != null) {
            throw new BadInputException(
                    input + " would be written to " + target + ", as " + earlier + " is; rename one of them.");
        }
        try {
            if (isFolder) {
                target.makeFolder();
            }
        } catch (IOException e) {
            throw FileErrors.unwritable(target, e);
        }
        return isFolder ? target.child(PolsarproFormat.CONFIG) : target;
    }
}
