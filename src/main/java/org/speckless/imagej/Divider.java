package org.speckless.imagej;

import ij.ImagePlus;
import ij.gui.ImageCanvas;
import ij.gui.ImageRoi;
import java.awt.Color;
import java.awt.Cursor;
import java.awt.Font;
import java.awt.Graphics;
import java.awt.Rectangle;
import java.awt.event.MouseAdapter;
import java.awt.event.MouseEvent;
import org.jspecify.annotations.Nullable;

/** The line between before and after in a preview, which the user drags. ImageJ gets every other mouse event. */
final class Divider extends MouseAdapter {
    /** In screen pixels. */
    private static final int GRIP = 7;

    private final ImagePlus imp;
    private @Nullable ImageCanvas canvas;
    private Rectangle patch = new Rectangle();
    /** Of the part of the patch that is in view, from its left. */
    private volatile double share = 0.5;

    private boolean dragging;

    Divider(ImagePlus imp) {
        this.imp = imp;
    }

    /** The picture, drawn only to the right of the line. */
    ImageRoi split(ImageRoi picture) {
        patch = picture.getBounds();
        if (canvas == null && imp.getCanvas() != null) {
            canvas = imp.getCanvas();
            // ImageJ's tools would start a selection under the drag.
            canvas.removeMouseListener(canvas);
            canvas.removeMouseMotionListener(canvas);
            canvas.addMouseListener(this);
            canvas.addMouseMotionListener(this);
        }
        return new ImageRoi(patch.x, patch.y, picture.getProcessor()) {
            @Override
            public void draw(Graphics graphics) {
                Rectangle shown = onScreen();
                int line = line();
                Graphics after = graphics.create();
                after.clipRect(line, shown.y, shown.x + shown.width - line + 1, shown.height + 1);
                super.draw(after);
                after.dispose();
                drawLine(graphics, line, shown);
            }
        };
    }

    void remove() {
        if (canvas != null) {
            canvas.removeMouseListener(this);
            canvas.removeMouseMotionListener(this);
            canvas.addMouseListener(canvas);
            canvas.addMouseMotionListener(canvas);
        }
        canvas = null;
    }

    private Rectangle onScreen() {
        if (canvas == null) {
            return patch;
        }
        Rectangle seen = patch.intersection(canvas.getSrcRect());
        double zoom = canvas.getMagnification();
        return new Rectangle(
                canvas.screenX(seen.x), canvas.screenY(seen.y), (int) (zoom * seen.width), (int) (zoom * seen.height));
    }

    private int line() {
        return onScreen().x + (int) (share * onScreen().width);
    }

    private static void drawLine(Graphics graphics, int line, Rectangle shown) {
        int middle = shown.y + shown.height / 2;
        graphics.setFont(new Font(Font.SANS_SERIF, Font.PLAIN, 12));
        int before = graphics.getFontMetrics().stringWidth("before");
        graphics.setColor(Color.BLACK);
        graphics.fillRect(
                line - before - 8, shown.y, before + graphics.getFontMetrics().stringWidth("after") + 16, 18);
        graphics.setColor(Color.YELLOW);
        graphics.drawString("before", line - before - 4, shown.y + 13);
        graphics.drawString("after", line + 5, shown.y + 13);
        graphics.drawLine(line, shown.y, line, shown.y + shown.height);
        for (int side = -1; side <= 1; side += 2) {
            graphics.fillPolygon(
                    new int[] {line + 3 * side, line + 10 * side, line + 3 * side},
                    new int[] {middle - 7, middle, middle + 7},
                    3);
        }
    }

    private boolean isOnLine(MouseEvent event) {
        Rectangle shown = onScreen();
        return Math.abs(event.getX() - line()) <= GRIP
                && event.getY() >= shown.y
                && event.getY() <= shown.y + shown.height;
    }

    private static ImageCanvas source(MouseEvent event) {
        return (ImageCanvas) event.getSource();
    }

    @Override
    public void mousePressed(MouseEvent event) {
        dragging = event.getButton() == MouseEvent.BUTTON1 && isOnLine(event);
        if (!dragging) {
            source(event).mousePressed(event);
        }
    }

    @Override
    public void mouseDragged(MouseEvent event) {
        if (dragging) {
            share = Math.max(0, Math.min(1, (event.getX() - onScreen().x) / (double) Math.max(1, onScreen().width)));
            source(event).repaint();
        } else {
            source(event).mouseDragged(event);
        }
    }

    @Override
    public void mouseReleased(MouseEvent event) {
        if (!dragging) {
            source(event).mouseReleased(event);
        }
        dragging = false;
    }

    @Override
    public void mouseMoved(MouseEvent event) {
        source(event).mouseMoved(event);
        if (isOnLine(event)) {
            source(event).setCursor(Cursor.getPredefinedCursor(Cursor.E_RESIZE_CURSOR));
        }
    }

    @Override
    public void mouseEntered(MouseEvent event) {
        source(event).mouseEntered(event);
    }

    @Override
    public void mouseExited(MouseEvent event) {
        source(event).mouseExited(event);
    }
}
