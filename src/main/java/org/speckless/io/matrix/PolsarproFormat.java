package org.speckless.io.matrix;

import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.speckless.image.BadInputException;
import org.speckless.image.Hyperstack;
import org.speckless.image.Region;
import org.speckless.image.matrix.MatrixKind;
import org.speckless.image.meta.Items;
import org.speckless.io.BandStack;
import org.speckless.io.Format;
import org.speckless.io.Opening;
import org.speckless.io.Raster;
import org.speckless.io.SampleFormat;
import org.speckless.io.Volume;
import org.speckless.io.raw.EnviFormat;
import org.speckless.io.source.Bytes;
import org.speckless.io.source.Listing;
import org.speckless.io.source.Location;
import org.speckless.io.text.Header;
import org.speckless.io.text.Texts;
import org.speckless.io.tiff.TiffFormat;

/** PolSARpro's folder: config.txt, and one file for each element of a matrix, or for each complex channel of S2. */
public final class PolsarproFormat implements Format {
    public static final String CONFIG = "config.txt";

    /** Which channels a matrix of two holds. An image keeps it as an item. */
    public static final String TYPE = "PolarType";

    static final String MASK = "mask_valid_pixels";

    private static final List<String> SCATTERING = Arrays.asList("s11", "s12", "s21", "s22");
    private static final List<String> CHANNELS = Arrays.asList("HH", "HV", "VH", "VV");

    @Override
    public boolean recognises(Location location, String head) {
        return (location.isFolder() || location.name().equalsIgnoreCase(CONFIG))
                && !kindsIn(folderOf(location)).isEmpty();
    }

    /** Whether it is one of the files of such a folder. */
    public static boolean isElement(Location file) {
        return file.name().matches("(?i)[cts][1-4]{2}(_real|_imag)?\\.(bin|tiff?|(bin\\.)?hdr)")
                && !kindsIn(file.parent()).isEmpty();
    }

    public static boolean holdsMatrices(Location location) {
        return !kindsIn(folderOf(location)).contains("S2");
    }

    /** Whether it holds complex channels that can each be read alone. */
    public static boolean holdsChannels(Location folder) {
        return folder.isFolder()
                && kindsIn(folder).equals(Collections.singletonList("S2"))
                && !Listing.of(folder, "(?i)s11\\.(bin\\.hdr|hdr|tiff?)").isEmpty();
    }

    /** Empty for a pair that PolSARpro has no word for. */
    public static String typeOf(String first, String second) {
        return (first + second).equals("HHVV") ? "pp3" : first.equals("HH") ? "pp1" : first.equals("VV") ? "pp2" : "";
    }

    private static Location folderOf(Location location) {
        return location.isFolder() ? location : location.parent();
    }

    /** Such as T3, by the highest row or column that has a file, so that a missing file is noticed. */
    static List<String> kindsIn(Location folder) {
        List<String> kinds = new ArrayList<>();
        for (String letter : Arrays.asList("C", "T")) {
            if (fileOf(folder, letter + "12_real") != null || fileOf(folder, letter + "12_imag") != null) {
                int order = IntStream.of(4, 3)
                        .filter(n -> Stream.of("" + n + n, "1" + n + "_real")
                                .anyMatch(rest -> fileOf(folder, letter + rest) != null))
                        .findFirst()
                        .orElse(2);
                kinds.add(letter + order);
            }
        }
        if (kinds.isEmpty()
                && folder.child(CONFIG).isFile()
                && SCATTERING.stream()
                                .filter(name -> fileOf(folder, name) != null)
                                .count()
                        > 1) {
            kinds.add("S2");
        }
        return kinds;
    }

    private static @Nullable Location fileOf(Location folder, String name) {
        return Stream.of(".bin", ".tif", ".tiff")
                .map(ending -> folder.child(name).beside(name, ending))
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
    }

    @Override
    public Raster read(Location location, Opening opening) {
        Location folder = folderOf(location);
        List<String> kinds = kindsIn(folder);
        String kind = kinds.get(opening.choose(kinds, opening.reading.dataset, folder));
        Header config = config(folder, opening);
        boolean isComplex = kind.equals("S2");
        List<String> names = isComplex
                ? SCATTERING.stream()
                        .filter(name -> fileOf(folder, name) != null)
                        .collect(Collectors.toList())
                : MatrixKind.valueOf(kind).names();
        List<Raster> layers = new ArrayList<>();
        for (String name : names) {
            Location file = fileOf(folder, name);
            if (file == null) {
                throw new BadInputException(
                        folder + " holds a " + kind + " matrix without " + name + ".bin; copy that file there.");
            }
            layers.add(layer(file, isComplex, config, opening)
                    .described(
                            image -> image.band(0).name = isComplex ? CHANNELS.get(SCATTERING.indexOf(name)) : name));
        }
        Raster stack = BandStack.of(layers, Bytes.of(folder, new byte[0]))
                .described(image -> Items.add(
                        image.items,
                        "",
                        TYPE,
                        names.size() == 4 && config.word(TYPE).matches("pp[1-7]") ? config.word(TYPE) : ""));
        Location mask = fileOf(folder, MASK);
        if (mask == null) {
            return stack;
        }
        Hyperstack valid = layer(mask, false, config, opening).stored;
        if (valid.bounds().width != stack.stored.bounds().width
                || valid.bounds().height != stack.stored.bounds().height) {
            throw new BadInputException(mask + " has another size than the matrix; remove it, or make it again.");
        }
        return stack.masked(index -> valid.plane(0));
    }

    /** Each key has its value on the next line. Empty without the file. */
    private static Header config(Location folder, Opening opening) {
        Location file = folder.child(CONFIG);
        Header config = new Header(file.isFile() ? opening.bytes(file) : Bytes.of(file, new byte[0]));
        String[] lines = Texts.of(config.file).trim().split("\\s*\n\\s*", -1);
        for (int i = 1; i < lines.length; i++) {
            config.put(lines[i - 1], lines[i]);
        }
        return config;
    }

    private static Raster layer(Location named, boolean isComplex, Header config, Opening opening) {
        Location file = named.named(named.name());
        Format format = file.name().matches("(?i).*\\.bin") ? new EnviFormat() : new TiffFormat();
        if (format instanceof EnviFormat && !format.recognises(file, "")) {
            return bare(opening.bytes(file), isComplex, config, opening);
        }
        Raster layer = format.read(file, opening);
        Region bounds = layer.stored.bounds();
        if (config.whole("Ncol", bounds.width) != bounds.width
                || config.whole("Nrow", bounds.height) != bounds.height) {
            throw config.file.problem("gives another size than " + file.name() + " has, " + layer.stored.describeSize()
                    + "; correct whichever is wrong.");
        }
        return layer;
    }

    private static Raster bare(Bytes samples, boolean isComplex, Header config, Opening opening) {
        if (config.isEmpty()) {
            throw samples.problem("has no header, and no " + CONFIG + " gives its size; put one of them beside it.");
        }
        Volume volume = new Volume(
                "xy",
                new long[] {config.whole("Ncol"), config.whole("Nrow")},
                isComplex ? SampleFormat.COMPLEX_FLOAT32 : SampleFormat.FLOAT32,
                ByteOrder.LITTLE_ENDIAN,
                config.file);
        if (samples.length() > volume.bytes()) {
            throw samples.problem("is longer than Nrow and Ncol in " + CONFIG + " make it; correct those.");
        }
        return volume.read(samples, 0, opening);
    }
}
