package org.speckless.io.format;

import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.speckless.image.job.Job;
import org.speckless.io.Format;
import org.speckless.io.Opening;
import org.speckless.io.Raster;
import org.speckless.io.RasterWriter;
import org.speckless.io.Reading;
import org.speckless.io.matrix.PolsarproFormat;
import org.speckless.io.matrix.PolsarproWriter;
import org.speckless.io.radar.DimapFormat;
import org.speckless.io.radar.DimapWriter;
import org.speckless.io.raw.EnviFormat;
import org.speckless.io.raw.EnviWriter;
import org.speckless.io.raw.MetaImageFormat;
import org.speckless.io.raw.MetaImageWriter;
import org.speckless.io.raw.NiftiFormat;
import org.speckless.io.raw.NiftiWriter;
import org.speckless.io.raw.NrrdFormat;
import org.speckless.io.raw.NrrdWriter;
import org.speckless.io.raw.NumpyFormat;
import org.speckless.io.raw.NumpyWriter;
import org.speckless.io.source.Drafts;
import org.speckless.io.source.Location;

/** The formats that results are written in. */
public enum OutputFormat {
    TIFF("tif", "tiff?|btf", "TIFF", null, Content.values()),
    NIFTI("nii", "nii", "NIfTI", NiftiWriter::new, Content.VOLUMES),
    NIFTI_GZ("nii.gz", "nii\\.gz", "NIfTI, gzipped", NiftiWriter::new, Content.VOLUMES),
    NRRD("nrrd", "nrrd", "NRRD", NrrdWriter::new, Content.VOLUMES),
    META_IMAGE("mha", "mha", "MetaImage", MetaImageWriter::new, Content.VOLUMES),
    ENVI("img", "img", "ENVI", EnviWriter::new, Content.HISTORY, Content.MAP, Content.NODATA),
    DIMAP("dim", "dim", "BEAM-DIMAP", DimapWriter::new, Content.HISTORY, Content.MAP, Content.NODATA, Content.ORBITS),
    NUMPY("npy", "npy", "NumPy", NumpyWriter::new),
    /** A folder, which is named by the config.txt in it. */
    POLSARPRO("polsarpro", "", "PolSARpro", PolsarproWriter::new, Content.HISTORY, Content.MAP, Content.NODATA);

    /** Starts the files of a result. */
    @FunctionalInterface
    interface Writing {
        RasterWriter start(Raster raster, Drafts files, Job job);
    }

    public final String ending;
    public final String title;

    /** Null for TIFF, which has options. */
    @SuppressWarnings("ImmutableEnumChecker") // A constructor.
    final @Nullable Writing writing;

    @SuppressWarnings("ImmutableEnumChecker") // Never changed.
    private final List<Content> contents;

    private final String pattern;

    OutputFormat(String ending, String pattern, String title, @Nullable Writing writing, Content... contents) {
        this.ending = ending;
        this.pattern = pattern.isEmpty()
                ? "(?s)(.*[/\\\\])?" + Pattern.quote(PolsarproFormat.CONFIG)
                : "(?is).*\\.(" + pattern + ")";
        this.title = title;
        this.writing = writing;
        this.contents = Arrays.asList(contents);
    }

    boolean holds(Content content) {
        return contents.contains(content) && !(this == TIFF && content == Content.ORBITS);
    }

    /** By a file's extension; null if none has it. */
    public static @Nullable OutputFormat named(String name) {
        return Stream.of(values())
                .filter(format -> name.matches(format.pattern))
                .findFirst()
                .orElse(null);
    }

    /** By its ending, or the word that stands for it; null if none has it. */
    public static @Nullable OutputFormat called(String word) {
        return word.equals(POLSARPRO.ending) ? POLSARPRO : named("." + word);
    }

    /** Of those that are files. */
    public static List<String> endings() {
        return Stream.of(values())
                .filter(format -> format != POLSARPRO)
                .map(format -> format.ending)
                .collect(Collectors.toList());
    }

    /** The input's own, if it is one of these or differs only in where its header lies; else TIFF. */
    public static OutputFormat like(Location input) {
        try (Opening opening = new Opening(Reading.USUAL)) {
            Format format = Formats.find(input, opening);
            if (format instanceof NiftiFormat) {
                return named(input.name()) == NIFTI_GZ ? NIFTI_GZ : NIFTI;
            }
            List<Class<?>> readers = Arrays.asList(
                    NrrdFormat.class,
                    MetaImageFormat.class,
                    EnviFormat.class,
                    DimapFormat.class,
                    NumpyFormat.class,
                    PolsarproFormat.class);
            return new OutputFormat[] {TIFF, NRRD, META_IMAGE, ENVI, DIMAP, NUMPY, POLSARPRO}
                    [format == null ? 0 : readers.indexOf(format.getClass()) + 1];
        }
    }
}
