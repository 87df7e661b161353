package org.speckless.command.spi;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.speckless.host.ScriptImage;
import org.speckless.image.Area;
import org.speckless.image.BadInputException;
import org.speckless.image.Hyperstack;
import org.speckless.image.Join;
import org.speckless.image.Region;
import org.speckless.image.job.Job;
import org.speckless.image.job.Monitor;

/** A measuring Command whose options have been checked, ready for any image. */
public final class Report {
    private final Setup setup;
    private final Analysis analysis;
    private final List<ImageInput> inputs;
    private final @Nullable Region region;

    Report(Setup setup, Analysis analysis, List<ImageInput> inputs, @Nullable Region region) {
        this.setup = setup;
        this.analysis = analysis;
        this.inputs = inputs;
        this.region = region;
    }

    /** The plane to show where the user is not looking at one: the first channel of the last date. */
    public static int lastDate(Hyperstack image) {
        return image.axes().planes() - image.axes().lanes();
    }

    /** The option region, if given, goes before the selection. */
    public Measurements measure(
            Hyperstack image, Map<String, Hyperstack> others, @Nullable Area selection, int shown, Monitor monitor) {
        inputs.stream()
                .filter(ImageInput::isRequired)
                .forEach(input -> Setup.required(others.get(input.name()), input.name()));
        others.forEach((name, other) -> checkMatch(image, other, name));
        Area area = region == null ? selection : Area.of(region.within(image.bounds()));
        Job job = new Job(setup.threads, monitor);
        Map<String, Hyperstack> hidden = new HashMap<>();
        others.forEach((name, other) -> hidden.put(name, Setup.hidden(setup.prepareOther(other, job), job)));
        return analysis.of(Setup.hidden(setup.prepare(image, job), job), hidden, area, shown, job);
    }

    /** For tables, in which a pair of numbers is two columns, name_x and name_y. */
    public static Map<String, Object> flattened(Map<String, Object> row) {
        Map<String, Object> flat = new LinkedHashMap<>();
        row.forEach((name, value) -> {
            if (value instanceof double[]) {
                flat.put(name + "_x", ((double[]) value)[0]);
                flat.put(name + "_y", ((double[]) value)[1]);
            } else {
                flat.put(name, value);
            }
        });
        return flat;
    }

    /** For scripts; the further images are by name. */
    public Measurements run(@Nullable Object input, Map<String, Object> images, Monitor monitor) {
        Function<Object, Hyperstack> planes =
                given -> new ScriptImage(given, Join.NOTHING, null, false, monitor::aboutFile).planesAsNamed();
        Map<String, Hyperstack> others = new HashMap<>();
        images.forEach((name, image) -> {
            if (image != null) {
                others.put(name, planes.apply(image));
            }
        });
        Hyperstack image = planes.apply(Setup.required(input, "input"));
        return measure(image, others, null, lastDate(image), monitor);
    }

    /** One truth may serve every frame. */
    private static void checkMatch(Hyperstack image, Hyperstack other, String name) {
        int planes = other.axes().planes();
        boolean planesMatch = planes == image.axes().planes()
                || (name.equals("truth") && image.axes().planes() % planes == 0);
        if (other.bounds().width != image.bounds().width
                || other.bounds().height != image.bounds().height
                || !planesMatch) {
            throw new BadInputException(name + " is " + other.describeSize() + " but the input is "
                    + image.describeSize() + "; give images of one size.");
        }
    }
}
