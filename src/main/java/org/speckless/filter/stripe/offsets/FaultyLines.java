package org.speckless.filter.stripe.offsets;

import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.speckless.image.Plane;
import org.speckless.image.Region;

/** Lines that no offset can mend, because their detector is stuck or far from linear. They are interpolated. */
public final class FaultyLines {
    private static final int SHORTEST_LINE = 32;
    private static final int NEIGHBOURHOOD = 21;
    /** How many times more a faulty line disagrees with both neighbours than lines do thereabouts. */
    private static final double DISAGREEMENT = 4;

    /** For each faulty line, the sound ones on its two sides. */
    private final SortedMap<Integer, int[]> soundSides = new TreeMap<>();

    FaultyLines(Lines lines, int[] usable, Steps steps, int widest) {
        double[] usual = Offsets.runningMedian(steps.spread, NEIGHBOURHOOD);
        IntPredicate disagrees =
                pair -> steps.count[pair] >= SHORTEST_LINE && steps.spread[pair] > DISAGREEMENT * usual[pair];
        for (int before = 0; before < usual.length; before++) {
            for (int after = before + 1;
                    disagrees.test(before) && after <= Math.min(before + widest, usual.length - 1);
                    after++) {
                int[] sides = {usable[before], usable[after + 1]};
                // Real structure would make the two sides differ from each other as well.
                if (disagrees.test(after)
                        && DISAGREEMENT / 2 * lines.steps(sides).spread[0]
                                < Math.min(steps.spread[before], steps.spread[after])) {
                    IntStream.range(sides[0] + 1, sides[1]).forEach(line -> soundSides.put(line, sides));
                    before = after;
                    break;
                }
            }
        }
    }

    public Set<Integer> indices() {
        return soundSides.keySet();
    }

    public Plane mend(Plane lines) {
        return lines.then(tile -> {
            Region region = tile.region();
            soundSides.subMap(region.y, region.y + region.height).forEach((line, sides) -> {
                float[] before = lines.read(new Region(region.x, sides[0], region.width, 1))
                        .row(0);
                float[] after = lines.read(new Region(region.x, sides[1], region.width, 1))
                        .row(0);
                double onward = (double) (line - sides[0]) / (sides[1] - sides[0]);
                float[] row = tile.row(line - region.y);
                for (int x = 0; x < region.width; x++) {
                    double between = before[x] + onward * (after[x] - before[x]);
                    row[x] = Double.isNaN(between + row[x]) ? row[x] : (float) between;
                }
            });
        });
    }
}
