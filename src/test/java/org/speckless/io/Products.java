package org.speckless.io;

import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import javax.imageio.ImageIO;
import org.speckless.io.tiff.Codecs;
import org.speckless.io.tiff.TiffBuilder;
import org.speckless.testing.Picture;

/** Small files of the formats that have a header, all of which hold PLANES. */
public final class Products {
    public static final List<Picture> PLANES = IntStream.range(0, 3)
            .mapToObj(i -> Picture.of(13, 7, (x, y) -> 1 + 300 * i + 20 * y + x))
            .toList();

    private static final String SWATH = "s1a-iw-grd-%s-20210401t052623-001";

    private Products() {}

    /** As shorts, with the letters x, y and p in the order given, the fastest first. */
    static byte[] samples(String letters, ByteOrder order) {
        ByteBuffer bytes = ByteBuffer.allocate(2 * 13 * 7 * 3).order(order);
        for (int i = 0; bytes.hasRemaining(); i++) {
            int[] at = new int[3];
            int rest = i;
            for (char letter : letters.toCharArray()) {
                int size = letter == 'x' ? 13 : letter == 'y' ? 7 : 3;
                at["xyp".indexOf(letter)] = rest % size;
                rest /= size;
            }
            bytes.putShort((short) PLANES.get(at[2]).at(at[0], at[1]));
        }
        return bytes.array();
    }

    static byte[] gzip(byte[] bytes) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (GZIPOutputStream zip = new GZIPOutputStream(out)) {
            zip.write(bytes);
        }
        return out.toByteArray();
    }

    static Path envi(Path folder, String interleave, TextVariants variant) throws IOException {
        Files.write(
                folder.resolve("scene.img"),
                samples(Map.of("bsq", "xyp", "bil", "xpy", "bip", "pxy").get(interleave), ByteOrder.BIG_ENDIAN));
        return variant.write(folder.resolve("scene.hdr"), """
                ENVI
                samples = 13
                lines = 7
                bands = 3
                data type = 12
                byte order = 1
                data ignore value = 0
                interleave = %s
                map info = {UTM, 1.5, 1.5, 500005.0, 3999995.0, 10, 10, 33, North, WGS-84, units=Meters}
                band names = {
                 VV, VH,
                 HH}
                """.formatted(interleave));
    }

    static Path dimap(Path folder) throws IOException {
        Path data = Files.createDirectories(folder.resolve("product.data"));
        StringBuilder xml = new StringBuilder("<Dimap_Document><WKT>GEOGCS[\"WGS84(DD)\", DATUM[\"WGS84\"]]</WKT>"
                + "<IMAGE_TO_MODEL_TRANSFORM>0.5,0.0,0.0,-0.25,10.0,50.0</IMAGE_TO_MODEL_TRANSFORM>");
        List<String> names = List.of("i_IW2_VV", "q_IW2_VV", "localIncidenceAngle");
        for (int band = 0; band < 3; band++) {
            Files.write(data.resolve(names.get(band) + ".img"), samples("xyp", ByteOrder.BIG_ENDIAN));
            Files.writeString(
                    data.resolve(names.get(band) + ".hdr"),
                    "ENVI\nsamples = 13\nlines = 7\ndata type = 2\nbyte order = 1\nheader offset = " + band * 182);
            xml.append("""
                    <Data_File><DATA_FILE_PATH href="product.data/%s.hdr"/><BAND_INDEX>%s</BAND_INDEX></Data_File>
                    <Spectral_Band_Info><BAND_INDEX>%2$s</BAND_INDEX><BAND_NAME>%1$s</BAND_NAME><SCALING_FACTOR>%s</SCALING_FACTOR>
                    <NO_DATA_VALUE_USED>true</NO_DATA_VALUE_USED><NO_DATA_VALUE>0.0</NO_DATA_VALUE></Spectral_Band_Info>
                    """.formatted(names.get(band), band, band == 2 ? 0.5 : 1));
        }
        return Files.writeString(folder.resolve("product.dim"), xml + "</Dimap_Document>");
    }

    static Path nrrd(Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("volume.nrrd"), """
                NRRD0004
                # a comment: with a colon
                type: unsigned short
                dimension: 3
                sizes: 13 7 3
                space: left-posterior-superior
                space directions: (0.3,0.4,0) (0,0.25,0) (0,0,2)
                endian: big
                encoding: gzip

                """);
        return Files.write(file, gzip(samples("xyp", ByteOrder.BIG_ENDIAN)), StandardOpenOption.APPEND);
    }

    static Path metaImage(Path folder) throws IOException {
        Path file = Files.writeString(
                folder.resolve("volume.mha"),
                "ObjectType = Image\nNDims = 3\nDimSize = 13 7 3\nElementSpacing = 0,5 0,25 2\n"
                        + "CompressedData = True\nElementType = MET_SHORT\nElementDataFile = LOCAL\n");
        return Files.write(
                file, Codecs.compress(8, samples("xyp", ByteOrder.LITTLE_ENDIAN)), StandardOpenOption.APPEND);
    }

    static Path nifti(Path folder, boolean zipped) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(352 + 546)
                .putInt(0, 348)
                .putLong(40, 0x0003000D00070003L)
                .putShort(70, (short) 4);
        bytes.putFloat(80, 0.5f)
                .putFloat(84, 0.25f)
                .putFloat(88, 2)
                .putFloat(108, 352)
                .put(344, "n+1".getBytes())
                .put(352, samples("xyp", ByteOrder.BIG_ENDIAN));
        return Files.write(
                folder.resolve(zipped ? "volume.nii.gz" : "volume.nii"), zipped ? gzip(bytes.array()) : bytes.array());
    }

    /** Its values are half of PLANES, plus 10, and upside down. */
    static Path fits(Path folder) throws IOException {
        String cards = Stream.of(
                        "SIMPLE  = T",
                        "BITPIX  = 16",
                        "NAXIS   = 3",
                        "NAXIS1  = 13",
                        "NAXIS2  = 7",
                        "NAXIS3  = 3",
                        "BSCALE  = 0.5 / half",
                        "BZERO   = 1.0D1",
                        "BUNIT   = 'Jy/beam ' / flux",
                        "END")
                .map(card -> "%-80s".formatted(card))
                .collect(Collectors.joining());
        return Files.write(
                Files.writeString(folder.resolve("sky.fits"), "%-2880s".formatted(cards)),
                samples("xyp", ByteOrder.BIG_ENDIAN),
                StandardOpenOption.APPEND);
    }

    /** Grey bytes, a quarter of PLANES, in rows of that length, with an empty frame after each. A tick is 0.05 s. */
    static Path avi(Path folder, int rowBytes) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(1000).order(ByteOrder.LITTLE_ENDIAN);
        bytes.put("RIFF    AVI LIST    hdrlavih".getBytes())
                .putInt(56)
                .putInt(50_000)
                .putInt(64, 13)
                .putInt(68, 7)
                .position(88);
        bytes.put("strh".getBytes()).putInt(4).put("vidsstrf".getBytes()).putInt(40);
        bytes.put(new byte[14])
                .putShort((short) 8)
                .put("Y800".getBytes())
                .put(new byte[20])
                .put("LIST    movi".getBytes());
        for (Picture plane : PLANES) {
            bytes.put("00dc".getBytes()).putInt(7 * rowBytes);
            for (int i = 0; i < 7 * rowBytes + rowBytes % 2; i++) {
                bytes.put((byte)
                        (i % rowBytes < 13 && i < 7 * rowBytes ? (int) plane.at(i % rowBytes, i / rowBytes) / 4 : 0));
            }
            bytes.put("00dc".getBytes()).putInt(0);
        }
        return Files.write(
                folder.resolve("grey.avi"),
                java.util.Arrays.copyOf(bytes.putInt(4, bytes.position() - 8).array(), bytes.position()));
    }

    public static Path hdf(Path folder) {
        Path path = folder.resolve("nisar.h5");
        try (io.jhdf.WritableHdfFile file = io.jhdf.HdfFile.write(path)) {
            io.jhdf.api.WritableGroup grid = file.putGroup("science").putGroup("frequencyA");
            for (int band = 0; band < 2; band++) {
                Picture plane = PLANES.get(band);
                float[][] rows = IntStream.range(0, 7)
                        .mapToObj(y -> plane.crop(0, y, 13, 1).pixels())
                        .toArray(float[][]::new);
                grid.putDataset(band == 0 ? "HHHH" : "HVHV", rows).putAttribute("_FillValue", 1f);
            }
            grid.putDataset(
                    "xCoordinates",
                    IntStream.range(0, 13).mapToDouble(x -> 500_005 + 10 * x).toArray());
            grid.putDataset(
                    "yCoordinates",
                    IntStream.range(0, 7).mapToDouble(y -> 3_999_995 - 10 * y).toArray());
            grid.putDataset("projection", 32633);
        }
        return path;
    }

    /** What the tables of a SAFE product give at a pixel. It is bilinear, as their interpolation is. */
    public static double gain(String quantity, double x, double y) {
        return 400 + 100 * List.of("sigma0", "beta0", "gamma0").indexOf(quantity) + 3 * x + 0.5 * y + 0.01 * x * y;
    }

    /** A GRD product whose VV and VH are the builder's samples of page 0 and 1. */
    public static Path safe(Path folder, TiffBuilder tiff) throws IOException {
        Path product = folder.resolve("S1A_IW_GRDH.SAFE");
        Files.createDirectories(product.resolve("annotation/calibration"));
        Files.createDirectories(product.resolve("measurement"));
        Files.writeString(product.resolve("manifest.safe"), "<XFDU/>");
        TiffBuilder.Samples both = tiff.samples;
        for (String polarisation : List.of("vv", "vh")) {
            String name = SWATH.formatted(polarisation);
            tiff.samples = (page, band, x, y, part) -> both.at(polarisation.equals("vv") ? 0 : 1, 0, x, y, part);
            tiff.write(product.resolve("measurement/" + name + ".tiff"));
            Files.writeString(
                    product.resolve("annotation/" + name + ".xml"),
                    "<product><geolocationGridPoint><line>2</line><pixel>3</pixel>"
                            + "<latitude>47.5</latitude><longitude>11</longitude><height>900</height></geolocationGridPoint></product>");
            int[] pixels = {0, 4, 5, tiff.width - 1};
            Files.writeString(
                    product.resolve("annotation/calibration/calibration-" + name + ".xml"),
                    IntStream.of(-3, 2, tiff.height + 5)
                            .mapToObj(line -> vector(line, pixels))
                            .collect(Collectors.joining("", "<calibration>", "</calibration>")));
        }
        tiff.samples = both;
        return product;
    }

    private static String vector(int line, int[] pixels) {
        Function<IntFunction<Object>, String> list = value ->
                IntStream.of(pixels).mapToObj(value).map(String::valueOf).collect(Collectors.joining(" "));
        return "<calibrationVector><line>%s</line><pixel>%s</pixel><sigmaNought>%s</sigmaNought><betaNought>%s</betaNought><gamma>%s</gamma></calibrationVector>"
                .formatted(
                        line,
                        list.apply(x -> x),
                        list.apply(x -> gain("sigma0", x, line)),
                        list.apply(x -> gain("beta0", x, line)),
                        list.apply(x -> gain("gamma0", x, line)));
    }

    public static Path zip(Path product) throws IOException {
        Path zip = product.resolveSibling("S1A_IW_GRDH.zip");
        try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(zip));
                Stream<Path> files = Files.walk(product)) {
            for (Path file : files.filter(Files::isRegularFile).sorted().toList()) {
                ZipEntry entry =
                        new ZipEntry(product.getParent().relativize(file).toString());
                entry.setTime(0);
                out.putNextEntry(entry);
                Files.copy(file, out);
            }
        }
        return zip;
    }

    static Path numpy(Path folder, String slowestFirst, boolean byColumns) throws IOException {
        String shape = slowestFirst
                .chars()
                .mapToObj(letter -> letter == 'x' ? "13" : letter == 'y' ? "7" : "3")
                .collect(Collectors.joining(", "));
        String header = "%-117s\n"
                .formatted("{'descr': '>u2', 'fortran_order': " + (byColumns ? "True" : "False") + ", 'shape': ("
                        + shape + "), }");
        return Files.write(
                Files.write(
                        folder.resolve("array.npy"),
                        ("\u0093NUMPY\1\0v\0" + header).getBytes(StandardCharsets.ISO_8859_1)),
                samples(
                        byColumns
                                ? slowestFirst
                                : new StringBuilder(slowestFirst).reverse().toString(),
                        ByteOrder.BIG_ENDIAN),
                StandardOpenOption.APPEND);
    }

    /** Three dates in records that they share with their times, on a grid of degrees that runs south to north. */
    static Path classicNetcdf(Path folder, int version) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(2000)
                .put("CDF".getBytes())
                .put((byte) version)
                .putInt(3)
                .putInt(10)
                .putInt(3);
        Consumer<String> text =
                word -> bytes.putInt(word.length()).put(word.getBytes()).put(new byte[-word.length() & 3]);
        List<String> names = List.of("when", "lat", "lon", "vv");
        IntStream.range(0, 3).forEach(i -> {
            text.accept(names.get(i));
            bytes.putInt(new int[] {0, 7, 13}[i]);
        });
        bytes.putLong(0).putInt(11).putInt(4);
        for (int i = 0; i < 4; i++) {
            text.accept(names.get(i));
            bytes.putInt(i < 3 ? 1 : 3);
            IntStream.range(i % 3, i < 3 ? i + 1 : 3).forEach(bytes::putInt);
            bytes.putInt(12).putInt(1);
            text.accept("units");
            bytes.putInt(2);
            text.accept(List.of("days since 2020-01-01", "degrees_north", "degrees_east", "1")
                    .get(i));
            bytes.putInt(i < 3 ? 5 : 3)
                    .putInt(0)
                    .put(new byte[4 * version - 4])
                    .putInt(new int[] {680, 600, 628, 684}[i]);
        }
        bytes.position(600);
        IntStream.range(0, 20).forEach(i -> bytes.putFloat(i < 7 ? 40.5f + i : 3.5f + i));
        for (int date = 0; date < 3; date++) {
            bytes.putFloat(12 * date);
            for (int i = 0; i < 92; i++) {
                bytes.putShort((short) PLANES.get(date).at(i % 13, 6 - i / 13));
            }
        }
        return Files.write(folder.resolve("classic.nc"), java.util.Arrays.copyOf(bytes.array(), bytes.position()));
    }

    /** Its counts are the first of PLANES plus 14,000, in two segments, behind a preview. */
    static Path flir(Path folder, boolean asPng) throws IOException {
        ByteBuffer counts = ByteBuffer.allocate(182).order(ByteOrder.LITTLE_ENDIAN);
        PLANES.get(0).values().forEach(value -> counts.putShort((short) (14_000 + value)));
        BufferedImage picture = new BufferedImage(13, 7, BufferedImage.TYPE_USHORT_GRAY);
        IntStream.range(0, 91)
                .forEach(i -> picture.getRaster()
                        .setSample(i % 13, i / 13, 0, Character.reverseBytes(counts.getChar(2 * i))));
        ByteArrayOutputStream png = new ByteArrayOutputStream();
        ImageIO.write(picture, "png", png);
        byte[] raw = asPng ? png.toByteArray() : counts.array();
        ByteBuffer data = ByteBuffer.allocate(0x420 + raw.length)
                .put("FFF".getBytes())
                .putInt(0x14, 100)
                .putInt(0x18, 0x40)
                .putInt(0x1c, 2);
        data.putShort(0x40, (short) 0x20)
                .putInt(0x4c, 0x80)
                .putInt(0x50, 0x380)
                .putShort(0x60, (short) 1)
                .putInt(0x6c, 0x400)
                .putInt(0x70, 0x20 + raw.length);
        data.order(ByteOrder.LITTLE_ENDIAN)
                .putShort(0x80, (short) 2)
                .putFloat(0xa0, 0.95f)
                .putFloat(0xa8, 293.15f)
                .putFloat(0xd8, 21106.77f)
                .putFloat(0xdc, 1501)
                .putFloat(0xe0, 1)
                .putInt(0x388, -7340)
                .putFloat(0x38c, 0.012545258f);
        data.putShort(0x400, (short) 2)
                .putShort(0x402, (short) 13)
                .putShort(0x404, (short) 7)
                .put(0x420, raw);
        byte[] preview = Codecs.jpeg(PLANES);
        ByteBuffer file =
                ByteBuffer.allocate(preview.length + data.capacity() + 24).put(preview, 0, 2);
        for (int part = 0; part < 2; part++) {
            int size = part == 0 ? 500 : data.capacity() - 500;
            file.putShort((short) 0xFFE1)
                    .putShort((short) (10 + size))
                    .put("FLIR\0\1".getBytes())
                    .put((byte) part)
                    .put((byte) 1)
                    .put(data.array(), 500 * part, size);
        }
        return Files.write(
                folder.resolve("thermal.jpg"),
                file.put(preview, 2, preview.length - 2).array());
    }
}
