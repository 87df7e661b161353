package org.speckless.python;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.speckless.image.Plane;
import org.speckless.image.Region;
import org.speckless.image.Tile;
import org.speckless.io.ComplexPart;
import org.speckless.io.Raster;

/** The pixels that Python gives: a whole image, or a chunk of one with the patches that its survey read. */
public final class Block {
    /** Of what a patch can be: a plane's mask, its power, or either of its parts. */
    private static final int KINDS = 4;

    private final Labels labels;
    private final Samples samples;
    private final @Nullable Samples mask;
    private final Region region;
    private final List<Patch> patches = new ArrayList<>();
    private final Map<List<Object>, Patch> read = new ConcurrentHashMap<>();
    private boolean records;

    /** A rectangle of one stored plane, or of its mask. */
    public static final class Patch {
        /** Which plane, by a number that only this class gives a meaning; then x, y, width and height. */
        public final int[] place;

        public final float[] pixels;

        public Patch(int[] place, float[] pixels) {
            this.place = place.clone();
            this.pixels = pixels.clone();
        }

        private void copyTo(Tile tile) {
            Region both = new Region(place[1], place[2], place[3], place[4]).overlap(tile.region());
            if (both.area() > 0) {
                Plane.of(pixels, 0, place[3], place[4])
                        .read(both.shifted(-place[1], -place[2]))
                        .shifted(place[1], place[2])
                        .copyTo(tile);
            }
        }
    }

    /** The labels are the whole image's. The samples cover x, y, width and height of it. */
    public Block(Labels labels, Samples samples, @Nullable Samples mask, int[] region) {
        this.labels = labels;
        this.samples = samples;
        this.mask = mask;
        this.region = new Region(region[0], region[1], region[2], region[3]);
    }

    public void add(Patch patch) {
        patches.add(patch);
    }

    /** From now on, what is read is kept. */
    public void record() {
        records = true;
    }

    public List<Patch> recorded() {
        return new ArrayList<>(read.values());
    }

    Raster raster(ComplexPart part) {

        Samples holes = mask;
        return labels.raster(
                index -> placed(
                        KINDS * index + (part == ComplexPart.POWER ? 1 : part == ComplexPart.REAL ? 2 : 3),
                        samples.plane(index, part)),
                holes == null ? null : index -> placed(KINDS * index, holes.plane(index, ComplexPart.POWER)));
    }

    /** Missing wherever neither the chunk nor a patch is, which lies beyond the filter's margin. */
    private Plane placed(int number, Plane own) {
        Plane whole = own.placed(region.x, region.y, new Region(0, 0, labels.width, labels.height));
        return whole.then(tile -> {
            Region wanted = tile.region();
            if (records) {
                read.computeIfAbsent(
                        Arrays.asList(number, wanted.toString()),
                        unused -> new Patch(
                                new int[] {number, wanted.x, wanted.y, wanted.width, wanted.height}, tile.flat()));
            } else if (wanted.overlap(region).area() < wanted.area()) {
                patches.stream().filter(patch -> patch.place[0] == number).forEach(patch -> patch.copyTo(tile));
            }
        });
    }
}
