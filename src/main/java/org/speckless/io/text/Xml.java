package org.speckless.io.text;

import java.io.StringReader;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.stream.Collectors;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.speckless.io.source.Bytes;

/** An XML element. Names are matched in any letter case; no document type or external entity is ever loaded. */
public final class Xml {
    private static final int DEEPEST = 64;
    private static final int MOST_ELEMENTS = 400_000;

    private final Bytes file;
    private final String name;
    private final List<String> attributes = new ArrayList<>(0);
    private final List<Xml> children = new ArrayList<>(0);
    private String text = "";

    private Xml(Bytes file, String name) {
        this.file = file;
        this.name = name;
    }

    public static Xml read(Bytes file) {
        return parse(Texts.of(file), file);
    }

    /** Returns the document, whose one child is the root. */
    public static Xml parse(String text, Bytes file) {
        XMLInputFactory factory = XMLInputFactory.newInstance();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        factory.setProperty(XMLInputFactory.IS_COALESCING, true);
        // The text is decoded already, so the declaration has nothing to add.
        String body = text.trim().replaceFirst("(?i)^<\\?xml[^>]{0,200}>", "");
        if (body.contains("<!DOCTYPE")) {
            throw file.problem("has a DOCTYPE, which Speckless never loads; remove it from the file.");
        }
        try {
            return build(factory.createXMLStreamReader(new StringReader(body)), file);
        } catch (XMLStreamException e) {
            throw file.damaged("it is not well-formed XML");
        }
    }

    private static Xml build(XMLStreamReader reader, Bytes file) throws XMLStreamException {
        Deque<Xml> open = new ArrayDeque<>(Collections.singleton(new Xml(file, "")));
        for (int count = 0; reader.hasNext(); ) {
            reader.next();
            if (reader.isStartElement()) {
                file.limited(++count, MOST_ELEMENTS, "XML elements");
                file.limited(open.size(), DEEPEST, "levels of XML");
                Xml element = new Xml(file, reader.getLocalName());
                for (int i = 0; i < reader.getAttributeCount(); i++) {
                    Collections.addAll(
                            element.attributes, reader.getAttributeLocalName(i), reader.getAttributeValue(i));
                }
                open.getFirst().children.add(element);
                open.push(element);
            } else if (reader.isEndElement()) {
                open.pop();
            } else if (reader.isCharacters() && open.getFirst().text.isEmpty()) {
                open.getFirst().text = reader.getText().trim();
            }
        }
        return open.getFirst();
    }

    public List<Xml> children(String wanted) {
        return children.stream()
                .filter(child -> child.name.equalsIgnoreCase(wanted))
                .collect(Collectors.toList());
    }

    /** At any depth, in the document's order. */
    public List<Xml> all(String wanted) {
        List<Xml> found = new ArrayList<>();
        for (Xml child : children) {
            if (child.name.equalsIgnoreCase(wanted)) {
                found.add(child);
            }
            found.addAll(child.all(wanted));
        }
        return found;
    }

    /** The first of that name at any depth, or an empty element. */
    public Xml first(String wanted) {
        List<Xml> found = all(wanted);
        return found.isEmpty() ? new Xml(file, wanted) : found.get(0);
    }

    public String text() {
        return text;
    }

    /** Empty if it is absent. */
    public String attribute(String wanted) {
        for (int i = 0; i < attributes.size(); i += 2) {
            if (attributes.get(i).equalsIgnoreCase(wanted)) {
                return attributes.get(i + 1).trim();
            }
        }
        return "";
    }

    public double number(double otherwise) {
        return text.isEmpty() ? otherwise : Texts.number(text, name, file);
    }

    /** With spaces between them. */
    public double[] numbers() {
        return Texts.spaced(text, name, file);
    }
}
