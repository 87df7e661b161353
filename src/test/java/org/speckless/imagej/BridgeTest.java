package org.speckless.imagej;

import static org.assertj.core.api.Assertions.assertThat;

import ij.CompositeImage;
import ij.IJ;
import ij.ImagePlus;
import ij.ImageStack;
import ij.Undo;
import ij.VirtualStack;
import ij.WindowManager;
import ij.gui.Line;
import ij.gui.OvalRoi;
import ij.gui.Roi;
import ij.measure.Calibration;
import ij.process.ColorProcessor;
import ij.process.FloatProcessor;
import ij.process.LUT;
import java.awt.Color;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.speckless.image.job.Finding;
import org.speckless.image.job.Position;
import org.speckless.image.matrix.MatrixKind;
import org.speckless.testing.Matrices;
import org.speckless.testing.Picture;
import org.speckless.testing.Run;

class BridgeTest {
    private static final Picture NOISY = Picture.noisy(60, 45, 1);
    private static final Picture BYTES = NOISY.map(value -> Math.min(255, Math.rint(value)));

    private static ImagePlus stackOf(Picture... planes) {
        ImageStack stack = new ImageStack();
        Stream.of(planes).forEach(plane -> stack.addSlice("date " + stack.size(), plane.processor()));
        return new ImagePlus("stack", stack);
    }

    private static Picture plane(ImagePlus image, int position) {
        return Picture.of(image.getStack().getProcessor(position));
    }

    private static Picture rounded(Picture picture) {
        return picture.map(value -> Math.floor(value + 0.5));
    }

    @ParameterizedTest
    @ValueSource(ints = {8, 16, 32})
    void filtersInPlaceAndCanBeUndone(int bits) {
        FloatProcessor floats = BYTES.processor();
        ImagePlus image = new ImagePlus(
                "", bits == 8 ? floats.convertToByte(false) : bits == 16 ? floats.convertToShort(false) : floats);
        Macros.run(image, "lee", "size=5 looks=4 scale=[amplitude] polish");
        Picture expected = BYTES.through("lee", "size=5 looks=4 scale=amplitude polish=true");
        plane(image, 1).assertEquals(bits == 32 ? expected : rounded(expected));
        WindowManager.setTempCurrentImage(image);
        Undo.undo();
        plane(image, 1).assertEquals(BYTES);
    }

    @Test
    void coloursAreFilteredApart() {
        ColorProcessor colour =
                (ColorProcessor) IJ.createImage("", "RGB noise", 40, 30, 1).getProcessor();
        ImagePlus image = new ImagePlus("", colour.duplicate());
        ImagePlus floats = Macros.run(image, "boxcar", "output=new");
        Macros.run(image, "boxcar", "");
        for (int channel = 0; channel < 3; channel++) {
            Picture expected = Picture.of(colour.toFloat(channel, null)).through("boxcar", "");
            plane(floats, channel + 1).assertEquals(expected);
            Picture.of(image.getProcessor().toFloat(channel, null)).assertEquals(rounded(expected));
        }
    }

    @Test
    void signedDataAreFilteredAsTheirValues() {
        ImagePlus image =
                new ImagePlus("", BYTES.map(value -> value + 32768).processor().convertToShort(false));
        image.getCalibration().setSigned16BitCalibration();
        Picture expected = BYTES.through("lee", "scale=amplitude");
        plane(Macros.run(image, "lee", "output=new"), 1).assertEquals(expected);
        Macros.run(image, "lee", "");
        plane(image, 1).assertEquals(rounded(expected).map(value -> value + 32768));
    }

    @ParameterizedTest
    @ValueSource(strings = {"same", "new"})
    void onlyTheSelectionChanges(String output) {
        ImagePlus image = stackOf(NOISY);
        Roi oval = new OvalRoi(-8, 10, 40, 25);
        image.setRoi(oval);
        Picture whole = NOISY.through("lee", "");
        ImagePlus result = Macros.run(image, "lee", "output=" + output);
        plane(result, 1).assertEquals(Picture.of(60, 45, (x, y) -> (oval.contains(x, y) ? whole : NOISY).at(x, y)));
    }

    @Test
    void aLineSelectsEverything() {
        ImagePlus image = stackOf(NOISY);
        image.setRoi(new Line(1, 1, 9, 9));
        plane(Macros.run(image, "median", ""), 1).assertEquals(NOISY.through("median", ""));
    }

    @Test
    void takesTheCurrentPlaneOrTheStack() {
        ImagePlus image = stackOf(NOISY, BYTES);
        image.setSlice(2);
        Macros.run(image, "median", "");
        plane(image, 1).assertEquals(NOISY);
        Macros.run(image, "median", "stack");
        plane(image, 1).assertEquals(NOISY.through("median", ""));
        plane(image, 2).assertEquals(BYTES.through("median", "").through("median", ""));
    }

    @Test
    void aNewImageKeepsAxesCalibrationLabelsAndLuts() {
        ImagePlus image = IJ.createImage("scene", "8-bit noise composite", 30, 20, 2, 3, 4);
        image.getCalibration().pixelWidth = 10;
        image.getStack().setSliceLabel("VH", 8);
        ((CompositeImage) image).setChannelLut(LUT.createLutFromColor(Color.YELLOW), 2);
        Picture before = plane(image, 8);
        ImagePlus result = Macros.run(image, "boxcar", "output=new stack");
        assertThat(result.getDimensions()).containsExactly(30, 20, 2, 3, 4);
        assertThat(result.getCalibration().pixelWidth).isEqualTo(10);
        assertThat(result.getStack().getSliceLabel(8)).isEqualTo("VH");
        assertThat(result.getLuts()[1].getRGB(255)).isEqualTo(Color.YELLOW.getRGB());
        plane(result, 8).assertEquals(before.through("boxcar", ""));
        plane(image, 8).assertEquals(before);
    }

    @Test
    void aVirtualStackGivesANewImage(@TempDir Path folder) {
        VirtualStack stack = new VirtualStack(60, 45, null, folder + "/");
        stack.addSlice(NOISY.save(folder.resolve("a.tif")).getFileName().toString());
        stack.addSlice(BYTES.save(folder.resolve("b.tif")).getFileName().toString());
        ImagePlus result = Macros.run(new ImagePlus("", stack), "median", "stack");
        assertThat(result.getStack().isVirtual()).isFalse();
        plane(result, 2).assertEquals(BYTES.through("median", ""));
    }

    @Test
    void aFailureOnALaterPlaneChangesNone() {
        Picture strong = Run.scene("scene=flat width=60 height=45");
        ImagePlus image = stackOf(NOISY, strong);
        assertThat(Macros.refusal(image, "modified-sigma", "stack")).contains("below 0.5");
        plane(image, 1).assertEquals(NOISY);
        assertThat(image.isLocked()).isFalse();
    }

    @ParameterizedTest
    @CsvSource({
        "size=4, size must be",
        "looks=-1, looks must be",
        "radius=2, no option radius",
        "size, size must be",
        "size=&unknown, no macro variable",
        "size = 5, name=value",
        "output=other, same or new",
        "size=3 size=5, twice"
    })
    void badOptionsStopTheMacro(String options, String cause) {
        ImagePlus image = stackOf(NOISY);
        assertThat(Macros.refusal(image, "lee", options)).contains(cause);
        plane(image, 1).assertEquals(NOISY);
    }

    @Test
    void colourAndSeriesFiltersTakeThePlanesTheyJoin() {
        ImagePlus channels = stackOf(NOISY, Picture.noisy(60, 45, 2));
        channels.setDimensions(2, 1, 1);
        plane(Macros.run(channels, "vector-median", ""), 2)
                .assertEquals(new Run("vector-median", "")
                        .onChannels(List.of(NOISY, Picture.noisy(60, 45, 2)))
                        .get(1));
        plane(Macros.run(stackOf(NOISY, BYTES), "kalman", ""), 2)
                .assertEquals(
                        new Run("kalman", "").onFrames(List.of(NOISY, BYTES)).get(1));
    }

    @Test
    void anotherQuantityIsANewImage() {
        ImagePlus image = stackOf(NOISY);
        assertThat(Macros.run(image, "edges", "").getNChannels()).isEqualTo(2);
        plane(Macros.run(image, "convert", "to=db"), 1).assertCloseTo(NOISY.map(value -> 10 * Math.log10(value)), 1e-6);
        plane(image, 1).assertEquals(NOISY);
    }

    @Test
    void indexedColoursAreRefusedButALookupTableIsNot() {
        ImagePlus image = IJ.createImage("", "RGB noise", 40, 30, 1);
        new ij.process.ImageConverter(image).convertRGBtoIndexedColor(256);
        assertThat(Macros.refusal(image, "median", "")).contains("RGB Color");
        ImagePlus shown = new ImagePlus("", BYTES.processor().convertToByte(false));
        shown.setLut(LUT.createLutFromColor(Color.RED));
        plane(Macros.run(shown, "median", ""), 1).assertEquals(BYTES.through("median", ""));
    }

    @Test
    void aCurveIsFilteredAsItsValues() {
        ImagePlus image = new ImagePlus("", BYTES.processor().convertToByte(false));
        image.getCalibration().setFunction(Calibration.POLY2, new double[] {0, 0, 1}, "power");
        Picture expected = BYTES.map(value -> value * value).through("boxcar", "scale=intensity");
        plane(Macros.run(image, "boxcar", "scale=intensity output=new"), 1).assertEquals(expected);
        plane(Macros.run(image, "boxcar", "scale=intensity"), 1).assertCloseTo(expected.map(Math::sqrt), 0, 0.51);
    }

    @Test
    void theLogHasOneLineForAllFrames() {
        PlaneNotes notes = new PlaneNotes();
        Finding sigma = Finding.Kind.ESTIMATED.of("noise", "Estimated sigma={sigma}.");
        notes.take(sigma.with("sigma", 0.5).at(new Position(new int[] {1}, "channel 1", 0, 1)));
        notes.take(sigma.with("sigma", 0.25).at(new Position(new int[] {1}, "channel 1", 0, 2)));
        notes.take(sigma.with("sigma", 1.0).at(new Position(new int[] {2}, "channel 2", 0, 2)));
        assertThat(notes.summaries())
                .map(Finding::sentence)
                .containsExactly(
                        "(channel 1, 2 frames) Estimated sigma=0.25 to 0.5.",
                        "(channel 2, frame 2) Estimated sigma=1.");
    }

    @Test
    void onlyASceneNeedsNoImage() {
        assertThat(Macros.refusal(null, "lee", "")).contains("No image");
        plane(Macros.run(null, "simulate", "scene=shapes"), 1).assertEquals(Run.scene("scene=shapes"));
    }

    @Test
    void aMatrixIsFilteredWholeWhicheverElementIsShownAndANewBasisGetsNewLabels() {
        Matrices noisy = Matrices.drawn(MatrixKind.T3, "scene=shapes width=30 height=20");
        ImageStack stack = new ImageStack();
        noisy.elements()
                .forEach(element -> stack.addSlice(noisy.kind().names().get(stack.size()), element.processor()));
        ImagePlus image = new ImagePlus("", stack);

        Macros.run(image, "boxcar", "");
        plane(image, 8).assertEquals(noisy.through("boxcar", "").elements().get(7));

        ImagePlus covariance = Macros.run(image, "convert", "matrix=c3");
        assertThat(covariance.getStack().getSliceLabel(2)).isEqualTo("C12_real");
        assertThat(image.getStack().getSliceLabel(2)).isEqualTo("T12_real");
        assertThat(PauliOverlay.in(covariance.getOverlay())).isNotNull();
    }
}
