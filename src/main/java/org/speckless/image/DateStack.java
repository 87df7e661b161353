package org.speckless.image;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.speckless.image.meta.Axes;
import org.speckless.image.meta.Description;

/** Several images as the dates of one, on a grid that holds them all. Each may cover another part of it. */
public final class DateStack {
    private final List<Hyperstack> parts;
    private final List<Region> extents = new ArrayList<>();
    private final Region grid;
    /** For each plane of the stack, the part that holds it; and for each part, its first plane. */
    private final List<Integer> holders = new ArrayList<>();

    private final List<Integer> starts = new ArrayList<>();

    /** They must have the same planes at each date, and grids that differ only by whole pixels. */
    public DateStack(List<Hyperstack> parts) {
        this.parts = parts;
        for (Hyperstack part : parts) {
            starts.add(holders.size());
            holders.addAll(Collections.nCopies(part.axes().planes(), extents.size()));
            extents.add(extents.isEmpty() ? part.bounds() : Objects.requireNonNull(extent(part, parts.get(0))));
        }
        grid = extents.stream().reduce(extents.get(0), Region::union);
        extents.replaceAll(extent -> extent.shifted(-grid.x, -grid.y));
    }

    /** Where an image lies on another's grid; null if it has a grid of its own. */
    public static @Nullable Region extent(Hyperstack image, Hyperstack other) {
        Region size = image.bounds();
        int[] offset = image.description().place.offsetOn(other.description().place, size.width, size.height);
        return offset == null ? null : size.shifted(offset[0], offset[1]);
    }

    /** The planes of one date. Beside other files, a stack of slices is a volume, unless its file does not say so. */
    public static Axes dateOf(Description part) {
        Axes axes = part.axes;
        boolean isVolume = axes.frames > 1 || part.slicesAreDepth;
        return new Axes(axes.channels, isVolume ? axes.slices : 1, 1);
    }

    /** With the first's type and nodata. */
    public Hyperstack joined() {
        Hyperstack first = parts.get(0);
        if (parts.size() == 1) {
            return first;
        }
        Axes date = dateOf(first.description());
        Description all = first.description().with(image -> {
            image.axes = new Axes(date.channels, date.slices, holders.size() / date.planes());
            image.place = image.place.startingAt(grid.x, grid.y);
            image.setBands(holders.size(), plane -> described(plane).band(indexInPart(plane)));
            IntStream.range(0, holders.size())
                    .forEach(plane -> NoiseFloor.follow(
                            image.band(plane), parts.get(holderOf(plane)).bounds(), floor -> placed(plane, floor)));
            image.labels = IntStream.range(0, holders.size())
                    .mapToObj(plane ->
                            indexInPart(plane) < described(plane).labels.size()
                                    ? described(plane).labels.get(indexInPart(plane))
                                    : "")
                    .collect(Collectors.toList());
            image.acquisitions = Collections.emptyList();
            if (parts.stream().noneMatch(part -> part.description().acquisitions.isEmpty())) {
                image.setAcquisitions(parts.stream()
                        .flatMap(part -> part.description().acquisitions.stream())
                        .collect(Collectors.toList()));
            }
        });
        return first.replaced(
                bounds(), all, plane -> placed(plane, parts.get(holderOf(plane)).plane(indexInPart(plane))));
    }

    private Description described(int plane) {
        return parts.get(holderOf(plane)).description();
    }

    public Region bounds() {
        return grid.shifted(-grid.x, -grid.y);
    }

    public Region extentOf(int part) {
        return extents.get(part);
    }

    public int holderOf(int plane) {
        return holders.get(plane);
    }

    public int indexInPart(int plane) {
        return plane - starts.get(holderOf(plane));
    }

    /** Something of the size of a plane's own part, where that lies in the stack. */
    public Plane placed(int plane, Plane own) {
        Region extent = extents.get(holderOf(plane));
        return own.placed(extent.x, extent.y, grid);
    }

    /** One part's planes of a result of the whole stack, with their scales. */
    public Hyperstack part(int part, Hyperstack result) {
        int start = starts.get(part);
        Region extent = extents.get(part);
        Hyperstack own = parts.get(part);
        return (result.type() == SampleType.DERIVED ? own.asDerived() : own)
                .withPlanes(
                        parts.get(part).axes(),
                        index -> result.plane(start + index).crop(extent))
                .withScales(channel -> result.description().band(start + channel).scale);
    }

    /** Hands the stack's tiles to one sink for each part. */
    public TileSink toParts(List<? extends TileSink> sinks) {
        return (plane, tile) -> {
            Region extent = extents.get(holderOf(plane));
            Region inside = tile.region().overlap(extent);
            if (inside.area() > 0) {
                Tile own = inside.area() == tile.region().area()
                        ? tile
                        : HeldPlane.of(tile, bounds()).read(inside);
                sinks.get(holderOf(plane)).accept(indexInPart(plane), own.shifted(-extent.x, -extent.y));
            }
        };
    }
}
