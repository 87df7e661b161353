package org.speckless.io.sidecar;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.speckless.io.source.Bytes;
import org.speckless.io.text.Header;
import org.speckless.io.text.Texts;

/** A sensor's rational polynomials, from an .RPB or _RPC.TXT file or GDAL's items, in the order of RPC00B. */
final class Polynomials {
    private static final int TERMS = 20;

    /** Each under GDAL's name and under DigitalGlobe's. */
    private static final List<String> NAMES = Arrays.asList(
            "ERR_BIAS errBias",
            "ERR_RAND errRand",
            "LINE_OFF lineOffset",
            "SAMP_OFF sampOffset",
            "LAT_OFF latOffset",
            "LONG_OFF longOffset",
            "HEIGHT_OFF heightOffset",
            "LINE_SCALE lineScale",
            "SAMP_SCALE sampScale",
            "LAT_SCALE latScale",
            "LONG_SCALE longScale",
            "HEIGHT_SCALE heightScale",
            "LINE_NUM_COEFF lineNumCoef",
            "LINE_DEN_COEFF lineDenCoef",
            "SAMP_NUM_COEFF sampNumCoef",
            "SAMP_DEN_COEFF sampDenCoef");

    private Polynomials() {}

    static double[] read(Bytes file) {
        Header header = new Header(file);
        Matcher entry = Pattern.compile("(\\w{1,40})[ \\t]{0,99}[=:]\\s{0,99}(\\([^()]{0,9999}\\)|[^;\\n]*)")
                .matcher(Texts.of(file));
        while (entry.find()) {
            header.put(entry.group(1), entry.group(2));
        }
        return of(header);
    }

    static double[] of(Header header) {
        return NAMES.stream()
                .flatMapToDouble(names -> {
                    String[] both = names.split(" ", -1);
                    String name = header.has(both[1]) ? both[1] : both[0];
                    return both[0].endsWith("COEFF")
                            ? DoubleStream.of(terms(header, name))
                            : DoubleStream.of(number(header, name));
                })
                .toArray();
    }

    /** A unit may follow it. */
    private static double number(Header header, String name) {
        boolean unknownError = name.toLowerCase(Locale.ROOT).startsWith("err") && !header.has(name);
        return unknownError ? -1 : Texts.number(header.text(name).replaceFirst("\\s[a-zA-Z]+$", ""), name, header.file);
    }

    private static double[] terms(Header header, String name) {
        if (!header.has(name)) {
            return IntStream.rangeClosed(1, TERMS)
                    .mapToDouble(i -> number(header, name + "_" + i))
                    .toArray();
        }
        String text = header.text(name);
        String listed = text.startsWith("(")
                ? text.replaceAll("[()]", "")
                : text.replace(',', '.').replaceAll("\\s+", ",");
        return Texts.listed(listed, TERMS, name, header.file);
    }
}
