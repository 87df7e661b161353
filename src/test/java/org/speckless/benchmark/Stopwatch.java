package org.speckless.benchmark;

import ij.Prefs;
import ij.plugin.filter.RankFilters;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.real.FloatType;
import org.speckless.command.spi.Task;
import org.speckless.image.Hyperstack;
import org.speckless.image.Join;
import org.speckless.image.SampleType;
import org.speckless.image.job.Job;
import org.speckless.image.meta.Axes;
import org.speckless.testing.Picture;
import org.speckless.testing.Run;

/**
 * The Java half of benchmarks/speed.py. Each argument is "what side threads options": a command, imagej or copy. It
 * prints that again with the seconds of each run, after warming up.
 */
public final class Stopwatch {
    private static final double WARM_UP_SECONDS = 2;
    private static final double SHORTEST_RUN_SECONDS = 0.2;

    private Stopwatch() {}

    public static void main(String[] requests) {
        int runs = Integer.getInteger("runs", 5);
        double spent = 0;
        for (String request : requests) {
            String[] words = (request + " ").split(" ", 4);
            Runnable work = work(words[0], Integer.parseInt(words[1]), Integer.parseInt(words[2]), words[3]);
            do {
                spent += Math.max(SHORTEST_RUN_SECONDS, seconds(work));
            } while (spent < WARM_UP_SECONDS);
            System.out.println(request + "\t"
                    + DoubleStream.generate(() -> seconds(work))
                            .limit(runs)
                            .mapToObj(String::valueOf)
                            .collect(Collectors.joining(" ")));
        }
        // ImageJ's idle threads would keep Java alive for minutes.
        System.exit(0);
    }

    private static double seconds(Runnable work) {
        long start = System.nanoTime();
        int repeats = 0;
        do {
            work.run();
            repeats++;
        } while (System.nanoTime() - start < SHORTEST_RUN_SECONDS * 1e9);
        return (System.nanoTime() - start) / 1e9 / repeats;
    }

    /** Frames of 4 by 3, given one at a time to a sequence that is already running. */
    private static Runnable live(String command, int width, int threads, int count) {
        List<Img<FloatType>> frames = Run.scenes(
                        "scene=shapes looks=4 width=" + width + " height=" + width * 3 / 4 + " frames=" + count)
                .stream()
                .map(Picture::img)
                .toList();
        var filter = Run.task(command, "threads=" + threads).live(note -> {});
        return () -> frames.forEach(filter::apply);
    }

    /** Besides a command's own options there are planes=N, live, holes (a third of the scene) and bytes (whole levels to 255). */
    private static Runnable work(String what, int side, int threads, String options) {
        Matcher count = Pattern.compile("planes=(\\d+)").matcher(options);
        int planes = count.find() ? Integer.parseInt(count.group(1)) : 1;
        if (options.contains("live")) {
            return live(what, side, threads, planes);
        }
        List<Picture> frames =
                Run.scenes("scene=shapes looks=16 width=" + side + " height=" + side + " frames=" + planes).stream()
                        .map(frame -> Picture.of(side, side, (x, y) -> {
                            double value = options.contains("bytes")
                                    ? Math.min(255, Math.rint(frame.at(x, y)))
                                    : frame.at(x, y);
                            return options.contains("holes") && x + 0.3 * y < 0.483 * side ? Double.NaN : value;
                        }))
                        .toList();
        if (what.equals("imagej")) {
            Prefs.setThreads(threads);
            return () -> new RankFilters()
                    .rank(frames.get(0).processor(), Double.parseDouble(options.trim()), RankFilters.MEDIAN);
        }
        float[] result = new float[side * side];
        if (what.equals("copy")) {
            return () -> System.arraycopy(frames.get(0).pixels(), 0, result, 0, result.length);
        }
        Task task = Run.task(what, options.replaceAll("planes=\\d+|holes|bytes", ""));
        SampleType type = options.contains("bytes") ? SampleType.integer(0, 255) : SampleType.FLOAT;
        Hyperstack image = new Hyperstack(
                side,
                side,
                task.join() == Join.CHANNELS ? new Axes(planes, 1, 1) : new Axes(1, 1, planes),
                type,
                index -> frames.get(index).plane());
        return () -> {
            Job job = new Job(threads, note -> {});
            job.render(task.apply(image, job), image.bounds(), (plane, tile) -> {
                for (int y = 0; y < tile.height(); y++) {
                    System.arraycopy(
                            tile.row(y), 0, result, (tile.region().y + y) * side + tile.region().x, tile.width());
                }
            });
        };
    }
}
