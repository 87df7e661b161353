package org.speckless.cli;

import ij.IJ;
import ij.ImagePlus;
import ij.ImageStack;
import ij.io.Opener;
import ij.process.FloatProcessor;
import ij.process.ImageProcessor;
import ij.util.DicomTools;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.speckless.image.Axes;
import org.speckless.image.BadInputException;
import org.speckless.image.Hyperstack;
import org.speckless.image.Plane;
import org.speckless.noise.ScaleWords;
import org.speckless.tiff.Metadata;
import org.speckless.tiff.SampleFormat;

/** Opens PNG, JPEG, DICOM and the like through ImageJ. */
final class OtherFormats {
    private static final List<Integer> IMAGE_TYPES =
            Arrays.asList(Opener.PNG, Opener.JPEG, Opener.GIF, Opener.BMP, Opener.PGM, Opener.DICOM, Opener.FITS);

    /** These hold their pixels uncompressed, and ImageJ makes up any that are missing. */
    private static final List<Integer> PLAIN_TYPES = Arrays.asList(Opener.PGM, Opener.DICOM);

    private OtherFormats() {}

    static InputImage open(Path path) throws IOException {
        System.setProperty("java.awt.headless", "true");
        String name = path.toAbsolutePath().toString();
        int type = new Opener().getFileType(name);
        if (!IMAGE_TYPES.contains(type)) {
            throw new BadInputException(
                    path
                            + " is not an image that Speckless knows; give a TIFF, PNG, JPEG, GIF, BMP, PGM, DICOM or FITS file.");
        }
        ImagePlus image = type == Opener.JPEG && isCutOffJpeg(path) ? null : openQuietly(name);
        if (image == null
                || image.getWidth() < 1
                || (PLAIN_TYPES.contains(type) && Files.size(path) < pixelBytes(image))) {
            throw new BadInputException(
                    path + " is cut off or damaged, or of a kind that ImageJ cannot open; export it again as TIFF.");
        }
        return convert(image);
    }

    private static long pixelBytes(ImagePlus image) {
        return (long) image.getWidth() * image.getHeight() * image.getStackSize() * image.getBitDepth() / 8;
    }

    /** The JDK paints the lost part of a JPEG grey without a word. No scan's data can hold the end marker. */
    private static boolean isCutOffJpeg(Path path) throws IOException {
        String bytes = new String(Files.readAllBytes(path), StandardCharsets.ISO_8859_1);
        int lastEnd = bytes.lastIndexOf("\u00ff\u00d9");
        return lastEnd < bytes.lastIndexOf("\u00ff\u00da");
    }

    /** Without a window, ImageJ's openers print their failures, stack traces included, to standard output. */
    private static @Nullable ImagePlus openQuietly(String name) {
        PrintStream out = System.out;
        PrintStream err = System.err;
        ByteArrayOutputStream complaints = new ByteArrayOutputStream();
        try (PrintStream capture = new PrintStream(complaints)) {
            System.setOut(capture);
            System.setErr(capture);
            IJ.redirectErrorMessages();
            ImagePlus image = new Opener().openImage(name);
            return IJ.getErrorMessage() == null ? image : null;
        } catch (RuntimeException e) {
            return null;
        } finally {
            System.setOut(out);
            System.setErr(err);
        }
    }

    private static InputImage convert(ImagePlus image) {
        boolean rgb = image.getType() == ImagePlus.COLOR_RGB;
        int colours = rgb ? 3 : 1;
        SampleFormat format = formatOf(image);
        ImageStack stack = image.getStack();
        float[] calibration = image.getCalibration().getCTable();
        Axes axes = new Axes(image.getNChannels() * colours, image.getNSlices(), image.getNFrames());
        Hyperstack planes = new Hyperstack(image.getWidth(), image.getHeight(), axes, format.type(), index -> {
            ImageProcessor processor = stack.getProcessor(index / colours + 1);
            processor.setCalibrationTable(calibration);
            FloatProcessor floats =
                    rgb ? processor.toFloat(index % colours, null) : processor.convertToFloatProcessor();
            return Plane.of((float[]) floats.getPixels(), 0, image.getWidth(), image.getHeight());
        });
        List<String> words = Collections.singletonList(ScaleWords.ofModality(DicomTools.getTag(image, "0008,0060")));
        return new InputImage(planes.withWords(channel -> words), Metadata.none(format, rgb), () -> false);
    }

    private static SampleFormat formatOf(ImagePlus image) {
        if (image.getCalibration().isSigned16Bit()) {
            return SampleFormat.INT16;
        }
        if (image.getBitDepth() == 32 || image.getCalibration().calibrated()) {
            return SampleFormat.FLOAT32;
        }
        return image.getBitDepth() == 16 ? SampleFormat.UINT16 : SampleFormat.UINT8;
    }
}
