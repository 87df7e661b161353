package org.speckless.imagej;

import ij.IJ;
import ij.ImagePlus;
import ij.io.OpenDialog;
import ij.plugin.PlugIn;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.speckless.command.spi.Option;
import org.speckless.image.BadInputException;
import org.speckless.image.Hyperstack;
import org.speckless.image.Job;
import org.speckless.image.MissingPixels;
import org.speckless.image.Region;
import org.speckless.image.SampleType;
import org.speckless.tiff.BlockCache;
import org.speckless.tiff.Metadata;
import org.speckless.tiff.SampleFormat;
import org.speckless.tiff.TiffReader;

/** Opens any TIFF that Speckless reads, or a region of it, with nodata as NaN and the georeferencing remembered. */
public final class OpenGeoTiff implements PlugIn {
    private static final String TITLE = "Speckless Open GeoTIFF";
    private static final String PATH = "open";
    private static final String REGION = "region";

    @Override
    public void run(String unused) {
        Errors.reporting(TITLE, () -> {
            boolean interactive = MacroOptions.areAbsent();
            Map<String, String> values = interactive ? new LinkedHashMap<>() : MacroOptions.current();
            MacroOptions.checkKnown(TITLE, values, Arrays.asList(PATH, REGION));
            Path path = MacroOptions.path(values, PATH, interactive, () -> new OpenDialog(TITLE).getPath());
            try (TiffReader reader = TiffReader.open(path, new BlockCache())) {
                Hyperstack whole = reader.image();
                if (interactive && whole.bounds().area() > mostPixels(whole)) {
                    values.put(REGION, RegionDialog.ask(TITLE, whole, mostPixels(whole)));
                }
                String region = values.getOrDefault(REGION, Option.AUTO);
                NewImage.show(open(
                        String.valueOf(path.getFileName()),
                        reader,
                        region.equals(Option.AUTO)
                                ? whole.bounds()
                                : Region.parse(region).within(whole.bounds())));
            }
            if (interactive) {
                MacroOptions.record(values);
            }
        });
    }

    /** Leaves room for one filtered copy. */
    private static long mostPixels(Hyperstack image) {
        long free = Runtime.getRuntime().maxMemory() - IJ.currentMemory() / 2;
        return Math.min(
                Integer.MAX_VALUE - 8, free / 3 / Float.BYTES / image.axes().planes());
    }

    static ImagePlus open(String title, TiffReader reader, Region region) {
        Hyperstack whole = reader.image();
        if (region.area() > mostPixels(whole)) {
            int side = (int) Math.sqrt((double) mostPixels(whole));
            throw new BadInputException(title + " has " + whole.describeSize()
                    + ", too many for ImageJ's memory; open a part, as with region="
                    + new Region(0, 0, side, side).overlap(whole.bounds()) + ", or use the command line.");
        }
        Job job = new Job(0, new StatusMonitor(TITLE));
        Metadata metadata = reader.metadata();
        int bits = bits(whole, metadata);
        Hyperstack hidden = MissingPixels.hidden(whole);
        ImagePlus image = NewImage.of(
                title,
                new Hyperstack(
                        region.width,
                        region.height,
                        whole.axes(),
                        whole.type(),
                        index -> hidden.plane(index).crop(region)),
                bits,
                job);
        explain(reader, bits, job);
        List<String> labels = metadata.labels();
        IntStream.range(0, Math.min(labels.size(), image.getStackSize()))
                .filter(i -> !labels.get(i).isEmpty())
                .forEach(i -> image.getStack().setSliceLabel(labels.get(i), i + 1));
        if (metadata.pixelSize().length > 0) {
            image.getCalibration().pixelWidth = Math.abs(metadata.pixelSize()[0]);
            image.getCalibration().pixelHeight = Math.abs(metadata.pixelSize()[1]);
            image.getCalibration().setUnit(metadata.unit());
        }
        ImageNotes.setSource(image, metadata.startingAt(region.x, region.y));
        ImageNotes.setHistory(image, metadata.history());
        return Contrast.usable(image, metadata.isRgb());
    }

    /** Only floats can hold NaN. */
    private static int bits(Hyperstack image, Metadata metadata) {
        boolean plain = Double.isNaN(image.nodata()) && !image.type().isCalibrated();
        return plain && metadata.format() == SampleFormat.UINT8
                ? 8
                : plain && metadata.format() == SampleFormat.UINT16 ? 16 : 32;
    }

    private static void explain(TiffReader reader, int bits, Job job) {
        SampleType type = reader.image().type();
        if (type.isComplex()) {
            job.noteOnce("Turned the complex samples into intensity.");
        } else if (type.isInteger() && bits == 32) {
            job.noteOnce(
                    "Opened the integers as floats, which filters take for intensity when unsure; set scale=amplitude if they are amplitudes.");
        }
        if (type.hasUnits()) {
            job.noteOnce(
                    "The pixels are the stored numbers, without the file's scale and offset; speckless convert applies those.");
        }
        if (reader.hasRounded()) {
            job.noteOnce(TiffReader.ROUNDED);
        }
    }
}
