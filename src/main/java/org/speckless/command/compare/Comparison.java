package org.speckless.command.compare;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.speckless.command.spi.Analysis;
import org.speckless.command.spi.Catalog;
import org.speckless.command.spi.CommandSpec;
import org.speckless.command.spi.Measurements;
import org.speckless.filter.stripe.direction.Slant;
import org.speckless.filter.stripe.direction.SlantSearch;
import org.speckless.image.Area;
import org.speckless.image.BadInputException;
import org.speckless.image.Hyperstack;
import org.speckless.image.Plane;
import org.speckless.image.Region;
import org.speckless.image.Words;
import org.speckless.image.job.Finding.Kind;
import org.speckless.image.job.Job;
import org.speckless.image.job.Scratch;
import org.speckless.image.meta.Axes;
import org.speckless.image.meta.Description;
import org.speckless.image.meta.KnownScale;
import org.speckless.image.meta.Scale;
import org.speckless.noise.NoiseSettings;
import org.speckless.noise.scale.Scales;
import org.speckless.quality.Assessment;
import org.speckless.quality.Sheet;

/** Runs several filters on one region, measures each, and lays the results side by side. */
public final class Comparison implements Analysis {
    private static final int USUAL_SIDE = 256;
    private static final int LARGEST_SIDE = 1024;
    private static final int MOST_FILTERS = 32;
    /** The filters see this much around the region. */
    private static final int MARGIN = 32;

    private static final List<String> OF_SPECKLE = Arrays.asList("enl", "ratio_mean", "ratio_variance", "eki");

    private static final String FOR_MATRICES = "despeckle,refined-lee,lee-sigma,boxcar";

    private final List<Candidate> chosen;
    private final Scale scale;

    /** Filters are separated by commas; each is a command's name and any options as name=value. */
    public Comparison(@Nullable String filters, Scale scale) {
        this.scale = scale;
        chosen = filters == null ? Collections.emptyList() : candidates(filters);
        if (chosen.size() > MOST_FILTERS) {
            throw new BadInputException("filters names " + chosen.size() + " filters, and the limit is " + MOST_FILTERS
                    + "; compare fewer at once.");
        }
    }

    private static List<Candidate> candidates(String filters) {
        return Stream.of(filters.split(",", -1)).map(Candidate::new).collect(Collectors.toList());
    }

    @Override
    public Measurements of(Hyperstack image, Map<String, Hyperstack> others, @Nullable Area area, int shown, Job job) {
        Region region = region(image.bounds(), area);
        Region seen = region.grown(MARGIN).overlap(image.bounds());
        Region inside = region.shifted(-seen.x, -seen.y);
        Hyperstack part = image.crop(seen);
        Subject subject = new Subject(image.crop(region), shown, job);
        Hyperstack input = subject.in(image.crop(region));
        Plane noisy = job.scratch.store(subject.measured(input)).plane();
        KnownScale known = subject.isMatrix()
                ? KnownScale.given(Scale.INTENSITY)
                : Scales.of(
                        Scales.settle(
                                image.picked(Axes.ONE_PLANE, unused -> shown),
                                NoiseSettings.of(scale),
                                Scales.Use.DISPLAY_IF_BYTES,
                                job),
                        0);
        Scale settled = known.scale;
        Slant stripes = subject.isMatrix() ? null : SlantSearch.clearest(noisy, job);
        Map<String, Plane> compared = new HashMap<>();
        others.forEach((name, other) ->
                compared.put(name, subject.measured(subject.in(other)).crop(region)));
        Sheet sheet = new Sheet(noisy, subject.colours(input), image.type(), known, stripes != null, job);
        List<Candidate> candidates = chosen.isEmpty()
                ? candidates(subject.isMatrix() ? FOR_MATRICES : suited(image.description(), stripes))
                : chosen;
        List<Map<String, Object>> rows = new ArrayList<>();
        job.progress.expectPasses(candidates.size());
        for (Candidate candidate : candidates) {
            long start = System.nanoTime();
            Hyperstack filtered = candidate.run(part, subject.planes, inside, settled, job);
            if (filtered != null) {
                Plane result = subject.measured(filtered);
                Map<String, Object> row = new LinkedHashMap<>(Collections.singletonMap("filter", candidate.text));
                double seconds = (System.nanoTime() - start) / 1e9;
                compared.put("filtered", result);
                if (stripes != null) {
                    row.putAll(new StripeFigures(noisy, stripes).of(result));
                }
                Map<String, Object> figures =
                        new Assessment(null).of(noisy, image.type(), KnownScale.given(settled), compared, null, job);
                Stream.concat(OF_SPECKLE.stream(), Stream.of("psnr", "ssim"))
                        .filter(figures::containsKey)
                        .forEach(name -> row.put(name, figures.get(name)));
                row.put("seconds", seconds);
                rows.add(row);
                sheet.add(candidate.text, result, subject.colours(filtered));
            }
            job.pass(1, done -> {});
        }
        if (rows.isEmpty()) {
            throw new BadInputException("None of the filters suits this image; choose others.");
        }
        return new Measurements(rows, sheet, stripes == null ? Collections.emptyList() : OF_SPECKLE);
    }

    private static Region region(Region bounds, @Nullable Area area) {
        Region region = area != null ? area.bounds() : bounds.middle(USUAL_SIDE);
        if (Math.max(region.width, region.height) > LARGEST_SIDE) {
            throw new BadInputException("The region is " + region.width + " x " + region.height
                    + " pixels, and the limit is " + LARGEST_SIDE + " a side; choose a smaller one.");
        }
        return region;
    }

    private static String suited(Description image, @Nullable Slant stripes) {
        if (stripes != null) {
            return Stream.of(
                            "",
                            " method=dense",
                            " method=robust",
                            " method=sorted",
                            " method=shadows",
                            " method=curtains",
                            " method=paper")
                    .map(method -> "destripe" + method + (stripes.degrees() == 0 ? "" : " " + stripes.option()))
                    .collect(Collectors.joining(","));
        }
        if (image.axes.dates() > 1 || image.hasDatesAsBands()) {
            return "despeckle-series,kalman,quegan,frame-average,despeckle,lee,median";
        }
        return image.axes.channels > 2
                ? "adaptive-aperture,vector-median,despeckle,lee,median"
                : "despeckle,idf,srad,lee,refined-lee,frost,median,outliers";
    }

    /** A filter with its options. */
    public static final class Candidate {
        private final String text;
        private final CommandSpec command;
        private final Map<String, String> options = new LinkedHashMap<>();

        public Candidate(String written) {
            text = written.trim();
            String[] words = text.split("\\s+", -1);
            command = Catalog.find(words[0]);
            Stream.of(words)
                    .skip(1)
                    .map(word -> word.split("=", 2))
                    .forEach(pair -> options.put(pair[0], pair.length > 1 ? pair[1] : "true"));
            if (command.group().equals("Tools") || command.isReport()) {
                throw new BadInputException(
                        command.name() + " is no filter, so it cannot be compared; leave it out of filters.");
            }
            command.task(options);
        }

        public CommandSpec command() {
            return command;
        }

        public Map<String, String> options() {
            return options;
        }

        /** Null, with a note, if the filter refuses the image. */
        @Nullable
        Hyperstack run(Hyperstack image, int[] planes, Region region, Scale scale, Job job) {
            Map<String, String> values = new HashMap<>(options);
            if (command.defaults().containsKey("scale")) {
                values.putIfAbsent("scale", Words.of(scale));
            }
            Job own = job.quietChild();
            Region bounds = new Region(0, 0, region.width, region.height);
            Scratch[] kept = Stream.generate(() -> job.scratch.take(bounds))
                    .limit(planes.length)
                    .toArray(Scratch[]::new);
            Axes axes = new Axes(planes.length, 1, 1);
            try {
                Hyperstack result = command.task(values).apply(image, own);
                int each = result.axes().channels / image.axes().channels;
                own.render(
                        result.withPlanes(axes, i -> result.plane(each * planes[i])),
                        region,
                        (i, tile) -> kept[i].write(tile.shifted(-region.x, -region.y)));
            } catch (BadInputException e) {
                job.notes.ofPlane(Kind.NOTE
                        .of("left-out", "Left out {filter}: {reason}")
                        .with("filter", text)
                        .with("reason", String.valueOf(e.getMessage())));
                return null;
            }
            return image.replaced(bounds, Description.of(axes), i -> kept[i].plane());
        }
    }
}
