package org.speckless.quality;

import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.awt.image.DataBufferByte;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.speckless.image.Plane;
import org.speckless.image.Region;
import org.speckless.image.SampleType;
import org.speckless.image.Tile;
import org.speckless.image.job.Job;
import org.speckless.image.meta.Scale;
import org.speckless.image.survey.DisplayRange;
import org.speckless.image.survey.Survey;
import org.speckless.noise.NoiseSettings;
import org.speckless.noise.scale.LinearPlane;
import org.speckless.order.OrderStatistics;

/** One grey picture of an input and several results, each labelled and above what it removed, all at one contrast. */
public final class Sheet {
    private static final int COLUMNS = 4;
    private static final int GAP = 4;
    private static final int LABEL = 22;
    private static final int NARROWEST = 200;

    private final SampleType type;
    private final Scale scale;
    private final boolean asDifference;
    private final Job job;
    private final Plane noisy;
    private final List<String> labels = new ArrayList<>();
    private final List<Tile> results = new ArrayList<>();
    private final List<Tile> removed = new ArrayList<>();
    private final double[] range;
    private final int zoom;
    private final Region picture;

    public Sheet(Plane input, SampleType type, Scale scale, boolean additiveFault, Job job) {
        this.type = type;
        this.scale = scale;
        this.job = job;
        asDifference = additiveFault || scale == Scale.LOG;
        noisy = shown(input);
        range = DisplayRange.of(Survey.of(noisy, job));
        zoom = Math.max(1, Math.min(8, NARROWEST / Math.max(input.bounds().width, input.bounds().height)));
        picture = new Region(0, 0, zoom * input.bounds().width, zoom * input.bounds().height);
        labels.add("input");
        results.add(noisy.read(noisy.bounds()));
    }

    /** Amplitude is easier on the eye than intensity. */
    private Plane shown(Plane plane) {
        return asDifference ? plane : new LinearPlane(plane, type, NoiseSettings.of(scale), job).amplitude();
    }

    public void add(String label, Plane result) {
        labels.add(label);
        results.add(shown(result).read(result.bounds()));
        removed.add(
                (asDifference ? noisy.plus(result, -1) : Assessment.ratio(noisy, shown(result))).read(result.bounds()));
    }

    /** What the filters were told. */
    public Scale scale() {
        return scale;
    }

    private int cellWidth() {
        return Math.max(NARROWEST, picture.width) + GAP;
    }

    private int cellHeight() {
        return LABEL + 2 * (picture.height + GAP);
    }

    public int width() {
        return Math.min(COLUMNS, labels.size()) * cellWidth() + GAP;
    }

    public int height() {
        return (labels.size() + COLUMNS - 1) / COLUMNS * cellHeight();
    }

    /** The label of the result at a point of the picture; null for the input and for empty space. */
    public @Nullable String labelAt(int x, int y) {
        int index = y / cellHeight() * COLUMNS + Math.min(COLUMNS - 1, x / cellWidth());
        return index > 0 && index < labels.size() ? labels.get(index) : null;
    }

    /** Row after row. */
    public byte[] pixels() {
        return ((DataBufferByte) draw().getRaster().getDataBuffer()).getData();
    }

    public BufferedImage draw() {
        BufferedImage image = new BufferedImage(width(), height(), BufferedImage.TYPE_BYTE_GRAY);
        Graphics2D graphics = image.createGraphics();
        graphics.setColor(Color.WHITE);
        graphics.fillRect(0, 0, width(), height());
        graphics.setColor(Color.BLACK);
        graphics.setFont(new Font(Font.SANS_SERIF, Font.PLAIN, 13));
        graphics.setRenderingHint(RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
        double[] removedRange = removedRange();
        for (int i = 0; i < labels.size(); i++) {
            int left = GAP + i % COLUMNS * cellWidth();
            int top = i / COLUMNS * cellHeight() + LABEL;
            graphics.drawString(labels.get(i), left, top - 6);
            paint(image, results.get(i), range, left, top);
            if (i > 0) {
                paint(image, removed.get(i - 1), removedRange, left, top + picture.height + GAP);
            }
        }
        List<String> legend = Arrays.asList(
                "Under each result: the input",
                asDifference ? "less the result." : "over the result.",
                "Any scene that shows there",
                "was wrongly removed.");
        IntStream.range(0, legend.size())
                .forEach(line -> graphics.drawString(legend.get(line), GAP, 2 * LABEL + picture.height + 18 * line));
        graphics.dispose();
        return image;
    }

    /** Centred on no change, and wide enough for the first filter's. */
    private double[] removedRange() {
        double centre = asDifference ? 0 : 1;
        Tile first = removed.get(0);
        double reach = 4
                * OrderStatistics.median(IntStream.range(0, first.width() * first.height())
                        .mapToDouble(i -> Math.abs(first.row(i / first.width())[i % first.width()] - centre))
                        .toArray());
        return reach > 0 ? new double[] {centre - reach, centre + reach} : new double[] {centre - 1, centre + 1};
    }

    private void paint(BufferedImage image, Tile tile, double[] blackAndWhite, int left, int top) {
        for (int y = 0; y < picture.height; y++) {
            for (int x = 0; x < picture.width; x++) {
                double level =
                        255 * (tile.row(y / zoom)[x / zoom] - blackAndWhite[0]) / (blackAndWhite[1] - blackAndWhite[0]);
                image.getRaster().setSample(left + x, top + y, 0, (int) Math.max(0, Math.min(255, level)));
            }
        }
    }
}
