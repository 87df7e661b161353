package org.speckless.cli;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.jspecify.annotations.Nullable;
import org.speckless.command.spi.ImageInput;
import org.speckless.command.spi.Measurements;
import org.speckless.command.spi.Report;
import org.speckless.image.BadInputException;
import org.speckless.image.Hyperstack;
import org.speckless.io.Opening;
import org.speckless.io.Reading;
import org.speckless.io.format.Formats;
import org.speckless.io.source.FileErrors;
import org.speckless.io.source.LocalFile;
import org.speckless.io.source.PendingFile;
import org.speckless.quality.Sheet;

/** A measuring command, from files to standard output, and to a picture if it draws one. */
final class ReportRun {
    private final Call call;
    private final Report report;

    /** For the input alone; the others are results, and plain. */
    private final Reading reading;

    private final Map<String, String> otherFiles = new LinkedHashMap<>();
    private final @Nullable Path picture;

    ReportRun(Call call) {
        this.call = call;
        report = call.command.report(call.options);
        reading = new Reading(call.extras);
        List<String> required = call.command.images().stream()
                .filter(ImageInput::isRequired)
                .map(ImageInput::name)
                .collect(Collectors.toList());
        if (call.files.size() != 1 + required.size() + (call.command.drawsSheet() ? 1 : 0)) {
            throw call.wrongFiles(Help.files(call.command));
        }
        if (call.extras.containsKey(Call.JSON) && call.extras.containsKey(Call.CSV)) {
            throw new UsageException("--json and --csv contradict each other; give one of them.");
        }
        for (ImageInput image : call.command.images()) {
            otherFiles.computeIfAbsent(
                    image.name(),
                    name -> image.isRequired() ? call.files.get(1 + required.indexOf(name)) : call.extras.get(name));
        }
        picture = call.command.drawsSheet() ? Paths.get(call.files.get(call.files.size() - 1)) : null;
        if (picture != null && !picture.toString().matches("(?is).*\\.png")) {
            throw new UsageException(
                    "The picture is written as PNG, so its name must end in .png, unlike " + picture + ".");
        }
    }

    int run(PrintStream out, PrintStream err) {
        if (picture != null) {
            new LocalFile(picture).checkTarget(call.extras.containsKey(Call.OVERWRITE));
        }
        Measurements measurements;
        try (Opening opening = new Opening(reading);
                Opening plain = new Opening(Reading.USUAL);
                ConsoleMonitor console = new ConsoleMonitor(err, "", finding -> {})) {
            Hyperstack image = open(call.files.get(0), opening);
            Map<String, Hyperstack> others = new HashMap<>();
            otherFiles.forEach((name, file) -> others.put(name, open(file, plain)));
            Stream.of(opening, plain)
                    .flatMap(files -> files.notes().stream())
                    .distinct()
                    .forEach(console::aboutFile);
            measurements = report.measure(image, others, null, Report.lastDate(image), console);
        }
        List<Map<String, Object>> rows = measurements.rows();
        if (picture != null) {
            save(Objects.requireNonNull(measurements.sheet()), picture);
        }
        if (call.extras.containsKey(Call.CSV)) {
            // Tables of several images are often joined.
            rows.forEach(row ->
                    row.put("image", String.valueOf(Paths.get(call.files.get(0)).getFileName())));
        }
        out.print(
                call.extras.containsKey(Call.JSON)
                        ? Tables.json(rows)
                        : call.extras.containsKey(Call.CSV)
                                ? Tables.csv(rows)
                                : Tables.text(measurements.rowsToShow()));
        return Main.DONE;
    }

    private static Hyperstack open(String name, Opening opening) {
        return Formats.open(new LocalFile(Paths.get(name)), opening).image();
    }

    private void save(Sheet sheet, Path path) {
        ByteArrayOutputStream png = new ByteArrayOutputStream();
        try (PendingFile file = new PendingFile(path, call.extras.containsKey(Call.OVERWRITE))) {
            ImageIO.write(sheet.draw(), "png", png);
            file.write(0, png.toByteArray(), png.size());
            file.commit();
        } catch (IOException e) {
            throw new BadInputException(
                    "The picture cannot be encoded (" + FileErrors.reason(e) + "); check the temporary directory.");
        }
    }
}
