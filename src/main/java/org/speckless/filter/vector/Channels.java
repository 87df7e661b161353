package org.speckless.filter.vector;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.speckless.image.PaddedTile;
import org.speckless.image.Plane;
import org.speckless.image.Region;
import org.speckless.image.Tile;
import org.speckless.image.job.Filter;
import org.speckless.image.job.Finding.Kind;
import org.speckless.image.job.Job;
import org.speckless.image.job.Scratch;

/**
 * Runs a colour filter in two steps: all channels together choose what to do at each pixel, and then each channel
 * does it. The choice is one number, so it is stored once however many channels there are.
 */
final class Channels {
    private Channels() {}

    /** Writes a choice for each pixel: a whole number below 2^24. */
    @FunctionalInterface
    interface Chooser {
        void choose(PaddedTile[] channels, Tile choices);
    }

    /** One channel's result at one pixel. */
    @FunctionalInterface
    interface Follower {
        float follow(PaddedTile channel, int x, int y, int choice);
    }

    /** The margin is how far beyond the rendered region a later filter will read. */
    static Filter filter(int size, int margin, BiFunction<List<Plane>, Job, Chooser> chooserFor, Follower follower) {
        return (image, job) -> {
            int count = image.axes().channels;
            if (count == 1 && image.axes().planes() > 1) {
                job.notes.once(
                        Kind.DOUBT.of(
                                "one-channel",
                                "The image has one channel, so its planes were filtered apart; to join them, make them channels."));
            }
            Map<Integer, Plane> choicesOfGroup = new HashMap<>();
            Deque<Scratch> stored = new ArrayDeque<>();
            return image.withPlanes(image.axes(), index -> {
                int first = index - index % count;
                if (!choicesOfGroup.containsKey(first)) {
                    choicesOfGroup.clear();
                    stored.forEach(Scratch::close);
                    stored.clear();
                    List<Plane> channels = IntStream.range(first, first + count)
                            .mapToObj(image::plane)
                            .collect(Collectors.toList());
                    job.progress.expectPasses(1);
                    Plane choices = choices(channels, size, chooserFor.apply(channels, job));
                    stored.add(job.scratch.storeAround(choices, margin));
                    choicesOfGroup.put(first, stored.getFirst().before(choices));
                }
                return follow(image.plane(index), Objects.requireNonNull(choicesOfGroup.get(first)), size, follower);
            });
        };
    }

    private static Plane choices(List<Plane> channels, int size, Chooser chooser) {
        Region bounds = channels.get(0).bounds();
        return new Plane(
                bounds.width,
                bounds.height,
                tile -> chooser.choose(
                        channels.stream()
                                .map(channel -> channel.readPadded(tile.region(), size / 2))
                                .toArray(PaddedTile[]::new),
                        tile));
    }

    private static Plane follow(Plane channel, Plane choices, int size, Follower follower) {
        return channel.windowed(size, (in, out) -> {
            choices.fill(out);
            for (int y = 0; y < out.height(); y++) {
                float[] row = out.row(y);
                for (int x = 0; x < out.width(); x++) {
                    row[x] = follower.follow(in, x, y, (int) row[x]);
                }
            }
        });
    }
}
