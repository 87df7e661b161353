package org.speckless.io;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.speckless.image.BadInputException;
import org.speckless.image.Hyperstack;
import org.speckless.image.Region;
import org.speckless.image.job.Job;
import org.speckless.image.meta.Axes;
import org.speckless.image.meta.Place;
import org.speckless.io.format.Formats;
import org.speckless.io.format.Output;
import org.speckless.io.format.Saving;
import org.speckless.io.source.Drafts;
import org.speckless.io.source.LocalFile;
import org.speckless.io.tiff.Codecs;
import org.speckless.io.tiff.Compression;
import org.speckless.io.tiff.DescriptionText;
import org.speckless.io.tiff.TiffBuilder;
import org.speckless.io.tiff.TiffReaderTest;
import org.speckless.io.tiff.TiffWriterTest;

/** Mutates our own files of every format and converts them; anything but pixels or one clear sentence is a failure. */
public final class Fuzzer {
    private static final int[] AWKWARD = {
        0, 1, 2, 8, 127, 128, 255, 256, 4096, 65535, 65536, 499_999, Integer.MAX_VALUE, Integer.MIN_VALUE, -1
    };
    private static final String[] WORDS = {
        "0", "-1", "1e99", "nan", "99999999999", "", ",", "{", "1 1 1 1 1 1", "\n", "..", "("
    };

    /** A mutation can describe a valid but huge sparse image, of which a corner is enough. */
    private static final Region CORNER = new Region(0, 0, 300, 300);

    private static final long SLOWEST_NANOS = TimeUnit.SECONDS.toNanos(20);

    private Fuzzer() {}

    /** The arguments are the first seed and the number of files. */
    public static void main(String[] arguments) throws IOException {
        int read = 0;
        long slowest = 0;
        long first = Long.parseLong(arguments[0]);
        for (long seed = first; seed < first + Long.parseLong(arguments[1]) && slowest < SLOWEST_NANOS; seed++) {
            Path folder = Files.createTempDirectory("speckless-fuzz");
            Random random = new Random(seed * 0x9E3779B97F4A7C15L + 1);
            Path in = sample(folder, seed, random);
            List<Path> files = in.toString().endsWith(".zip")
                    ? List.of(in)
                    : contents(folder).stream().filter(Files::isRegularFile).toList();
            Path victim = files.get(random.nextInt(files.size()));
            Files.write(victim, mutant(Files.readAllBytes(victim), random));
            long start = System.nanoTime();
            try {
                convert(in, folder.resolve("out.tif"));
                read++;
            } catch (BadInputException e) {
                if (!e.getMessage().matches("\\S+ .*; .*\\.")) {
                    throw new AssertionError("Seed " + seed + " has no cause and fix", e);
                }
            } catch (RuntimeException | OutOfMemoryError | StackOverflowError e) {
                throw new AssertionError("Seed " + seed, e);
            }
            slowest = Math.max(slowest, System.nanoTime() - start);
            contents(folder).forEach(file -> file.toFile().delete());
        }
        System.out.println(read + " read, " + (Long.parseLong(arguments[1]) - read) + " refused; the slowest took "
                + slowest / 1_000_000 + " ms.");
        System.exit(slowest < SLOWEST_NANOS ? 0 : 1);
    }

    private static List<Path> contents(Path folder) throws IOException {
        try (Stream<Path> files = Files.walk(folder)) {
            return files.sorted(Comparator.reverseOrder()).toList();
        }
    }

    private static void convert(Path in, Path out) {
        Map<String, String> options = in.toString().contains("S1A") ? Map.of("calibrate", "sigma0") : Map.of();
        try (Opening opening = new Opening(new Reading(options));
                Drafts file = new Drafts(new LocalFile(out), true)) {
            Raster raster = Formats.open(new LocalFile(in), opening).checked();
            Hyperstack whole = raster.image();
            Hyperstack image = whole.crop(CORNER.overlap(whole.bounds()));
            Job job = new Job(1, note -> {});
            if (whole.axes().planes() > 50) {
                job.render(image.withPlanes(Axes.ONE_PLANE, image::plane), image.bounds(), (plane, tile) -> {});
                return;
            }
            Raster result = Results.of(raster, image, whole.type().canStoreResults(), note -> {});
            Place place = DescriptionText.parse(DescriptionText.of(result))
                    .description
                    .place
                    .startingAt(1, 1);
            Objects.hash(place.pixelSize(), place.crs.unit(), place.offsetOn(place, 9, 9));
            try (Output writer = new Saving(Compression.NONE, false).output(result, file, job)) {
                job.render(result.stored, image.bounds(), writer);
                writer.finish(result.description().history);
            }
        }
    }

    private static Path sample(Path folder, long seed, Random random) throws IOException {
        return switch (random.nextInt(29)) {
            case 0, 1, 2, 3 -> dicom(seed, random).write(folder.resolve("in.dcm"));
            case 4 -> Products.envi(folder, "bil", TextVariants.PLAIN);
            case 5 -> Products.dimap(folder);
            case 6 -> Products.nrrd(folder);
            case 7 -> Products.metaImage(folder);
            case 8 -> Products.nifti(folder, random.nextInt(4) == 0);
            case 9 ->
                random.nextBoolean()
                        ? Products.fits(folder)
                        : Files.writeString(folder.resolve("a.pgm"), "P2\n# a\n2 2 999\n7 850 1 2\n");
            case 10 -> Products.safe(folder, new TiffBuilder());
            case 11 -> Products.zip(Products.safe(folder, new TiffBuilder()));
            case 12 -> withSidecars(Files.write(folder.resolve("in.jpg"), Codecs.jpeg(Products.PLANES)));
            // From h5py: 20 × 30 shorts, gzipped in chunks of 4 × 4 whose index is an extensible array.
            case 13 ->
                Files.write(
                        folder.resolve("in.h5"),
                        Fuzzer.class.getResourceAsStream("/chunks.h5").readAllBytes());
            case 14 -> Products.avi(folder, 13);
            case 24 -> Products.numpy(folder, "yxp", random.nextBoolean());
            case 25, 26 -> Products.classicNetcdf(folder, 1 + random.nextInt(2));
            case 27 -> Products.flir(folder, random.nextBoolean());
            case 28 -> PolsarproTest.sample(folder);
            case 15, 16, 17, 18 -> picture(folder, random);
            default -> tiff(seed, random).write(folder.resolve("in.tif"));
        };
    }

    private static Path picture(Path folder, Random random) throws IOException {
        String format = List.of("png", "gif", "bmp").get(random.nextInt(3));
        int[] types = {
            BufferedImage.TYPE_BYTE_INDEXED,
            BufferedImage.TYPE_BYTE_GRAY,
            BufferedImage.TYPE_BYTE_BINARY,
            BufferedImage.TYPE_INT_RGB
        };
        BufferedImage picture = new BufferedImage(13, 9, types[random.nextInt(types.length)]);
        picture.setRGB(0, 0, 13, 9, random.ints(13 * 9).toArray(), 0, 13);
        Path path = folder.resolve("in." + format);
        if (!ImageIO.write(picture, format, path.toFile())) {
            throw new IOException("No writer for " + format);
        }
        return path;
    }

    private static Path withSidecars(Path image) throws IOException {
        Files.writeString(image.resolveSibling("in.jgw"), "10\n0\n0\n-10\n5\n5\n");
        Files.writeString(
                image.resolveSibling("in.prj"), "PROJCS[\"WGS_1984_UTM_Zone_33N\",AUTHORITY[\"EPSG\",\"32633\"]]");
        Files.writeString(
                image.resolveSibling("in.jpg.aux.xml"),
                "<PAMDataset><PAMRasterBand band=\"2\"><NoDataValue>7</NoDataValue><Scale>2</Scale></PAMRasterBand></PAMDataset>");
        return image;
    }

    private static DicomBuilder dicom(long seed, Random random) {
        DicomBuilder dicom = DicomTest.anyEncoding(seed);
        if (dicom.samples == 1 && random.nextBoolean()) {
            dicom.photometric = "PALETTE COLOR";
            dicom.elements.putAll(Map.of(
                    0x00281101,
                    new int[] {4, 1, 16},
                    0x00281201,
                    new int[] {1, 2, 3, 4},
                    0x00281222,
                    new int[] {0, 1, 0, 1, 3, 900},
                    0x00281223,
                    new int[] {0, 2, 256, 512, 2, 1, 0, 0}));
        }
        return dicom;
    }

    private static TiffBuilder tiff(long seed, Random random) {
        TiffBuilder tiff = TiffReaderTest.anyLayout(seed);
        tiff.width = Math.min(tiff.width, 20);
        tiff.height = Math.min(tiff.height, 12);
        tiff.tags.putAll(List.<Map<Integer, Object>>of(
                        Map.of(
                                262,
                                new long[] {3},
                                320,
                                new long[] {1, 2, 3, 4, 5, 6},
                                270,
                                "{\"axes\": \"TYX\", \"shape\": [2, 12, 20]}"),
                        TiffWriterTest.map().tags,
                        Map.of(
                                270,
                                "ImageJ=1.54p\nimages=2\nframes=2\nunit=mm\ncf=0\nc0=1\nc1=2\n",
                                50838,
                                new long[] {12, 2},
                                50839,
                                "JIJIlbal\1\0\0\0a",
                                282,
                                new long[] {1, 2}),
                        Map.of(
                                270,
                                "<OME><Pixels DimensionOrder=\"XYZCT\" SizeC=\"1\" SizeZ=\"2\" SizeT=\"1\" PhysicalSizeX=\"1\"><TiffData IFD=\"1\" FirstZ=\"1\"/><TiffData IFD=\"0\"/>"))
                .get(random.nextInt(4)));
        return tiff;
    }

    private static byte[] mutant(byte[] original, Random random) {
        String text = new String(original, StandardCharsets.ISO_8859_1);
        List<java.util.regex.MatchResult> numbers = Pattern.compile("(?<=[ >(,\n])-?\\d[\\d.]*")
                .matcher(text)
                .results()
                .toList();
        if (!numbers.isEmpty() && random.nextInt(3) == 0) {
            java.util.regex.MatchResult number = numbers.get(random.nextInt(numbers.size()));
            return (text.substring(0, number.start())
                            + WORDS[random.nextInt(WORDS.length)]
                            + text.substring(number.end()))
                    .getBytes(StandardCharsets.ISO_8859_1);
        }
        ByteBuffer bytes =
                ByteBuffer.wrap(original).order(random.nextBoolean() ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
        int room = bytes.capacity() - 3;
        for (int n = random.nextInt(4); n >= 0; n--) {
            // Headers and directories lie at either end.
            int offset = random.nextInt(random.nextBoolean() ? room : Math.min(500, room));
            int at = random.nextBoolean() ? offset : room - 1 - offset;
            int value =
                    random.nextBoolean() ? AWKWARD[random.nextInt(AWKWARD.length)] : random.nextInt(bytes.capacity());
            switch (random.nextInt(4)) {
                case 0 -> bytes.put(at, (byte) (bytes.get(at) ^ 1 << random.nextInt(8)));
                case 1 -> bytes.put(at, (byte) value);
                case 2 -> bytes.putShort(at, (short) value);
                default -> bytes.putInt(at, value);
            }
        }
        return Arrays.copyOf(
                bytes.array(), random.nextInt(20) == 0 ? random.nextInt(bytes.capacity()) : bytes.capacity());
    }
}
