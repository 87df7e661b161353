package org.speckless.filter.rank;

import org.speckless.image.Kernel;
import org.speckless.image.PaddedTile;
import org.speckless.image.Tile;
import org.speckless.image.job.Job;
import org.speckless.order.window.Ranks;
import org.speckless.order.window.WindowRanks;

/** The median of the means of all pairs in the window, a pixel paired with itself included (Hodges and Lehmann). */
public final class Wilcoxon implements Kernel {
    private final int size;
    private final WindowRanks windows;
    private final Job job;

    public Wilcoxon(int size, Job job) {
        this.size = size;
        this.job = job;
        windows = WindowRanks.of(new Ranks(size, valid -> Ranks.range(1, valid)));
    }

    @Override
    public void apply(PaddedTile in, Tile out) {
        double[] sorted = new double[size * size];
        PairSums pairs = new PairSums(sorted);
        windows.select(in, run -> {
            job.checkCancelled();
            for (int i = 0; i < run.length; i++) {
                int valid = 0;
                for (; valid < run.ranks && !Float.isNaN(run.values[valid][i]); valid++) {
                    sorted[valid] = run.values[valid][i];
                }
                if (valid > 0) {
                    out.row(run.y)[run.x + i] = (float) (pairs.median(valid) / 2);
                }
            }
        });
    }
}
