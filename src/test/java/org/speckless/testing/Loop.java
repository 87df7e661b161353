package org.speckless.testing;

import java.util.List;
import java.util.stream.IntStream;
import org.speckless.Speckless;

/** A simulated ultrasound loop with known truth: tissue that drifts, and a thin valve that swings fast in a chamber. */
public record Loop(List<Picture> truths, List<Picture> frames) {
    public static final int WIDTH = 160;
    public static final int HEIGHT = 128;

    /** The drift is in pixels a frame. */
    public static Loop of(int count, double drift) {
        List<Picture> truths = IntStream.range(0, count)
                .mapToObj(t -> Picture.of(
                                WIDTH,
                                HEIGHT,
                                (x, y) -> valve(x, y, t) < 1.5 ? 170 : tissue(x - drift * t, y - drift * t / 2))
                        .through("boxcar", "size=3 scale=log"))
                .toList();
        return new Loop(
                truths,
                IntStream.range(0, count)
                        .mapToObj(t -> Scans.of(truths.get(t), t))
                        .toList());
    }

    /** The distance from the valve, whose tip moves by up to 12 pixels a frame. */
    public static double valve(int x, int y, int frame) {
        double angle = 0.6 * Math.sin(0.7 * frame);
        double along = Math.max(0, Math.min(30, (x - 95) * Math.cos(angle) + (y - 70) * Math.sin(angle)));
        return Math.hypot(x - 95 - along * Math.cos(angle), y - 70 - along * Math.sin(angle));
    }

    private static double tissue(double x, double y) {
        double chamber = Math.hypot(x - 104, y - 66);
        if (chamber < 42) {
            return chamber < 36 ? 45 : 160;
        }
        return 110 + 14 * Math.sin(y / 3 + Math.sin(x / 9)) + (Math.hypot(x % 30 - 15, y % 40 - 20) < 5 ? -35 : 0);
    }

    /** The frames, in eight bits, through a command. */
    public List<Picture> through(String command, Object... options) {
        Picture all = Picture.of(Speckless.run(command, Picture.bytes(frames), options));
        return IntStream.range(0, frames.size())
                .mapToObj(t -> all.crop(0, t * HEIGHT, WIDTH, HEIGHT))
                .toList();
    }

    /** The RMS error of results within that distance of the valve. */
    public double error(List<Picture> results, double distance) {
        return Math.sqrt(IntStream.range(0, results.size())
                .mapToDouble(t -> Math.pow(
                        results.get(t)
                                .where(Picture.of(WIDTH, HEIGHT, (x, y) -> valve(x, y, t) < distance ? 1 : Double.NaN))
                                .rmsError(truths.get(t)),
                        2))
                .average()
                .orElseThrow());
    }

    /** The RMS change of the error from one frame to the next. */
    public double flicker(List<Picture> results) {
        List<Picture> errors = IntStream.range(0, results.size())
                .mapToObj(t -> Picture.of(
                        WIDTH,
                        HEIGHT,
                        (x, y) -> results.get(t).at(x, y) - truths.get(t).at(x, y)))
                .toList();
        return IntStream.range(1, errors.size())
                .mapToDouble(t -> errors.get(t).rmsError(errors.get(t - 1)))
                .average()
                .orElseThrow();
    }
}
