package org.speckless.io.tiff;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.speckless.image.Words;
import org.speckless.image.meta.Band;
import org.speckless.image.meta.Items;
import org.speckless.image.meta.Role;

/** GDAL's XML tag of band descriptions, scales and other items. It is matched as text, so no entity is ever expanded. */
final class GdalMetadata {
    private static final Pattern ITEM = Pattern.compile("<Item ([^<>]{0,999})>([^<]*)</Item>");
    private static final Pattern ATTRIBUTE = Pattern.compile("(\\w{1,20})=\"([^\"]*)\"");
    private static final String COLOUR = "COLORINTERP";

    private GdalMetadata() {}

    /** Into one picture's bands, and the items of the whole. */
    static void read(String xml, List<Band.Builder> bands, Map<String, String> items) {
        for (Matcher item = ITEM.matcher(xml); item.find(); ) {
            Map<String, String> attributes = new HashMap<>();
            for (Matcher attribute = ATTRIBUTE.matcher(item.group(1)); attribute.find(); ) {
                attributes.put(attribute.group(1), unescaped(attribute.group(2)));
            }
            String domain = attributes.getOrDefault("domain", "");
            String name = attributes.getOrDefault("name", "");
            // GDAL escapes values twice.
            String value = unescaped(unescaped(item.group(2)));
            double sample = Words.toNumber(attributes.getOrDefault("sample", ""), -1);
            if (sample < 0) {
                Items.add(items, domain, name, value);
            } else if (sample < bands.size()) {
                read(bands.get((int) sample), attributes.getOrDefault("role", ""), domain, name, value);
            }
        }
    }

    private static void read(Band.Builder band, String role, String domain, String name, String value) {
        switch (role) {
            case "description":
                band.name = value;
                break;
            case "unittype":
                band.unit = value;
                break;
            case "scale":
                band.pack(Words.toNumber(value.replace(',', '.'), 1), band.offset);
                break;
            case "offset":
                band.offset = Words.toNumber(value.replace(',', '.'), 0);
                break;
            default:
                band.role = name.equals(COLOUR) && value.equals("Alpha") ? Role.ALPHA : band.role;
                if (!name.equals(COLOUR) || !value.equals("Undefined")) {
                    Items.add(band.items, domain, name, value);
                }
        }
    }

    /** Empty if there is nothing to say. */
    static String write(List<Band> bands, Map<String, String> items) {
        StringBuilder xml = new StringBuilder();
        items.forEach((name, value) -> item(xml, name, "", value));
        for (int i = 0; i < bands.size(); i++) {
            Band band = bands.get(i);
            String sample = " sample=\"" + i + "\"";
            band.items.forEach((name, value) ->
                    item(xml, name, sample + (name.equals(COLOUR) ? " role=\"colorinterp\"" : ""), value));
            item(xml, "OFFSET", sample + " role=\"offset\"", band.isPacked() ? Words.exact(band.offset) : "");
            item(xml, "SCALE", sample + " role=\"scale\"", band.isPacked() ? Words.exact(band.factor) : "");
            item(xml, "UNITTYPE", sample + " role=\"unittype\"", band.unit);
            item(xml, "DESCRIPTION", sample + " role=\"description\"", band.name);
        }
        return xml.length() == 0 ? "" : "<GDALMetadata>\n" + xml + "</GDALMetadata>\n";
    }

    private static void item(StringBuilder xml, String key, String attributes, String value) {
        int tab = key.indexOf('\t');
        String domain = tab < 0 ? "" : " domain=\"" + escaped(key.substring(0, tab)) + "\"";
        if (!value.isEmpty()) {
            xml.append("  <Item name=\"" + escaped(key.substring(tab + 1)) + "\"" + attributes + domain + ">"
                    + escaped(escaped(value)) + "</Item>\n");
        }
    }

    private static String escaped(String text) {
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;")
                .replace('\0', ' ');
    }

    static String unescaped(String text) {
        return text.replace("&lt;", "<")
                .replace("&gt;", ">")
                .replace("&quot;", "\"")
                .replace("&amp;", "&");
    }
}
