package org.speckless.imagej;

import ij.process.FloatProcessor;
import java.awt.Color;
import java.awt.Dimension;
import java.awt.image.BufferedImage;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.speckless.image.BadInputException;
import org.speckless.image.HeldPlane;
import org.speckless.image.Plane;
import org.speckless.image.Region;
import org.speckless.image.Tile;
import org.speckless.image.job.Job;
import org.speckless.image.survey.DisplayRange;
import org.speckless.image.survey.Survey;

/** A small picture of a scene, on which the user drags a rectangle. */
final class Overview extends java.awt.Canvas {
    private static final long serialVersionUID = 1;
    private static final int WIDTH = 560;
    private static final int HEIGHT = 400;

    /** Of the stored rows behind each row of the picture, no more than these are read. */
    private static final int ROWS_READ = 2;

    private final transient Region scene;
    private transient volatile @Nullable BufferedImage picture;
    private transient volatile @Nullable Region marked;
    private volatile String status = "Reading the overview...";

    /** The listener is given the scene's pixels that were dragged over. */
    Overview(Region scene, Consumer<Region> onDrag) {
        this.scene = scene;
        double zoom = Math.min((double) WIDTH / scene.width, (double) HEIGHT / scene.height);
        // A long, thin scene is stretched, or nothing could be drawn on it.
        Dimension size = new Dimension(
                Math.max(WIDTH / 4, (int) (zoom * scene.width)), Math.max(HEIGHT / 4, (int) (zoom * scene.height)));
        setPreferredSize(size);
        setSize(size);
        setCursor(java.awt.Cursor.getPredefinedCursor(java.awt.Cursor.CROSSHAIR_CURSOR));
        java.awt.event.MouseAdapter mouse = new java.awt.event.MouseAdapter() {
            private Region start = new Region(0, 0, 1, 1);

            @Override
            public void mousePressed(java.awt.event.MouseEvent event) {
                start = new Region(event.getX(), event.getY(), 1, 1);
            }

            @Override
            public void mouseDragged(java.awt.event.MouseEvent event) {
                onDrag.accept(start.union(new Region(event.getX(), event.getY(), 1, 1))
                        .overlap(canvas())
                        .scaled(canvas(), scene));
            }
        };
        addMouseListener(mouse);
        addMouseMotionListener(mouse);
    }

    private Region canvas() {
        return new Region(0, 0, getPreferredSize().width, getPreferredSize().height);
    }

    void mark(@Nullable Region area) {
        marked = area;
        repaint();
    }

    /** Fills the picture from the top, as a zip can be read. Returns at once if the thread is interrupted. */
    void load(Plane plane) {
        Region size = canvas();
        Tile small = new Tile(size);
        Plane.constant(size, Float.NaN).fill(small);
        try {
            for (int y = 0; y < size.height && !Thread.currentThread().isInterrupted(); y++) {
                Region rows = new Region(0, y, size.width, 1).scaled(size, scene);
                average(plane.read(new Region(0, rows.y, scene.width, Math.min(ROWS_READ, rows.height))), small.row(y));
                if (y % 50 == 49 || y == size.height - 1) {
                    status = y == size.height - 1 ? "" : status;
                    picture = grey(small);
                    repaint();
                }
            }
        } catch (BadInputException | CancellationException e) {
            status = "The overview cannot be read.";
            repaint();
        }
    }

    private void average(Tile rows, float[] means) {
        for (int i = 0; i < means.length; i++) {
            Region block = new Region(i, 0, 1, 1).scaled(canvas(), scene);
            means[i] = (float) IntStream.range(0, block.width * rows.height())
                    .mapToDouble(at -> rows.row(at / block.width)[block.x + at % block.width])
                    .filter(value -> !Double.isNaN(value))
                    .average()
                    .orElse(Double.NaN);
        }
    }

    private static BufferedImage grey(Tile small) {
        double[] range = DisplayRange.of(Survey.of(HeldPlane.of(small, small.region()), 1, new Job(1, note -> {})));
        FloatProcessor shown = new FloatProcessor(small.width(), small.height(), small.flat());
        shown.setMinAndMax(range[0], range[1]);
        return shown.getBufferedImage();
    }

    /** Without clearing first, which would flicker. */
    @Override
    public void update(java.awt.Graphics graphics) {
        paint(graphics);
    }

    @Override
    public void paint(java.awt.Graphics graphics) {
        if (picture == null) {
            graphics.setColor(Color.BLACK);
            graphics.fillRect(0, 0, canvas().width, canvas().height);
        }
        graphics.drawImage(picture, 0, 0, null);
        graphics.setColor(Color.YELLOW);
        graphics.drawString(status, 8, canvas().height - 8);
        Region area = marked;
        if (area != null) {
            Region frame = area.scaled(scene, canvas());
            graphics.drawRect(frame.x, frame.y, frame.width - 1, frame.height - 1);
        }
    }
}
