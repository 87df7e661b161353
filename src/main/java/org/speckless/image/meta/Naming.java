package org.speckless.image.meta;

import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Interprets an image's names and units, once, where it comes in from a file or a host. */
public final class Naming {
    private Naming() {}

    /** With each band's role, polarisation and declared scale, and each plane's series and date. What it has stays. */
    public static Description interpreted(Description named) {
        return named.with(image -> {
            int channels = named.axes.channels;
            for (int channel = 0; channel < channels; channel++) {
                Name name = new Name(named.name(channel));
                Role role = name.role();
                String polarisation = name.polarisation();
                KnownScale scale = named.scale(channel) == null ? declared(named, channel) : named.scale(channel);
                for (int i = channel; i < image.bands.size(); i += channels) {
                    Band.Builder band = image.band(i);
                    band.role = band.role == Role.MEASUREMENT ? role : band.role;
                    band.polarisation = polarisation;
                    band.scale = scale;
                }
            }
            if (named.acquisitions.isEmpty() && named.axes.planes() > 1) {
                image.acquisitions = named.axes.planes() == channels ? ofBands(named) : ofLabels(named);
                image.slicesAreDepth &= image.acquisitions.stream()
                                .map(plane -> plane.date)
                                .distinct()
                                .count()
                        < 2;
            }
        });
    }

    /** A unit weighs more than DICOM's modality, and that more than a name. */
    private static @Nullable KnownScale declared(Description image, int channel) {
        Band band = image.band(channel);
        for (String unit :
                Arrays.asList(band.unit, item(band.items, Items::isUnit), item(image.items, Items::isUnit))) {
            if (new Name(unit).scale() != null) {
                return declaredBy(unit, new Name(unit).scale());
            }
        }
        String modality = item(image.items, "modality"::equalsIgnoreCase).trim();
        return modality.matches("(?i)us|ivus|opt|oct|ivoct")
                ? declaredBy("modality " + modality, Scale.LOG)
                : declaredBy(image.name(channel), new Name(image.name(channel)).scale());
    }

    private static @Nullable KnownScale declaredBy(String words, @Nullable Scale scale) {
        return scale == null ? null : KnownScale.declared(scale, "the file says \"" + words.trim() + "\"");
    }

    private static String item(Map<String, String> items, Predicate<String> named) {
        return items.entrySet().stream()
                .filter(item -> named.test(item.getKey()))
                .map(Map.Entry::getValue)
                .findFirst()
                .orElse("");
    }

    /** Bands are dates if a quantity comes again, with a date or a polarisation. */
    private static List<Acquisition> ofBands(Description image) {
        List<Acquisition> all = new ArrayList<>();
        for (int channel = 0; channel < image.axes.channels; channel++) {
            Name name = new Name(image.name(channel));
            LocalDateTime date = name.date();
            boolean mayRecur = date != null || !name.polarisation().isEmpty();
            all.add(new Acquisition(mayRecur ? name.quantity() : "channel " + (channel + 1), date));
        }
        boolean recurs = Acquisition.inSeries(all).stream()
                .anyMatch(series -> series.stream()
                                .map(i -> all.get(i).date == null ? image.name(i) : all.get(i).date)
                                .distinct()
                                .count()
                        > 1);
        return recurs ? all : Collections.emptyList();
    }

    /** A stack that was made of files has their names as its labels, whatever they held. */
    private static List<Acquisition> ofLabels(Description image) {
        if (image.labels.size() < image.axes.planes()) {
            return Collections.emptyList();
        }
        List<Name> names = image.labels.stream()
                .limit(image.axes.planes())
                .map(label -> new Name(label.split("\n", 2)[0]))
                .collect(Collectors.toList());
        boolean mixes = image.axes.lanes() == 1
                && names.stream().anyMatch(name -> !name.polarisation().isEmpty());
        if (!mixes && names.stream().anyMatch(name -> name.date() == null)) {
            return Collections.emptyList();
        }
        return names.stream()
                .map(name -> new Acquisition(mixes ? seriesOf(name) : "", name.date()))
                .collect(Collectors.toList());
    }

    private static String seriesOf(Name label) {
        return label.polarisation().isEmpty() || label.role() != Role.MEASUREMENT
                ? label.quantity()
                : label.polarisation();
    }
}
