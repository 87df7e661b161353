package org.speckless.io.tiff;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.speckless.image.BadInputException;
import org.speckless.image.Hyperstack;
import org.speckless.image.Plane;
import org.speckless.image.SampleType;
import org.speckless.image.Words;
import org.speckless.image.meta.Axes;
import org.speckless.image.meta.Band;
import org.speckless.image.meta.Description;
import org.speckless.image.meta.Place;
import org.speckless.image.rows.Rows;
import org.speckless.io.Blocks;
import org.speckless.io.DimapBands;
import org.speckless.io.Format;
import org.speckless.io.Limits;
import org.speckless.io.Opening;
import org.speckless.io.Palette;
import org.speckless.io.Raster;
import org.speckless.io.StoredItems;
import org.speckless.io.source.Bytes;
import org.speckless.io.source.Location;
import org.speckless.io.text.Texts;
import org.speckless.io.text.Xml;

/** TIFF and BigTIFF. Bands are channels, and pages are slices unless a description arranges them. */
public final class TiffFormat implements Format {
    @Override
    public boolean recognises(Location location, String head) {
        return TiffFile.hasMagic(head);
    }

    @Override
    public Raster read(Location location, Opening opening) {
        Contents contents = new Contents(opening.bytes(location));
        Bytes file = contents.file.bytes;
        String comment = contents.directory(contents.firstPage()).text(Tag.DESCRIPTION);
        OmeDescription ome = OmeDescription.isOme(comment) ? OmeDescription.choose(comment, opening, file) : null;
        Stacking stacking = ome == null ? null : ome.stacking(contents, location, opening);
        if (stacking == null) {
            List<Contents.Picture> all = contents.pages(opening);
            stacking = Stacking.of(all, contents.directory(all.get(0).number).text(Tag.DESCRIPTION));
        }
        Page first = stacking.pictures.get(0).page;
        Tags tags = contents.directory(
                first.file == contents.file ? stacking.pictures.get(0).number : contents.firstPage());
        Axes axes = Limits.axes(
                (long) stacking.axes.channels * first.bands, stacking.axes.slices, stacking.axes.frames, file);
        Stacking pages = stacking;
        Description description = TagReading.description(
                        tags, contents.file.order, first.format, first.photometric, first.bands, axes)
                .with(image -> {
                    if (ome != null) {
                        ome.describe(image);
                    }
                    readSnapsTag(tags, image, file, opening);
                    readLaterPages(pages, new ImageJDescription(tags.text(Tag.DESCRIPTION)).valueUnit(), image);
                    readImageJsProperties(new ImageJMetadata(tags, contents.file.order).properties(), image, opening);
                });
        if (description.band(0).nodata == null
                && !tags.text(Tag.GDAL_NODATA).trim().isEmpty()) {
            opening.note("The nodata tag, " + Words.quoted(tags.text(Tag.GDAL_NODATA))
                    + ", is no number; set nodata if pixels are missing.");
        }
        if (first.format.type().isComplex() && description.bands.stream().anyMatch(band -> band.offset != 0)) {
            throw file.unsupported("complex samples with an offset", "gdal_translate -unscale -ot CFloat32 IN out.tif");
        }
        return coloured(planes(stacking, axes, description, opening), first, tags, opening)
                .maskedByAlpha();
    }

    private static Raster planes(Stacking stacking, Axes axes, Description description, Opening opening) {
        Page first = stacking.pictures.get(0).page;
        opening.cache.allow((long) first.rowBytes
                * first.chunksAcross()
                * (first.bands / first.bandsInChunk)
                * (Blocks.CACHED_ROWS + Math.min(first.chunkHeight, Blocks.CACHED_ROWS)));
        SampleType type = TiffExtras.of(description).imageJ.calibrate(first.format, opening);
        IntFunction<PageReader> readers = index -> {
            int number = stacking.order[index / first.bands];
            boolean listed = number < stacking.pictures.size();
            Double nodata = description.band(index).nodata;
            // That is what GDAL gives for a strip or tile that the file leaves out.
            float absent = nodata == null || (type.isInteger() && nodata.isNaN()) ? 0 : Rows.toFloat(nodata);
            return new PageReader(
                    stacking.pictures.get(listed ? number : 0).page,
                    listed ? 0 : number * first.contiguousBytes(),
                    absent,
                    opening);
        };
        Raster raster = new Raster(
                new Hyperstack(first.width, first.height, axes, type, index -> {
                            Plane plane = readers.apply(index).plane(index % first.bands);
                            return type.isCalibrated() ? plane.then(type::toValues) : plane;
                        })
                        .withDescription(description),
                first.format);
        if (stacking.pictures.stream().anyMatch(picture -> picture.mask != null)) {
            raster = raster.masked(index -> mask(stacking, index, opening));
        }
        // One part of a valid sample is often 0, so that mark is compared with the intensity instead.
        if (type.isComplex() && description.bands.stream().anyMatch(band -> Math.abs(band.mark()) > 0)) {
            raster = raster.masked(index -> {
                float mark = Rows.toFloat(description.band(index).mark());
                return readers.apply(index).realPart(index % first.bands).map(real -> real == mark ? 0 : 1);
            });
        }
        return raster;
    }

    private static @Nullable Plane mask(Stacking stacking, int index, Opening opening) {
        Page first = stacking.pictures.get(0).page;
        Page mask = stacking.pictures.get(stacking.order[index / first.bands] % stacking.pictures.size()).mask;
        if (mask == null) {
            return null;
        }
        if (mask.width != first.width || mask.height != first.height) {
            throw mask.file.bytes.damaged("its mask has another size than its image");
        }
        return new PageReader(mask, 0, 0, opening).plane(index % first.bands % mask.bands);
    }

    private static Raster coloured(Raster raster, Page first, Tags tags, Opening opening) {
        Palette palette = first.photometric == Photometric.PALETTE ? TagReading.palette(tags) : null;
        ImageJDescription imageJ = TiffExtras.of(raster.description()).imageJ;
        boolean onlyShows = palette != null && imageJ.isPresent() && !imageJ.saysIndexed() && palette.isRamp();
        return palette == null || onlyShows ? raster : palette.colour(raster, opening);
    }

    /** A page without tags of its own has the first's. */
    private static void readLaterPages(Stacking stacking, String valueUnit, Description.Builder description) {
        if (stacking.pictures.size() < stacking.order.length
                || stacking.pictures.stream().skip(1).allMatch(picture -> picture.tags == null)) {
            return;
        }
        List<Band> bands = new ArrayList<>();
        for (int i = 0; i < stacking.order.length; i++) {
            Contents.Picture picture = stacking.pictures.get(stacking.order[i]);
            Tags own = i == 0 ? null : picture.tags;
            int count = description.bandsInPicture;
            List<Band> said = own == null ? Collections.emptyList() : TagReading.bands(own, count, new HashMap<>());
            for (int band = 0; band < count; band++) {
                bands.add(own == null ? description.band(i * count + band).build() : said.get(band));
            }
            Place place = own == null ? Place.NONE : TagReading.place(own);
            if (place.isKnown() && !place.hasGridOf(description.place, picture.page.width, picture.page.height)) {
                description.otherPlaces.put(i, place);
            }
        }
        description.setBands(bands.size(), bands::get);
        for (int i = 0; i < bands.size(); i++) {
            Band.Builder band = description.band(i);
            band.number = i % description.axes.channels + 1;
            band.unit = band.unit.isEmpty() ? valueUnit : band.unit;
        }
    }

    /** SNAP's GeoTIFFs have their bands' names, units and nodata nowhere else. */
    private static void readSnapsTag(Tags tags, Description.Builder description, Bytes file, Opening opening) {
        String xml = tags.text(Tag.SNAP_DIMAP);
        try {
            if (xml.contains("<Dimap_Document")) {
                DimapBands.describe(Xml.parse(xml, file), description.bands, opening);
            }
        } catch (BadInputException e) {
            opening.note("SNAP's tag cannot be read, so the bands' names and nodata values in it were not used.");
        }
    }

    /** ImageJ's Save As keeps what Speckless knew of an image only among its properties. */
    private static void readImageJsProperties(
            Map<String, String> properties, Description.Builder description, Opening opening) {
        if (properties.containsKey(DescriptionText.SCALES_PROPERTY)) {
            StoredItems.adopt(
                    DescriptionText.parseScales(properties.getOrDefault(DescriptionText.SCALES_PROPERTY, "")),
                    description);
        }
        String history = properties.getOrDefault(DescriptionText.HISTORY_PROPERTY, "");
        if (description.history.isEmpty() && !history.isEmpty()) {
            description.history = Arrays.asList(history.split("\n", -1));
        }
        String nodata = properties.get(DescriptionText.NODATA_PROPERTY);
        if (nodata != null && description.band(0).nodata == null) {
            description.bands.forEach(band -> band.nodata = Texts.toNumber(nodata));
        }
        if (properties.containsKey(DescriptionText.PROPERTY) && !description.place.isKnown()) {
            DescriptionText source = DescriptionText.parse(properties.getOrDefault(DescriptionText.PROPERTY, ""));
            if (source != null && source.description.place.isKnown()) {
                opening.note(
                        "ImageJ saved this file, so only ImageJ's properties hold its georeferencing; Speckless Save, in ImageJ, restores it.");
            }
        }
    }
}
