package org.speckless.image;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** A rectangle of pixels; y points down. */
public final class Region {
    public final int x;
    public final int y;
    public final int width;
    public final int height;

    public Region(int x, int y, int width, int height) {
        this.x = x;
        this.y = y;
        this.width = width;
        this.height = height;
    }

    /** Cuts this region into pieces of at most the given size, row by row. */
    public List<Region> cut(int pieceWidth, int pieceHeight) {
        List<Region> pieces = new ArrayList<>();
        for (int top = 0; top < height; top += pieceHeight) {
            for (int left = 0; left < width; left += pieceWidth) {
                pieces.add(new Region(
                        x + left, y + top, Math.min(pieceWidth, width - left), Math.min(pieceHeight, height - top)));
            }
        }
        return pieces;
    }

    /** Reads x,y,width,height. */
    public static Region parse(String text) {
        if (!text.matches("\\s*-?\\d{1,9}(\\s*,\\s*-?\\d{1,9}){3}\\s*")) {
            throw new BadInputException("region must be four whole numbers x,y,width,height, not " + text + ".");
        }
        int[] parts = Stream.of(text.split(","))
                .mapToInt(part -> Integer.parseInt(part.trim()))
                .toArray();
        return new Region(parts[0], parts[1], parts[2], parts[3]);
    }

    /** Returns this, having checked that it is a part of the image. */
    public Region within(Region image) {
        if (width < 1 || height < 1 || overlap(image).area() != area()) {
            throw new BadInputException(
                    "region " + this + " does not lie inside the image; choose x,y,width,height within " + image + ".");
        }
        return this;
    }

    @Override
    public String toString() {
        return x + "," + y + "," + width + "," + height;
    }

    public Region transposed() {
        return new Region(/* x= */ y, /* y= */ x, /* width= */ height, /* height= */ width);
    }

    public Region shifted(int dx, int dy) {
        return new Region(x + dx, y + dy, width, height);
    }

    /** A square of that side at the centre, or as much of it as lies inside. */
    public Region middle(int side) {
        return new Region(x + (width - side) / 2, y + (height - side) / 2, side, side).overlap(this);
    }

    public Region grown(int margin) {
        return new Region(x - margin, y - margin, width + 2 * margin, height + 2 * margin);
    }

    /** The pixels that cover this region in a copy of its plane that has another size. */
    public Region scaled(Region from, Region to) {
        int left = (int) ((long) x * to.width / from.width);
        int top = (int) ((long) y * to.height / from.height);
        int right = (int) (((long) (x + width) * to.width + from.width - 1) / from.width);
        int bottom = (int) (((long) (y + height) * to.height + from.height - 1) / from.height);
        return new Region(left, top, right - left, bottom - top);
    }

    public Region overlap(Region other) {
        int left = Math.max(x, other.x);
        int top = Math.max(y, other.y);
        int right = Math.min(x + width, other.x + other.width);
        int bottom = Math.min(y + height, other.y + other.height);
        return new Region(left, top, Math.max(0, right - left), Math.max(0, bottom - top));
    }

    public long area() {
        return (long) width * height;
    }

    /** The smallest region that holds both. */
    public Region union(Region other) {
        int left = Math.min(x, other.x);
        int top = Math.min(y, other.y);
        return new Region(
                left,
                top,
                Math.max(x + width, other.x + other.width) - left,
                Math.max(y + height, other.y + other.height) - top);
    }
}
