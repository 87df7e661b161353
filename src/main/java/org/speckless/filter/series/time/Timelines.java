package org.speckless.filter.series.time;

import java.util.Collection;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.speckless.image.Hyperstack;
import org.speckless.image.job.Filter;
import org.speckless.image.job.Finding;
import org.speckless.image.job.Job;
import org.speckless.image.meta.Acquisition;
import org.speckless.image.meta.Axes;
import org.speckless.image.meta.Description;

/** Gives a series filter each series of an image by itself, in the order of its dates, and puts the results back. */
public final class Timelines {
    private Timelines() {}

    public static Filter around(Filter filter) {
        return (image, job) -> {
            Description description = image.description();
            if (description.acquisitions.isEmpty()) {
                return filter.apply(image, job);
            }
            int lanes = description.hasDatesAsBands() ? 1 : image.axes().lanes();
            List<Acquisition> dates = IntStream.range(0, image.axes().planes() / lanes)
                    .mapToObj(date -> description.acquisitions.get(date * lanes))
                    .collect(Collectors.toList());
            Collection<List<Integer>> groups = Acquisition.inSeries(dates);
            boolean inOrder = groups.stream()
                    .allMatch(group -> group.equals(group.stream().sorted().collect(Collectors.toList())));
            if (groups.size() == 1 && inOrder && !description.hasDatesAsBands()) {
                return filter.apply(image, job);
            }
            job.notes.once(finding(groups, dates, description.hasDatesAsBands(), inOrder));
            return apart(filter, image, groups, lanes, job);
        };
    }

    private static Finding finding(
            Collection<List<Integer>> groups, List<Acquisition> dates, boolean ofBands, boolean inOrder) {
        String series = groups.stream()
                .limit(10)
                .map(group -> group.size()
                        + (dates.get(group.get(0)).series.isEmpty() ? "" : " of " + dates.get(group.get(0)).series))
                .collect(Collectors.joining(", "));
        return Finding.Kind.ASSUMED
                .of(
                        "series",
                        (ofBands ? "Took the bands for dates" : "Found these dates") + ": {series}"
                                + (groups.size() > 1 ? "; each series was filtered by itself" : "")
                                + (inOrder ? "." : ", in the order of time, and then put back."))
                .with("series", series);
    }

    private static Hyperstack apart(
            Filter filter, Hyperstack image, Collection<List<Integer>> groups, int lanes, Job job) {
        int channels = Math.min(lanes, image.axes().channels);
        Hyperstack[] results = new Hyperstack[image.axes().planes() / lanes];
        int[] places = new int[results.length];
        for (List<Integer> group : groups) {
            Hyperstack result = filter.apply(
                    image.only(
                            new Axes(channels, lanes / channels, group.size()),
                            index -> group.get(index / lanes) * lanes + index % lanes),
                    job);
            for (int i = 0; i < group.size(); i++) {
                results[group.get(i)] = result;
                places[group.get(i)] = i * lanes;
            }
        }
        return image.withPlanes(
                        image.axes(), index -> results[index / lanes].plane(places[index / lanes] + index % lanes))
                .described(all -> {
                    all.setBands(image.axes().planes(), image.description()::band);
                    for (int index = 0; index < all.bands.size(); index++) {
                        all.band(index).scale =
                                results[index / lanes].description().scale(index % channels);
                    }
                });
    }
}
