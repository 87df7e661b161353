package org.speckless.io.dicom;

import java.util.Locale;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.speckless.image.Hyperstack;
import org.speckless.image.Words;
import org.speckless.image.meta.Axes;
import org.speckless.image.meta.Description;
import org.speckless.image.meta.Items;
import org.speckless.image.meta.Place;
import org.speckless.image.meta.Pose;
import org.speckless.io.Format;
import org.speckless.io.Opening;
import org.speckless.io.Raster;
import org.speckless.io.SampleFormat;
import org.speckless.io.jpeg.Ycc;
import org.speckless.io.source.Location;

/** DICOM pictures and loops, as a viewer shows them but for its window: in colour, rescaled, and bright for much. */
public final class DicomFormat implements Format {
    @Override
    public boolean recognises(Location location, String head) {
        return DicomFile.recognises(head)
                || (DicomFile.looksBare(head) && location.beside(location.stem(), ".hdr") == null);
    }

    @Override
    public Raster read(Location location, Opening opening) {
        DicomFile file = new DicomFile(opening.bytes(location), opening);
        DataSet data = file.data;
        if (file.pixels == null || !data.has(Attribute.COLUMNS)) {
            throw file.bytes.problem(
                    "is a DICOM file without a picture, such as a report or an index, or it is cut off; name one that holds a picture.");
        }
        if (!data.items(Attribute.REAL_WORLD_VALUES).isEmpty()
                || !data.group(Attribute.REAL_WORLD_VALUES, 0).equals(data)) {
            opening.note(
                    "The file also maps its values to real-world units; that mapping is neither applied nor kept.");
        }
        return stacked(picture(file, opening), data, opening);
    }

    /** Frames that say where they lie are slices. One volume keeps the file's order if that runs either way through it. */
    private static Raster stacked(Raster raster, DataSet data, Opening opening) {
        int channels = raster.stored.axes().channels;
        int count = raster.stored.axes().planes() / channels;
        Stacking stacking = new Stacking(Geometry.heights(data, count), opening::note);
        int[] order = stacking.order;
        if (order.length == 0) {
            opening.note("The frames' positions make no regular stack, so they were read as they come.");
        }
        IntFunction<@Nullable Pose> poses = frame -> Geometry.pose(data, frame, raster.description().spacing);
        if (order.length == 0 || stacking.slices == 1) {
            return raster.described(image -> image.place =
                    Place.NONE.withPose(order.length > 0 && image.axes.slices == 1 ? poses.apply(0) : null));
        }
        boolean downwards = IntStream.range(0, count).allMatch(i -> order[i] == count - 1 - i);
        IntUnaryOperator source = index -> downwards ? index : order[index / channels] * channels + index % channels;
        return raster.only(new Axes(channels, stacking.slices, count / stacking.slices), source)
                .described(image -> {
                    image.spacing = image.spacing.withDepth(stacking.distance);
                    image.place = Place.NONE.withPose(Pose.ofSlices(
                            poses.apply(source.applyAsInt(0) / channels),
                            poses.apply(source.applyAsInt((stacking.slices - 1) * channels) / channels),
                            stacking.slices));
                });
    }

    private static Raster picture(DicomFile file, Opening opening) {
        DataSet data = file.data;
        Frames frames = new Frames(file, opening);
        String photometric = data.text(Attribute.PHOTOMETRIC).toUpperCase(Locale.ROOT);
        String modality = data.text(Attribute.MODALITY);
        Hyperstack stored = storedBits(frames.planes(photometric.endsWith("422")), data, frames.format)
                .described(image -> {
                    image.spacing = Geometry.spacing(data, opening);
                    Items.add(image.items, "", "MODALITY", modality.matches("[A-Z0-9_]{1,16}") ? modality : "");
                });
        if (!(stored.description().spacing.seconds > 0) && !modality.matches("US|IVUS|XA|RF|ES")) {
            stored = stored.withPlanes(new Axes(frames.axes.channels, frames.axes.frames, 1), stored::plane);
        }
        if (photometric.startsWith("PALETTE") && frames.axes.channels == 1) {
            return LookupTables.palette(file).colour(new Raster(stored, frames.format), opening);
        }
        if (photometric.matches("(MONOCHROME[12])?") && frames.axes.channels == 1) {
            return grey(file, new Raster(stored, frames.format), photometric.endsWith("1"), opening);
        }
        if (frames.axes.channels != 3 || !photometric.matches("RGB|YBR_(FULL|FULL_422|PARTIAL_422)|MONOCHROME2")) {
            throw file.bytes.unsupported(
                    frames.axes.channels + " samples a pixel in the colours " + Words.quoted(photometric),
                    "dcm2pnm +ot IN out.tif");
        }

        boolean isYcc =
                frames.isJpeg() ? frames.jpeg(0).isYcc(photometric.startsWith("YBR")) : photometric.startsWith("YBR");
        return new Raster(
                        isYcc
                                ? toRgb(stored, bitsStored(data, frames.format), photometric.contains("PARTIAL"))
                                : stored,
                        frames.format)
                .described(image -> image.colour = Description.Colour.RGB);
    }

    private static int bitsStored(DataSet data, SampleFormat format) {
        int bits = data.word(Attribute.BITS_STORED, 0);
        return bits > 0 && bits < 8 * format.bytes ? bits : 8 * format.bytes;
    }

    /** The other bits of a word may hold anything, such as an overlay. */
    private static Hyperstack storedBits(Hyperstack words, DataSet data, SampleFormat format) {
        int bits = bitsStored(data, format);
        if (bits == 8 * format.bytes || format.bytes > 2 || format.code == SampleFormat.FLOAT) {
            return words;
        }
        int highBit = data.word(Attribute.HIGH_BIT, bits - 1);
        int above = Integer.SIZE - 1 - (highBit >= bits && highBit < 8 * format.bytes ? highBit : bits - 1);
        boolean signed = format.code == SampleFormat.SIGNED;
        return words.map(plane -> plane.mapRows((row, n) -> {
            for (int x = 0; x < n; x++) {
                int top = (int) row[x] << above;
                row[x] = (float) (signed ? top >> (Integer.SIZE - bits) : top >>> (Integer.SIZE - bits));
            }
        }));
    }

    /** Partial colours leave room below black and above white. */
    private static Hyperstack toRgb(Hyperstack ycc, int bits, boolean partial) {
        double range = Math.scalb(1.0, bits);
        double black = partial ? range / 16 : 0;
        double lumaGain = partial ? 255.0 / 219 : 1;
        double chromaGain = partial ? 255.0 / 224 : 1;
        return ycc.withPlanes(ycc.axes(), index -> {
            int first = index - index % 3;
            return ycc.plane(first).zip(ycc.plane(first + 1), ycc.plane(first + 2), (luma, blue, red) -> {
                double value = Ycc.colour(
                        index % 3,
                        lumaGain * (luma - black),
                        chromaGain * (blue - range / 2),
                        chromaGain * (red - range / 2));
                return Math.max(0, Math.min(range - 1, Math.floor(value + 0.5)));
            });
        });
    }

    private static Raster grey(DicomFile file, Raster raster, boolean inverted, Opening opening) {
        DataSet data = file.data;
        SampleFormat format = raster.format;
        double range = Math.scalb(1.0, bitsStored(data, format));
        double least = format.code == SampleFormat.SIGNED ? -range / 2 : 0;
        double ends = format.code == SampleFormat.FLOAT ? 0 : 2 * least + range - 1;
        Hyperstack stored = raster.stored;
        if (!data.items(Attribute.MODALITY_TABLE).isEmpty()) {
            return new Raster(LookupTables.applyModalityTable(file, stored), SampleFormat.UINT16)
                    .described(
                            image -> image.colour = inverted ? Description.Colour.INVERTED : Description.Colour.GREY);
        }
        if (inverted) {
            opening.note(
                    "The file shows its least value as white (MONOCHROME1), so the values were mirrored within their range.");
            stored = stored.map(plane -> plane.map(value -> ends - value));
        }
        if (data.has(Attribute.PADDING_VALUE)) {
            int padding = data.word(Attribute.PADDING_VALUE, 0);
            double value = least < 0 ? (short) padding : padding;
            opening.note("The file pads its picture with the stored value " + Words.exact(value)
                    + ", which counts as data; set nodata to its rescaled value if it is not.");
        }
        return rescaled(data, raster.with(stored), least, least + range - 1);
    }

    /** An intercept alone leaves the values integers. */
    private static Raster rescaled(DataSet data, Raster stored, double least, double most) {
        int count = data.items(Attribute.FRAME_GROUPS).isEmpty()
                ? 1
                : stored.stored.axes().planes();
        Raster raster = stored.described(image -> {
            image.resetBands(count);
            for (int frame = 0; frame < count; frame++) {
                DataSet values = data.group(Attribute.VALUE_TRANSFORMATION, frame);
                image.band(frame)
                        .pack(
                                values.number(Attribute.SLOPE, data.number(Attribute.DOSE_SCALING, 1)),
                                values.number(Attribute.INTERCEPT, 0));
            }
        });
        Description description = raster.description();
        double offset = description.band(0).offset;
        boolean shifts = description.sharesPacking()
                && description.band(0).factor == 1
                && offset != 0
                && offset == Math.rint(offset);
        return shifts
                        && least + offset >= Short.MIN_VALUE
                        && most + offset <= Short.MAX_VALUE
                        && raster.format.type().isInteger()
                ? raster.shifted((float) offset, SampleFormat.INT16)
                : raster;
    }
}
