package org.speckless.noise.estimate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.speckless.image.PaddedTile;
import org.speckless.image.Plane;
import org.speckless.image.Region;
import org.speckless.image.job.Job;
import org.speckless.image.rows.Rows;
import org.speckless.image.survey.Moments;
import org.speckless.image.survey.Survey;
import org.speckless.order.OrderStatistics;

/** The 16 × 16 blocks of a plane with the least power at low frequencies, where a scene has most of its own. */
final class FlatBlocks {
    static final int SIDE = 16;
    /** Frequencies u + v up to this choose the blocks, and only those above measure the noise, so choosing adds no bias. */
    static final int LOW_BAND = 5;

    static final double[][] COSINES = new double[SIDE][SIDE];

    private static final int FEWEST = 4;
    private static final int USUAL_FEWEST = 16;
    private static final double SHARE = 0.1;
    private static final int MOST_DARK = 5;
    private static final int MOST_CLIPPED = SIDE * SIDE / 5;

    static {
        for (int u = 0; u < SIDE; u++) {
            for (int x = 0; x < SIDE; x++) {
                COSINES[u][x] = Math.sqrt((u == 0 ? 1.0 : 2.0) / SIDE) * Math.cos(Math.PI * u * (x + 0.5) / SIDE);
            }
        }
    }

    private final List<Block> flat;

    private FlatBlocks(List<Block> all) {
        all.sort(Comparator.comparingDouble(block -> block.lowPower));
        List<Block> chosen = all.subList(0, Math.min(all.size(), Math.max(USUAL_FEWEST, (int) (SHARE * all.size()))));
        chosen.forEach(Block::measure);
        double usual = OrderStatistics.median(
                chosen.stream().mapToDouble(block -> block.highPower).toArray());
        flat = chosen.stream()
                .filter(block -> block.highPower > usual / 2 && block.highPower < 2 * usual)
                .collect(Collectors.toList());
    }

    /** Unless the noise is additive, each block is divided by its mean. */
    static FlatBlocks of(Plane plane, boolean additive, Job job) {
        List<PaddedTile> patches = Survey.of(plane, SIDE + 1, job).patches();
        List<List<Block>> found = Stream.<List<Block>>generate(ArrayList::new)
                .limit(patches.size())
                .collect(Collectors.toList());
        job.inParallel(patches.size(), i -> {
            Region core = patches.get(i).core();
            for (int y = 0; y < core.height && core.y + y + SIDE <= plane.bounds().height; y += SIDE / 2) {
                for (int x = 0; x < core.width && core.x + x + SIDE <= plane.bounds().width; x += SIDE / 2) {
                    Block block = new Block(patches.get(i), x, y, additive);
                    if (block.isUsable) {
                        found.get(i).add(block);
                    }
                }
            }
        });
        return new FlatBlocks(found.stream().flatMap(List::stream).collect(Collectors.toList()));
    }

    boolean isEnough() {
        return flat.size() >= FEWEST;
    }

    int count() {
        return flat.size();
    }

    /** The mean power, by vertical and horizontal frequency. */
    double[][] spectrum() {
        double[][] mean = new double[SIDE][SIDE];
        for (Block block : flat) {
            for (int u = 0; u < SIDE; u++) {
                Rows.addScaled(block.power[u], 1.0 / flat.size(), mean[u], SIDE);
            }
        }
        return mean;
    }

    private static final class Block {
        private final PaddedTile patch;
        private final int left;
        private final int top;
        private final double unit;
        final boolean isUsable;
        final double lowPower;
        double highPower;
        double[][] power = new double[0][];

        Block(PaddedTile patch, int left, int top, boolean additive) {
            this.patch = patch;
            this.left = left;
            this.top = top;
            float[] pixels = new float[SIDE * SIDE];
            for (int y = 0; y < SIDE; y++) {
                System.arraycopy(patch.row(top + y), left + patch.halo(), pixels, y * SIDE, SIDE);
            }
            Moments levels = new Moments();
            for (float pixel : pixels) {
                levels.add(pixel);
            }
            int dark = 0;
            int clipped = 0;
            for (float pixel : pixels) {
                dark += pixel == 0 ? 1 : 0;
                clipped += pixel == levels.max() ? 1 : 0;
            }
            unit = additive ? 1 : levels.mean();
            isUsable =
                    levels.count() == SIDE * SIDE && dark <= MOST_DARK && clipped <= MOST_CLIPPED && !isDrawn(pixels);
            lowPower = isUsable ? sum(power(LOW_BAND + 1), 1, LOW_BAND) : 0;
        }

        /** Noise leaves few pixels equal to their neighbours; a drawing's outlines must not pass for it. */
        private static boolean isDrawn(float[] pixels) {
            int repeats = 0;
            for (int i = 0; i < SIDE * (SIDE - 1); i++) {
                repeats += pixels[i] == pixels[i + 1] && pixels[i] == pixels[i + SIDE] ? 1 : 0;
            }
            return repeats > SIDE * SIDE / 3;
        }

        void measure() {
            power = power(SIDE);
            highPower = sum(power, LOW_BAND + 1, 2 * SIDE);
        }

        private double[][] power(int frequencies) {
            double[][] power = new double[frequencies][frequencies];
            double[] column = new double[SIDE];
            for (int u = 0; u < frequencies; u++) {
                Arrays.fill(column, 0);
                for (int y = 0; y < SIDE; y++) {
                    float[] row = patch.row(top + y);
                    for (int x = 0; x < SIDE; x++) {
                        column[x] += COSINES[u][y] * row[left + patch.halo() + x];
                    }
                }
                for (int v = 0; v < frequencies; v++) {
                    double coefficient = 0;
                    for (int x = 0; x < SIDE; x++) {
                        coefficient += COSINES[v][x] * column[x];
                    }
                    power[u][v] = coefficient / unit * (coefficient / unit);
                }
            }
            return power;
        }

        private static double sum(double[][] power, int lowest, int highest) {
            double sum = 0;
            for (int u = 0; u < power.length; u++) {
                for (int v = Math.max(0, lowest - u); v < power.length && u + v <= highest; v++) {
                    sum += power[u][v];
                }
            }
            return sum;
        }
    }
}
