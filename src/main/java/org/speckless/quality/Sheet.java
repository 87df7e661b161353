package org.speckless.quality;

import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.speckless.image.Plane;
import org.speckless.image.Region;
import org.speckless.image.SampleType;
import org.speckless.image.Tile;
import org.speckless.image.job.Job;
import org.speckless.image.meta.KnownScale;
import org.speckless.image.meta.Scale;
import org.speckless.image.survey.DisplayRange;
import org.speckless.image.survey.Survey;
import org.speckless.noise.NoiseSettings;
import org.speckless.noise.scale.LinearPlane;

/** One picture of an input and several results, each labelled and above what it removed, all at one contrast. */
public final class Sheet {
    private static final int MOST_COLUMNS = 5;
    private static final int GAP = 4;
    private static final int LABEL = 22;
    private static final int NARROWEST = 200;

    private final SampleType type;
    private final KnownScale scale;
    private final boolean asDifference;
    private final Job job;
    private final Plane noisy;
    private final List<String> labels = new ArrayList<>();

    /** Grey, or red, green and blue. */
    private final List<List<Tile>> results = new ArrayList<>();

    private final List<Tile> removed = new ArrayList<>();
    private final double[] range;
    private final int zoom;
    private final Region picture;

    /** The colours, from 0 to 255, show in place of the plane; there are none or three. */
    public Sheet(Plane input, List<Plane> colours, SampleType type, KnownScale scale, boolean additiveFault, Job job) {
        this.type = type;
        this.scale = scale;
        this.job = job;
        asDifference = additiveFault || scale.scale == Scale.LOG || scale.scale == Scale.COUNTS;
        noisy = shown(input);
        range = colours.isEmpty() ? DisplayRange.of(Survey.of(noisy, job)) : new double[] {0, 255};
        zoom = Math.max(1, Math.min(8, NARROWEST / Math.max(input.bounds().width, input.bounds().height)));
        picture = new Region(0, 0, zoom * input.bounds().width, zoom * input.bounds().height);
        labels.add("input");
        keep(noisy, colours);
    }

    private void keep(Plane grey, List<Plane> colours) {
        results.add((colours.isEmpty() ? Stream.of(grey) : colours.stream())
                .map(plane -> plane.read(plane.bounds()))
                .collect(Collectors.toList()));
    }

    public boolean isInColour() {
        return results.get(0).size() > 1;
    }

    /** Amplitude is easier on the eye than intensity. */
    private Plane shown(Plane plane) {
        return asDifference ? plane : new LinearPlane(plane, type, NoiseSettings.of(scale.scale), job).amplitude();
    }

    public void add(String label, Plane result, List<Plane> colours) {
        labels.add(label);
        keep(shown(result), colours);
        removed.add(Removed.of(noisy, shown(result), !asDifference).read(result.bounds()));
    }

    /** What the filters were told. */
    public KnownScale scale() {
        return scale;
    }

    private int cellWidth() {
        return Math.max(NARROWEST, picture.width) + GAP;
    }

    private int cellHeight() {
        return LABEL + 2 * (picture.height + GAP);
    }

    private int rows() {
        return (labels.size() + MOST_COLUMNS - 1) / MOST_COLUMNS;
    }

    private int columns() {
        return (labels.size() + rows() - 1) / rows();
    }

    public int width() {
        return columns() * cellWidth() + GAP;
    }

    public int height() {
        return rows() * cellHeight();
    }

    /** The label of the result at a point of the picture; null for the input and for empty space. */
    public @Nullable String labelAt(int x, int y) {
        int index = y / cellHeight() * columns() + Math.min(columns() - 1, x / cellWidth());
        return index > 0 && index < labels.size() ? labels.get(index) : null;
    }

    /** Row after row, and colour after colour. */
    public byte[] pixels() {
        java.awt.image.Raster drawn = draw().getRaster();
        int area = width() * height();
        byte[] pixels = new byte[area * drawn.getNumBands()];
        for (int i = 0; i < pixels.length; i++) {
            pixels[i] = (byte) drawn.getSample(i % width(), i % area / width(), i / area);
        }
        return pixels;
    }

    public BufferedImage draw() {
        BufferedImage image = new BufferedImage(
                width(), height(), isInColour() ? BufferedImage.TYPE_INT_RGB : BufferedImage.TYPE_BYTE_GRAY);
        Graphics2D graphics = image.createGraphics();
        graphics.setColor(Color.WHITE);
        graphics.fillRect(0, 0, width(), height());
        graphics.setColor(Color.BLACK);
        graphics.setFont(new Font(Font.SANS_SERIF, Font.PLAIN, 13));
        graphics.setRenderingHint(RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
        double[] removedRange = Removed.displayRange(removed.get(0), !asDifference);
        for (int i = 0; i < labels.size(); i++) {
            int left = GAP + i % columns() * cellWidth();
            int top = i / columns() * cellHeight() + LABEL;
            graphics.drawString(labels.get(i), left, top - 6);
            for (int band = 0; band < results.get(i).size(); band++) {
                paint(image, band, results.get(i).get(band), range, left, top);
                if (i > 0) {
                    paint(image, band, removed.get(i - 1), removedRange, left, top + picture.height + GAP);
                }
            }
        }
        List<String> legend = Arrays.asList(
                "Under each result: the input",
                asDifference ? "minus the result." : "divided by the result.",
                "Any scene that shows there",
                "was wrongly removed.");
        IntStream.range(0, legend.size())
                .forEach(line -> graphics.drawString(legend.get(line), GAP, 2 * LABEL + picture.height + 18 * line));
        graphics.dispose();
        return image;
    }

    private void paint(BufferedImage image, int band, Tile tile, double[] blackAndWhite, int left, int top) {
        for (int y = 0; y < picture.height; y++) {
            for (int x = 0; x < picture.width; x++) {
                double level =
                        255 * (tile.row(y / zoom)[x / zoom] - blackAndWhite[0]) / (blackAndWhite[1] - blackAndWhite[0]);
                image.getRaster().setSample(left + x, top + y, band, (int) Math.max(0, Math.min(255, level)));
            }
        }
    }
}
