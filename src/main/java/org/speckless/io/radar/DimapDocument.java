package org.speckless.io.radar;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.StringReader;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.transform.OutputKeys;
import javax.xml.transform.Transformer;
import javax.xml.transform.TransformerException;
import javax.xml.transform.TransformerFactory;
import javax.xml.transform.dom.DOMSource;
import javax.xml.transform.stream.StreamResult;
import org.speckless.image.Words;
import org.speckless.image.meta.Band;
import org.speckless.image.meta.Description;
import org.speckless.image.meta.KnownScale;
import org.speckless.image.meta.Name;
import org.speckless.image.meta.Scale;
import org.speckless.io.SampleFormat;
import org.speckless.io.source.Bytes;
import org.speckless.io.text.Texts;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.w3c.dom.Node;
import org.w3c.dom.NodeList;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;

/** A product's own document, changed only where a result's bands and files differ. */
final class DimapDocument {
    private static final String INFO = "Spectral_Band_Info";
    private static final String INDEX = "BAND_INDEX";

    private final Document document;
    private final Element root;

    /** The file must have been read as a product, which refuses a document type and any size beyond the limits. */
    DimapDocument(Bytes file) {
        try {
            DocumentBuilderFactory factory = DocumentBuilderFactory.newInstance();
            factory.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
            document = factory.newDocumentBuilder()
                    .parse(new InputSource(
                            new StringReader(Texts.of(file).trim().replaceFirst("(?i)^<\\?xml[^>]{0,200}>", ""))));
        } catch (IOException | SAXException | ParserConfigurationException e) {
            throw file.damaged("it is not well-formed XML");
        }
        root = document.getDocumentElement();
    }

    private static List<Element> all(Element parent, String name) {
        NodeList nodes = parent.getElementsByTagName("*");
        int count = nodes.getLength();
        return IntStream.range(0, count)
                .mapToObj(i -> (Element) nodes.item(i))
                .filter(element -> element.getTagName().equalsIgnoreCase(name))
                .collect(Collectors.toList());
    }

    private static String text(Element parent, String name) {
        return all(parent, name).stream()
                .map(element -> element.getTextContent().trim())
                .findFirst()
                .orElse("");
    }

    /** The first of that name, or a new one. */
    private Element child(Element parent, String name) {
        return all(parent, name).stream().findFirst().orElseGet(() -> added(parent, name));
    }

    private Element added(Element parent, String name) {
        Element element = (Element) parent.appendChild(document.createElement(name));
        parent.appendChild(document.createTextNode("\n"));
        return element;
    }

    private void set(Element parent, String name, Object value) {
        child(parent, name).setTextContent(value.toString().replaceAll("[\\p{Cc}\\ufffe\\uffff]", " "));
    }

    private static void remove(Node node) {
        node.getParentNode().removeChild(node);
    }

    /** The stem of the file that holds the band with that name, or else one made from the name. */
    String fileOf(String band) {
        String index = all(root, INFO).stream()
                .filter(info -> text(info, "BAND_NAME").equals(band))
                .map(info -> text(info, INDEX))
                .findFirst()
                .orElse("none");
        return all(root, "Data_File").stream()
                .filter(file -> text(file, INDEX).equals(index))
                .map(file ->
                        child(file, "DATA_FILE_PATH").getAttribute("href").replaceAll("(?i)^.*[/\\\\]|\\.hdr$", ""))
                .findFirst()
                .orElse(band.replaceAll("[^\\w+-]", "_"));
    }

    /** Returns where the tie points were, having pointed to them in the new folder. */
    List<String> rename(String stem) {
        root.setAttribute("name", stem + ".dim");
        all(root, "DATASET_NAME").stream().limit(1).forEach(name -> name.setTextContent(stem));
        List<String> before = new ArrayList<>();
        for (Element path : all(root, "TIE_POINT_GRID_FILE_PATH")) {
            before.add(path.getAttribute("href"));
            path.setAttribute(
                    "href",
                    stem + ".data/tie_point_grids/" + path.getAttribute("href").replaceAll("^.*[/\\\\]", ""));
        }
        return before;
    }

    /**
     * Lists the result's bands, each in the given header, in place of the stored ones. A virtual band stays if all that its
     * formula names is still there and measures the same. Returns the names of those that went.
     */
    List<String> setBands(Description image, SampleFormat format, List<String> headers) {
        List<Element> old = all(root, INFO);
        Map<String, Element> stored = new LinkedHashMap<>();
        Set<String> changed = old.stream()
                .filter(info -> !isVirtual(info))
                .map(info -> text(info, "BAND_NAME"))
                .collect(Collectors.toSet());
        for (int channel = 0; channel < image.axes.channels; channel++) {
            Band band = image.band(channel);
            Element model = old.stream()
                    .filter(info -> text(info, "BAND_NAME").equals(band.name))
                    .findFirst()
                    .orElse(null);
            Element info = model != null
                    ? model
                    : (Element) child(root, "Image_Interpretation")
                            .appendChild(
                                    old.isEmpty()
                                            ? document.createElement(INFO)
                                            : old.get(0).cloneNode(true));
            if (!describe(info, band, format)) {
                changed.remove(band.name);
            }
            stored.put(headers.get(channel), info);
        }
        List<String> lost = new ArrayList<>();
        for (Element info : old) {
            boolean isLost = !stored.containsValue(info)
                    && (!isVirtual(info)
                            || Stream.of(text(info, "EXPRESSION").split("\\W+", -1))
                                    .anyMatch(changed::contains));
            if (isLost) {
                lost.add(text(info, "BAND_NAME"));
                changed.add(text(info, "BAND_NAME"));
                remove(info);
            }
        }
        renumber(stored);
        return lost;
    }

    private static boolean isVirtual(Element info) {
        return text(info, "VIRTUAL_BAND").equalsIgnoreCase("true");
    }

    /** Returns whether it now measures something else. SNAP knows dB by the unit. */
    private boolean describe(Element info, Band band, SampleFormat format) {
        String before = text(info, "PHYSICAL_UNIT");
        Scale scale = band.scale == null || band.scale.source != KnownScale.Source.GIVEN ? null : band.scale.scale;
        String unit = !band.unit.isEmpty()
                ? band.unit
                : scale == null || scale == new Name(before).scale()
                        ? before
                        : scale == Scale.DB ? "intensity_db" : Words.of(scale);
        Stream.of("VIRTUAL_BAND", "EXPRESSION").forEach(name -> all(info, name).forEach(DimapDocument::remove));
        set(info, "BAND_NAME", band.name);
        set(info, "DATA_TYPE", Words.of(format));
        set(info, "PHYSICAL_UNIT", unit);
        set(info, "SCALING_FACTOR", band.factor);
        set(info, "SCALING_OFFSET", band.offset);
        set(info, "LOG10_SCALED", false);
        set(info, "NO_DATA_VALUE_USED", band.nodata != null);
        set(info, "NO_DATA_VALUE", band.nodata == null ? "0.0" : band.nodata);
        return !unit.equals(before);
    }

    /** Whatever else names a band by its index follows it. SNAP computes its statistics again. */
    private void renumber(Map<String, Element> stored) {
        Stream.of("Data_File", "Band_Statistics")
                .forEach(name -> all(root, name).forEach(DimapDocument::remove));
        List<Element> infos = all(root, INFO);
        List<String> before = infos.stream().map(info -> text(info, INDEX)).collect(Collectors.toList());
        for (Element index : all(root, INDEX)) {
            int now = before.indexOf(index.getTextContent().trim());
            index.setTextContent(Integer.toString(now));
            if (now < 0) {
                remove(index.getParentNode());
            }
        }
        IntStream.range(0, infos.size()).forEach(i -> set(infos.get(i), INDEX, i));
        set(child(root, "Raster_Dimensions"), "NBANDS", infos.size());
        Element access = child(root, "Data_Access");
        stored.forEach((header, info) -> {
            Element file = added(access, "Data_File");
            added(file, "DATA_FILE_PATH").setAttribute("href", header);
            set(file, INDEX, infos.indexOf(info));
        });
    }

    /** Among the metadata, where SNAP shows it. */
    void setHistory(List<String> lines) {
        Element sources = child(root, "Dataset_Sources");
        Element metadata = child(sources, "MDElem");
        if (!metadata.hasAttribute("name")) {
            metadata.setAttribute("name", "metadata");
        }
        all(metadata, "MDElem").stream()
                .filter(element -> element.getAttribute("name").equals("Speckless"))
                .forEach(DimapDocument::remove);
        Element ours = added(metadata, "MDElem");
        ours.setAttribute("name", "Speckless");
        for (String line : lines) {
            Element entry = added(ours, "MDATTR");
            entry.setAttribute("name", "history");
            entry.setAttribute("type", "ascii");
            entry.setTextContent(line.replaceAll("[\\p{Cc}\\ufffe\\uffff]", " "));
        }
    }

    byte[] bytes() {
        try {
            Transformer writer = TransformerFactory.newInstance().newTransformer();
            writer.setOutputProperty(OutputKeys.ENCODING, "ISO-8859-1");
            writer.setOutputProperty(OutputKeys.OMIT_XML_DECLARATION, "yes");
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            bytes.write("<?xml version=\"1.0\" encoding=\"ISO-8859-1\"?>\n".getBytes(StandardCharsets.ISO_8859_1));
            writer.transform(new DOMSource(document), new StreamResult(bytes));
            return bytes.toByteArray();
        } catch (TransformerException | IOException e) {
            throw new IllegalStateException(e);
        }
    }
}
