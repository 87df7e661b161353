package org.speckless.imagej;

import ij.ImagePlus;
import ij.gui.ImageRoi;
import ij.gui.Overlay;
import ij.gui.Roi;
import ij.process.ColorProcessor;
import ij.process.ImageProcessor;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.speckless.host.DescribedImagePlus;
import org.speckless.host.SourcePlanes;
import org.speckless.image.Hyperstack;
import org.speckless.image.MissingPixels;
import org.speckless.image.Plane;
import org.speckless.image.Region;
import org.speckless.image.job.Job;
import org.speckless.image.matrix.MatrixKind;
import org.speckless.image.matrix.MatrixLayout;
import org.speckless.image.matrix.MatrixPlane;
import org.speckless.image.matrix.Pauli;

/** Shows an image of polarimetric matrices in colour. It is drawn from the pixels as they are now, so it never goes stale. */
final class PauliOverlay extends Roi {
    private static final long serialVersionUID = 1;
    private static final int CAPTION_HEIGHT = 18;

    private final transient List<MatrixLayout> layouts;
    private final transient Pauli pauli;

    private PauliOverlay(ImagePlus image, List<MatrixLayout> layouts, Pauli pauli) {
        super(0, 0, image.getWidth(), image.getHeight());

        this.layouts = layouts;
        this.pauli = pauli;
    }

    /** Does nothing to an image that is no matrix, or that has it already. */
    static void addTo(ImagePlus image) {
        if (image.getBitDepth() != 32 || image.getStackSize() < MatrixKind.C2.elements || on(image) != null) {
            return;
        }
        Hyperstack planes =
                SourcePlanes.all(new DescribedImagePlus(image, note -> {})).image();
        List<MatrixLayout> layouts = MatrixLayout.in(planes.description());
        if (!layouts.isEmpty()) {
            Pauli pauli =
                    new Pauli(MatrixPlane.of(MissingPixels.hidden(planes), layouts.get(0)), new Job(0, finding -> {}));
            Overlay overlay = image.getOverlay() == null ? new Overlay() : image.getOverlay();
            overlay.add(new PauliOverlay(image, layouts, pauli));
            overlay.selectable(false);
            image.setOverlay(overlay);
        }
    }

    /** The one in an overlay, if any. */
    static @Nullable PauliOverlay in(@Nullable Overlay overlay) {
        return overlay == null
                ? null
                : Stream.of(overlay.toArray())
                        .filter(PauliOverlay.class::isInstance)
                        .map(PauliOverlay.class::cast)
                        .findFirst()
                        .orElse(null);
    }

    private static @Nullable PauliOverlay on(ImagePlus image) {
        return in(image.getOverlay());
    }

    /** A region of other matrices, in these colours. */
    ImageRoi picture(MatrixPlane matrices, Region region) {
        return new ImageRoi(
                region.x, region.y, new ColorProcessor(region.width, region.height, pauli.rgb(matrices, region)));
    }

    /** A duplicate gets a copy of this, and shows its own pixels if it has all the elements. */
    @Override
    public void draw(Graphics graphics) {
        ImagePlus shown = getImage();
        if (shown == null
                || ic == null
                || shown.getProcessor() == null
                || shown.getStackSize()
                        <= layouts.stream()
                                .mapToInt(layout -> layout.plane(layout.kind.elements - 1))
                                .max()
                                .orElse(0)) {
            return;
        }
        Region seen = Selection.region(ic.getSrcRect()).overlap(new Region(0, 0, shown.getWidth(), shown.getHeight()));
        double zoom = ic.getMagnification();
        int step = Math.max(1, (int) (1 / zoom));
        MatrixLayout layout = layouts.stream()
                .filter(one -> one.kind == layouts.get(0).kind && one.elementAt(shown.getCurrentSlice() - 1) >= 0)
                .findFirst()
                .orElse(null);
        if (layout == null || seen.width < step || seen.height < step) {
            return;
        }
        MatrixPlane thinned = MatrixPlane.of(
                layout.kind,
                element -> thinned(shown.getStack().getProcessor(layout.plane(element) + 1), seen, step),
                false);
        graphics.drawImage(
                picture(thinned, thinned.bounds).getProcessor().createImage(),
                0,
                0,
                (int) Math.round(thinned.bounds.width * step * zoom),
                (int) Math.round(thinned.bounds.height * step * zoom),
                null);
        drawCaption(graphics, (int) (seen.height * zoom));
    }

    private static Plane thinned(ImageProcessor pixels, Region seen, int step) {
        return new Plane(seen.width / step, seen.height / step, tile -> {
            Region region = tile.region();
            for (int y = 0; y < region.height; y++) {
                for (int x = 0; x < region.width; x++) {
                    tile.row(y)[x] = pixels.getf(seen.x + (region.x + x) * step, seen.y + (region.y + y) * step);
                }
            }
        });
    }

    private void drawCaption(Graphics graphics, int bottom) {
        String text = pauli.caption() + ". Hide Overlay shows the bands.";
        graphics.setFont(new Font(Font.SANS_SERIF, Font.PLAIN, 12));
        graphics.setColor(Color.BLACK);
        graphics.fillRect(0, bottom - CAPTION_HEIGHT, graphics.getFontMetrics().stringWidth(text) + 8, CAPTION_HEIGHT);
        graphics.setColor(Color.WHITE);
        graphics.drawString(text, 4, bottom - 5);
    }
}
