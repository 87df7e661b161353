package org.speckless.order.window;

import java.util.function.Consumer;
import org.speckless.image.PaddedTile;

/** Finds order statistics in every window of a tile. */
public interface WindowRanks {
    int MAX_SIZE = 255;

    /** The largest window for which a selection network is faster than the sliding structure. */
    int MAX_NETWORK_SIZE = 15;

    /** Hands over runs that together cover the tile's core. The run is used again after each call. */
    void select(PaddedTile tile, Consumer<RankedRun> consumer);

    static WindowRanks of(Ranks ranks) {
        if (ranks.size() > MAX_NETWORK_SIZE) {
            return new SlidingRanks(ranks);
        }
        // A network is quicker than histograms in small windows, and for many ranks.
        return ranks.size() >= 9 && ranks.most() <= 4
                ? new ByteRanks(ranks, new NetworkRanks(ranks))
                : new NetworkRanks(ranks);
    }
}
