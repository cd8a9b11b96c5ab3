package org.fairgrid.scenarios.internal.table;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackInputStream;
import java.io.Reader;
import java.nio.charset.StandardCharsets;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** Streams one XML part of a workbook. It goes by local names, as Strict workbooks differ only in their namespaces. */
final class XmlPart implements AutoCloseable {
    /** The most that a spreadsheet allows in a cell. */
    private static final int LONGEST_TEXT = 32_767;

    private final InputStream in;
    private final XMLStreamReader xml;
    private int depth;

    XmlPart(InputStream in) throws IOException, XMLStreamException {
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        this.in = in;
        // Left to decode bytes itself, the parser prints its complaints to the terminal.
        xml = factory.createXMLStreamReader(decoded(in));
    }

    /** The format allows UTF-8 and UTF-16, and the latter begins with a byte-order mark. */
    private static Reader decoded(InputStream bytes) throws IOException {
        PushbackInputStream in = new PushbackInputStream(bytes);
        int first = in.read();
        if (first == 0xEF) {
            in.skipNBytes(2);
        } else if (first >= 0) {
            in.unread(first);
        }
        return new InputStreamReader(in, first >= 0xFE ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8);
    }

    /** Goes to the next element; false at the end of the part. */
    boolean next() throws XMLStreamException {
        return nextWithin(0);
    }

    /** Goes to the next element inside the one that began at that depth; false at its end. */
    boolean nextWithin(int outer) throws XMLStreamException {
        while (xml.hasNext() && depth >= outer) {
            if (advance() == XMLStreamConstants.START_ELEMENT) {
                return true;
            }
        }
        return false;
    }

    int depth() {
        return depth;
    }

    String name() {
        return xml.getLocalName();
    }

    /** Empty if it is absent. */
    String attribute(String name) {
        for (int i = 0; i < xml.getAttributeCount(); i++) {
            if (xml.getAttributeLocalName(i).equals(name)) {
                return xml.getAttributeValue(i);
            }
        }
        return "";
    }

    boolean flag(String name) {
        return attribute(name).equals("1") || attribute(name).equalsIgnoreCase("true");
    }

    /** Reads to the end of this element. */
    String text() throws XMLStreamException {
        StringBuilder text = new StringBuilder();
        for (int own = depth; depth >= own; ) {
            int event = advance();
            if ((event == XMLStreamConstants.CHARACTERS || event == XMLStreamConstants.CDATA)
                    && text.length() < LONGEST_TEXT) {
                text.append(xml.getText());
            }
        }
        return text.toString();
    }

    /** The runs of a string in their order, without the phonetic guides of Japanese. */
    String richText() throws XMLStreamException {
        StringBuilder text = new StringBuilder();
        for (int own = depth; nextWithin(own); ) {
            if (name().equals("rPh")) {
                text();
            } else if (name().equals("t") && text.length() < LONGEST_TEXT) {
                text.append(text());
            }
        }
        return text.toString().replace("_x000D_", "");
    }

    private int advance() throws XMLStreamException {
        int event = xml.next();
        depth += event == XMLStreamConstants.START_ELEMENT ? 1 : event == XMLStreamConstants.END_ELEMENT ? -1 : 0;
        return event;
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
