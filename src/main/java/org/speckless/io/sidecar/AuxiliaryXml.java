package org.speckless.io.sidecar;

import java.util.Map;
import java.util.stream.Stream;
import org.speckless.image.Words;
import org.speckless.image.meta.Band;
import org.speckless.image.meta.Description;
import org.speckless.image.meta.Items;
import org.speckless.image.meta.Role;
import org.speckless.io.Opening;
import org.speckless.io.source.Bytes;
import org.speckless.io.text.Header;
import org.speckless.io.text.Texts;
import org.speckless.io.text.Xml;

/** GDAL's .aux.xml, which holds what a format has no place for, and what was set without rewriting the file. */
final class AuxiliaryXml {
    private AuxiliaryXml() {}

    static void read(Bytes file, Description.Builder description, Opening opening) {
        if (Texts.of(file).trim().isEmpty()) {
            return;
        }
        Xml root = Xml.read(file).first("PAMDataset");
        String srs = root.children("SRS").isEmpty()
                ? ""
                : root.children("SRS").get(0).text();
        if (!root.first("GeoTransform").text().isEmpty()) {
            description.place = description.place.withGrid(
                    Texts.listed(root.first("GeoTransform").text(), 6, "GeoTransform", file));
        } else if (!root.all("GCP").isEmpty()) {
            description.place = description.place.withPoints(root.all("GCP").stream()
                    .flatMapToDouble(point -> Stream.of("Pixel", "Line", "", "X", "Y", "Z")
                            .map(point::attribute)
                            .mapToDouble(text -> text.isEmpty() ? 0 : Texts.number(text, "a GCP", file)))
                    .toArray());
            srs = root.first("GCPList").attribute("Projection");
        } else if (!root.all("SourceGCPs").isEmpty()) {
            opening.note("The control points that ArcGIS put in " + file
                    + " are not kept; gdal_translate puts them into a TIFF.");
        }
        if (!srs.isEmpty()) {
            description.place = description.place.withCrs(Sidecars.crs(srs, file, opening));
        }
        readItems(root, description.items);
        Header polynomials = new Header(file);
        description.items.forEach(
                (name, value) -> polynomials.put(name.startsWith("RPC\t") ? name.substring(4) : "", value));
        if (description.items.keySet().removeIf(name -> name.startsWith("RPC\t"))) {
            description.place = description.place.withPolynomials(Polynomials.of(polynomials));
        }
        readBands(root, file, description, opening);
    }

    private static void readBands(Xml root, Bytes file, Description.Builder description, Opening opening) {
        for (Xml band : root.children("PAMRasterBand")) {
            int number = (int) Words.toNumber(band.attribute("band"), 0);
            for (int i = number - 1;
                    number >= 1 && number <= description.bandsInPicture && i < description.bands.size();
                    i += description.bandsInPicture) {
                readBand(band, description.band(i));
            }
            if (!band.all("ColorTable").isEmpty() && !description.fromPalette) {
                opening.note("The colours in " + file + " are not applied; the numbers were read.");
            }
        }
    }

    private static void readBand(Xml xml, Band.Builder band) {
        band.name = xml.children("Description").isEmpty()
                ? band.name
                : xml.first("Description").text();
        band.unit = xml.first("UnitType").text().isEmpty()
                ? band.unit
                : xml.first("UnitType").text();
        band.pack(xml.first("Scale").number(band.factor), xml.first("Offset").number(band.offset));
        band.role = xml.first("ColorInterp").text().equalsIgnoreCase("alpha") ? Role.ALPHA : band.role;
        if (!xml.first("NoDataValue").text().isEmpty()) {
            band.nodata = xml.first("NoDataValue").number(0);
        }
        readItems(xml, band.items);
    }

    private static void readItems(Xml parent, Map<String, String> items) {
        for (Xml domain : parent.children("Metadata")) {
            domain.children("MDI")
                    .forEach(item -> Items.add(items, domain.attribute("domain"), item.attribute("key"), item.text()));
        }
    }
}
