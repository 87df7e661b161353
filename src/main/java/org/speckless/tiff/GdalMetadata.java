package org.speckless.tiff;

import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.speckless.image.SampleType;
import org.speckless.image.Words;

/** GDAL's XML tag of band descriptions, scales and other items. It is matched as text, so no entity is ever expanded. */
final class GdalMetadata {
    private static final Pattern ITEM = Pattern.compile("[ \\t]{0,8}<Item ([^<>]*)>([^<]*)</Item>\\n?");
    private static final Pattern UNIT = Pattern.compile("name=\"units?\"", Pattern.CASE_INSENSITIVE);

    private final String xml;

    GdalMetadata(String xml) {
        this.xml = xml;
    }

    /** A band's description, scale or offset; empty if it has none. */
    String ofBand(int band, String role) {
        return find(attributes ->
                attributes.contains("sample=\"" + band + "\"") && attributes.contains("role=\"" + role + "\""));
    }

    /** An item called unit or units, the band's own or the whole file's. */
    String unitItem(int band) {
        return find(attributes -> UNIT.matcher(attributes).find()
                && (attributes.contains("sample=\"" + band + "\"") || !attributes.contains("sample=")));
    }

    private String find(Predicate<String> wanted) {
        for (Matcher item = ITEM.matcher(xml); item.find(); ) {
            if (wanted.test(item.group(1))) {
                return item.group(2)
                        .replace("&amp;", "&")
                        .replace("&lt;", "<")
                        .replace("&gt;", ">")
                        .replace("&quot;", "\"")
                        .replace("&amp;", "&");
            }
        }
        return "";
    }

    /** The type with the scale and offset that all the bands share, if they do. */
    SampleType withUnits(SampleType type, int bands) {
        String scale = ofBand(0, "scale");
        String offset = ofBand(0, "offset");
        if ((scale + offset).isEmpty()
                || !IntStream.range(1, Math.min(bands, 16))
                        .allMatch(b -> ofBand(b, "scale").equals(scale)
                                && ofBand(b, "offset").equals(offset))) {
            return type;
        }
        double gain = Words.toNumber(scale, 1);
        return gain == 0 || type.isComplex() ? type : type.withUnits(gain, Words.toNumber(offset, 0));
    }

    /** Statistics go stale with any filter; scales and units when the quantity changes; band items when the bands do. */
    String inherited(boolean sameQuantity, boolean sameBands) {
        StringBuilder kept = new StringBuilder();
        int end = 0;
        for (Matcher item = ITEM.matcher(xml); item.find(); end = item.end()) {
            String attributes = item.group(1);
            boolean stale = attributes.contains("name=\"STATISTICS_")
                    || (!sameQuantity
                            && Stream.of("scale", "offset", "unittype")
                                    .anyMatch(role -> attributes.contains("role=\"" + role + "\"")))
                    || (!sameBands && attributes.contains("sample="));
            kept.append(xml, end, stale ? item.start() : item.end());
        }
        return kept.append(xml, end, xml.length()).toString();
    }
}
