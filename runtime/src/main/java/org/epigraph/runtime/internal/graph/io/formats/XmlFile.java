package org.epigraph.runtime.internal.graph.io.formats;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.MissingResourceException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.epigraph.runtime.internal.graph.io.building.GraphBuilder;
import org.epigraph.runtime.internal.table.Source;
import org.epigraph.runtime.internal.table.TextFiles;

/** An XML file under the JDK's streaming parser, which here reads no DTD and resolves no entity. */
final class XmlFile {
    private static final Pattern ENCODING = Pattern.compile("\\s*<\\?xml[^>]*encoding\\s*=\\s*[\"']([\\w.:-]+)");

    /** Is called at the start of each element, and may read on from there. */
    @FunctionalInterface
    interface Handler {
        void element(XMLStreamReader xml) throws XMLStreamException;
    }

    private XmlFile() {}

    static void read(Source source, GraphBuilder graph, String root, Handler handler) throws IOException {
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.IS_COALESCING, true);
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        try (Reader reader = decoded(source, graph)) {
            XMLStreamReader xml = factory.createXMLStreamReader(reader);
            boolean first = true;
            while (xml.hasNext()) {
                if (xml.next() == XMLStreamConstants.START_ELEMENT) {
                    if (first && !xml.getLocalName().equals(root)) {
                        throw source.fault(
                                line(xml),
                                "this is XML of the kind <" + xml.getLocalName() + ">, which cannot be read",
                                "export the network as GraphML, GEXF or CSV");
                    }
                    first = false;
                    handler.element(xml);
                }
            }
        } catch (XMLStreamException e) {
            throw source.fault(
                    e.getLocation() == null ? 0 : e.getLocation().getLineNumber(),
                    "the XML is broken: " + String.valueOf(e.getMessage()).replaceFirst("(?s).*Message: ", ""),
                    "mend it, or export it again; entities from a DTD are never read");
        } catch (MissingResourceException e) {
            // The JDK's parser has no wording for some faults in a DTD.
            throw source.fault(0, "the XML is broken in its DOCTYPE", "remove the DOCTYPE");
        }
    }

    /** A byte-order mark or a wide encoding hides the declaration here, and rightly overrules it. */
    private static Reader decoded(Source source, GraphBuilder graph) throws IOException {
        Matcher declared;
        try (InputStream in = source.unpacked()) {
            declared = ENCODING.matcher(new String(in.readNBytes(200), StandardCharsets.ISO_8859_1));
        }
        if (!declared.lookingAt() || declared.group(1).matches("(?i)utf-?(8|16|32).*|(us-)?ascii")) {
            return TextFiles.reader(source, graph::noteEncoding);
        }
        try {
            return new InputStreamReader(source.unpacked(), Charset.forName(declared.group(1)));
        } catch (IllegalArgumentException unknown) {
            throw source.fault(
                    1, "the encoding " + Source.quote(declared.group(1)) + " is not known", "save the file as UTF-8");
        }
    }

    static int line(XMLStreamReader xml) {
        return xml.getLocation().getLineNumber();
    }
}
