package org.speckless.filter.network.engine;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.speckless.image.Plane;
import org.speckless.image.job.Finding.Kind;
import org.speckless.image.job.Job;

/** The shipped sets of weights. Other weights get another name, since results record it. */
public enum Model {
    RADAR("radar-2", 2),
    RADAR_FAST("radar-fast-2", 1),
    /** For series, and one band of several looks whose noise is estimated, where its two views are a little ahead on real scenes. */
    RADAR_LONE("radar-1", 2),
    DISPLAY("display-2", 2),
    COUNTS("counts-1", 2);

    /** How far a result depends on its input, on average over the layers and both sides together. */
    public static final int REACH = 150;
    /** Odd, and far from a multiple of eight, so that the second view's blocks and cells fall elsewhere. */
    private static final int SECOND_SHIFT = 3;

    private final String version;
    private final int depth;

    @SuppressWarnings("ImmutableEnumChecker") // Only a cache.
    private final Map<List<Boolean>, UNet> networks = new ConcurrentHashMap<>();

    Model(String version, int depth) {
        this.depth = depth;
        this.version = version;
    }

    /** These have room for a companion, and were trained long enough to need no second view. */
    boolean takesCompanion() {
        return this == RADAR || this == RADAR_FAST;
    }

    /** The note also goes into the result's history. */
    public void announce(Job job) {
        job.notes.once(Kind.NOTE
                .of(
                        "weights",
                        "Used the trained network with the weights {weights}; it can erase faint detail and invent some, and is not for diagnosis.")
                .with("weights", version));
    }

    /** A share of the way from one plane to another. Amplitudes mix as intensities, which keeps their total. */
    public Plane mix(Plane from, Plane to, double share) {
        if (share == 1 || this == DISPLAY || this == COUNTS) {
            return share == 1 ? to : from.mix(to, share);
        }
        return from.zipRows(to, (row, other, n) -> {
            for (int x = 0; x < n; x++) {
                double start = (double) row[x] * row[x];
                row[x] = (float) Math.sqrt(start + share * ((double) other[x] * other[x] - start));
            }
        });
    }

    /**
     * The network's result.
     *
     * @param turned whether it sees the picture turned by 180 degrees and on another grid, which gives it other errors
     * @param share of a tile's work, for the progress bar
     */
    public Plane view(Inputs inputs, boolean turned, double share, Job job) {
        return inputs.picture().reaching(REACH, tile -> {
            Plane picture = inputs.picture();
            if (tile.region().cut(tile.width(), 16).stream()
                    .allMatch(strip -> picture.read(strip).isAllMissing())) {
                Plane.constant(picture.bounds(), Float.NaN).fill(tile);
                return;
            }
            boolean joint = inputs.companion() != null;
            UNet network = networks.computeIfAbsent(
                    Arrays.asList(turned, joint),
                    unused -> new UNet(new Weights(version, turned), depth, takesCompanion() ? 2 : 1, joint ? 2 : 1));
            Workspaces.lend(space -> new TileRun(inputs, tile, turned ? SECOND_SHIFT : 0)
                    .through(network, space, done -> job.advance(share * done)));
        });
    }
}
