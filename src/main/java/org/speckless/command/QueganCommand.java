package org.speckless.command;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.scijava.command.Command;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.speckless.command.spi.Auto;
import org.speckless.command.spi.Catalog;
import org.speckless.command.spi.CommandSpec;
import org.speckless.command.spi.Option;
import org.speckless.command.spi.ScaleCommand;
import org.speckless.command.spi.Task;
import org.speckless.filter.series.Quegan;
import org.speckless.filter.speckle.RefinedLee;
import org.speckless.image.BadInputException;
import org.speckless.image.Hyperstack;
import org.speckless.image.Join;
import org.speckless.image.Words;
import org.speckless.image.job.Filter;

/** Quegan and Yu 2001. */
@Plugin(
        type = Command.class,
        label = "Speckless Quegan",
        description = "The classic multi-temporal filter: each date's window mean with the detail of all dates.",
        headless = true,
        visible = false,
        attrs = @Attr(name = "no-record"))
public final class QueganCommand extends ScaleCommand {
    @Parameter(label = SIZE_LABEL, min = "3", max = "255", stepSize = "2", persist = false, description = SIZE_HELP)
    private int size = 7;

    @Parameter(
            label = "Spatial filter",
            choices = {"boxcar", "median", "lee", "gamma-map", "frost", "refined-lee", "lee-sigma", "idan"},
            persist = false,
            description = "What smooths each date; SNAP's default is lee-sigma.")
    private String spatial = "boxcar";

    @Parameter(
            label = "Spatial filter's options (name=value with commas between)",
            required = false,
            persist = false,
            style = Option.RARE,
            description = "More options for that filter, such as looks=4,range=0.8.")
    private @Nullable String settings;

    @Parameter(
            label = LIKE_LABEL,
            choices = {"speckless", "snap"},
            persist = false,
            style = Option.RARE,
            description = LIKE_HELP)
    private String like = "speckless";

    @Parameter(
            label = "Time axis",
            min = "2",
            max = "31",
            stepSize = "1",
            required = false,
            persist = false,
            style = Option.SCRIPT_ONLY,
            description = TIME_AXIS_HELP)
    private String axis = Option.AUTO;

    @Override
    protected Join join() {
        return Join.TIME;
    }

    @Override
    protected @Nullable Integer axis() {
        return Auto.whole(axis);
    }

    @Override
    protected int margin() {
        return spatial.equals("idan") ? Task.UNBOUNDED : Math.max(size, RefinedLee.SIZE);
    }

    @Override
    protected Filter filter() {
        if (spatial.equals("boxcar") && like.equals("speckless") && settings == null) {
            return Quegan.filter(size, scale());
        }
        CommandSpec command = Catalog.find(spatial);
        Map<String, String> options = new HashMap<>();
        options.put("size", String.valueOf(size));
        options.put("like", like);
        options.keySet().retainAll(command.defaults().keySet());
        for (String pair : settings == null ? new String[0] : settings.split(",", -1)) {
            String[] parts = pair.split("=", 2);
            if (parts.length < 2 || !parts[0].trim().matches("looks|sigma|range|target|damping|pixels")) {
                throw new BadInputException(
                        "settings must be name=value for looks, sigma, range, target, damping or pixels, not "
                                + settings + ".");
            }
            options.put(parts[0].trim(), parts[1]);
        }
        command.task(options);
        return Quegan.filter(scale(), like.equals("snap"), (plane, scale, job) -> {
            Map<String, String> all = new HashMap<>(options);
            if (command.defaults().containsKey("scale")) {
                all.put("scale", Words.of(scale));
            }
            return command.task(all).apply(Hyperstack.of(plane), job).plane(0);
        });
    }
}
