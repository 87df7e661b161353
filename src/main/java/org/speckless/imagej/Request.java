package org.speckless.imagej;

import ij.IJ;
import ij.ImagePlus;
import ij.WindowManager;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.speckless.command.spi.CommandSpec;
import org.speckless.command.spi.History;
import org.speckless.command.spi.ImageInput;
import org.speckless.command.spi.Measurements;
import org.speckless.command.spi.Option;
import org.speckless.command.spi.Task;
import org.speckless.host.DescribedImagePlus;
import org.speckless.host.SourcePlanes;
import org.speckless.image.BadInputException;
import org.speckless.image.Hyperstack;
import org.speckless.image.Join;
import org.speckless.image.job.Finding.Kind;
import org.speckless.image.job.Job;
import org.speckless.image.job.Monitor;
import org.speckless.io.Raster;
import org.speckless.quality.Sheet;

/** One checked call from a dialog or macro: the Command's options, and ImageJ's own on where the result goes. */
final class Request {
    static final String OUTPUT = "output";
    static final String STACK = "stack";
    static final String SLICE = "slice";
    static final String NO_IMAGE = "none";
    static final List<String> OUTPUTS = Collections.unmodifiableList(Arrays.asList("same", "new"));

    /** In ImageJ, output decides the pixel type. */
    private static final String TYPE = "type";

    private final CommandSpec command;
    private final @Nullable ImagePlus image;
    private final Map<String, String> values;
    private final Map<String, String> own;
    private final Map<String, ImagePlus> others = new HashMap<>();
    private final boolean newImage;
    private final boolean allPlanes;

    Request(CommandSpec command, Map<String, String> values, @Nullable ImagePlus image) {
        this.command = command;
        this.image = image;
        this.values = values;
        List<String> known = options(command).stream().map(Option::name).collect(Collectors.toList());
        command.images().forEach(input -> known.add(input.name()));
        known.addAll(command.isReport() ? Arrays.asList(STACK, SLICE) : Arrays.asList(OUTPUT, STACK, SLICE));
        MacroOptions.checkKnown(command.name(), values, known);
        own = new LinkedHashMap<>(values);
        newImage = MacroOptions.take(own, OUTPUT, OUTPUTS).equals("new");
        boolean stack =
                MacroOptions.take(own, STACK, Arrays.asList("false", "true")).equals("true");
        boolean slice =
                MacroOptions.take(own, SLICE, Arrays.asList("false", "true")).equals("true");
        if (stack && slice) {
            throw new BadInputException("stack and slice contradict each other; give one of them.");
        }
        allPlanes = stack || (!slice && !values.containsKey(STACK) && showsAllChannels(image));
        command.images()
                .forEach(input -> others.computeIfAbsent(input.name(), name -> window(input, own.remove(name))));
        if (command.isReport()) {
            command.report(own);
        } else {
            task();
        }
    }

    static List<Option> options(CommandSpec command) {
        return command.userOptions().stream()
                .filter(option -> !option.name().equals(TYPE))
                .collect(Collectors.toList());
    }

    /** ImageJ's own filters then take the whole stack, unless told "slice". */
    static boolean showsAllChannels(@Nullable ImagePlus image) {
        return image != null && image.isComposite() && image.getDisplayMode() == IJ.COMPOSITE;
    }

    static BadInputException noImage() {
        return new BadInputException("No image is open; open one first.");
    }

    private static @Nullable ImagePlus window(ImageInput input, @Nullable String title) {
        boolean given = title != null && !title.equals(NO_IMAGE);
        ImagePlus found = given ? WindowManager.getImage(title) : null;
        if (found == null && (given || input.isRequired())) {
            throw new BadInputException(
                    input.name() + " must be the title of an open image" + (given ? ", not " + title : "") + ".");
        }
        return found;
    }

    Task task() {
        return command.task(own);
    }

    boolean drawsScene() {
        return !command.isReport() && task().scene() != null;
    }

    /** The same for two requests that give a plane the same pixels. */
    String fingerprint() {
        return own.toString() + (allPlanes && image != null && image.getNChannels() > 1);
    }

    /** The planes that the filter must be given for the result at a stack position. */
    SourcePlanes neededFor(SourcePlanes all, int position) {
        Task task = task();
        if (task.takesMatrices(all.image().description())) {
            return all.imp().getNChannels() > 1 ? all.joined(Join.CHANNELS, position) : all;
        }
        boolean channels = all.imp().getNChannels() > 1
                && (allPlanes
                        || task.picksBands()
                        || (task.join() == Join.TIME
                                && all.image().description().hasDatesAsBands()));
        if (task.join() == Join.TIME) {
            return channels ? all : all.joined(Join.TIME, position);
        }
        return all.joined(channels ? Join.CHANNELS : task.join(), position);
    }

    /** The listener hears of success, and whether there is a new image, before ImageJ can record that one's window. */
    void run(Consumer<Boolean> onDone) {
        try (StatusMonitor monitor = new StatusMonitor(command.title())) {
            History history = new History(monitor);
            if (drawsScene()) {
                Job job = task().job(history);
                Hyperstack drawn = task().result(Objects.requireNonNull(task().scene()), job);
                ImagePlus scene = NewImage.of(command.name(), drawn, 32, job);
                DescribedImagePlus.remember(
                        scene,
                        Raster.of(drawn).described(made -> made.history = lines(Collections.emptyList(), history)));
                onDone.accept(true);
                NewImage.show(scene);
                return;
            }
            if (image == null || image.getProcessor() == null) {
                throw noImage();
            }
            if (!image.lockSilently()) {
                throw new BadInputException(
                        image.getTitle() + " is in use by another command; wait for that to finish.");
            }
            try {
                DescribedImagePlus described = described(image, history);
                if (command.isReport()) {
                    measure(described, history, onDone);
                } else {
                    filter(described, history, onDone);
                }
            } finally {
                image.unlock();
            }
        }
    }

    static DescribedImagePlus described(ImagePlus image, Monitor monitor) {
        Undoing.catchUp(image);
        DescribedImagePlus described = new DescribedImagePlus(image, monitor::aboutFile);
        described.checkNotIndexed();
        return described;
    }

    private void filter(DescribedImagePlus described, History history, Consumer<Boolean> onDone) {
        ImagePlus target = described.imp();
        Task task = task();
        Job job = task.job(history);
        SourcePlanes all = SourcePlanes.all(described);
        SourcePlanes source = allPlanes ? all : neededFor(all, target.getCurrentSlice());
        Selection selection = Selection.of(target);
        Hyperstack result = selection.apply(task.prepared(source.image(), job), task.result(source.image(), job));
        BiConsumer<ImagePlus, List<String>> handOn = described.handOn(result);
        String cause = target.getStack().isVirtual()
                ? "A virtual stack cannot keep changes"
                : target.getBitDepth() == 32 && result.type().isCalibrated() ? "The values are unpacked" : "";
        if (!cause.isEmpty() && !newImage) {
            job.notes.once(Kind.NOTE.of("new-image", cause + ", so the result is a new image."));
        }
        if (newImage
                || !cause.isEmpty()
                || !result.type().canStoreResults()
                || result.axes().planes() != source.image().axes().planes()) {
            ImagePlus made = NewImage.like(source, target.getShortTitle() + "-" + command.name(), result, job);
            handOn.accept(made, lines(described.history(), history));
            onDone.accept(true);
            NewImage.show(made);
            return;
        }
        Patches.render(source, result, selection.bounds(), job)
                .paste(() -> handOn.accept(target, lines(described.history(), history)));
        onDone.accept(false);
    }

    private List<String> lines(List<String> earlier, History history) {
        Map<String, String> all = command.defaults();
        all.keySet().retainAll(options(command).stream().map(Option::name).collect(Collectors.toSet()));
        all.putAll(values);
        return history.after(earlier, MacroOptions.line(command.menuLabel(), all), "//");
    }

    private void measure(DescribedImagePlus described, Monitor monitor, Consumer<Boolean> onDone) {
        ImagePlus target = described.imp();
        boolean whole = allPlanes || command.drawsSheet();
        Function<SourcePlanes, Hyperstack> planes =
                all -> (whole ? all : all.at(Math.min(all.positions(), target.getCurrentSlice()))).image();
        Map<String, Hyperstack> images = new HashMap<>();
        others.forEach((name, imp) -> images.put(name, planes.apply(SourcePlanes.all(described(imp, monitor)))));
        SourcePlanes all = SourcePlanes.all(described);
        int shown = whole ? all.planeOf(all.at(target.getCurrentSlice()), 0) : 0;
        Measurements measurements = command.report(own)
                .measure(planes.apply(all), images, Selection.of(target).area(), shown, monitor);
        ResultRows.append(
                others.getOrDefault("filtered", target).getTitle(),
                MacroOptions.areAbsent() ? measurements.rowsToShow() : measurements.rows());
        Sheet sheet = measurements.sheet();
        onDone.accept(sheet != null);
        if (sheet != null) {
            SheetWindow.show(sheet, target, own);
        }
    }
}
