package org.epigraph.runtime.internal.graph.io.formats;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;
import java.util.MissingResourceException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.epigraph.runtime.internal.graph.Contacts;
import org.epigraph.runtime.internal.graph.io.building.GraphBuilder;
import org.epigraph.runtime.internal.table.Source;
import org.epigraph.runtime.internal.table.TextFiles;

/** What the XML formats share. The JDK's streaming parser here reads no DTD and resolves no entity. */
abstract class XmlReader {
    private static final Pattern ENCODING = Pattern.compile("\\s*<\\?xml[^>]*encoding\\s*=\\s*[\"']([\\w.:-]+)");

    final Source source;
    final GraphBuilder graph;
    final Attributes attributes;
    final DeclaredNodes nodes;
    final Map<Integer, String> labels = new HashMap<>();
    XMLStreamReader xml;

    /** Whether any link so far is directed. */
    boolean directed;

    private final String root;

    XmlReader(Source source, GraphBuilder graph, String root) {
        this.source = source;
        this.graph = graph;
        this.root = root;
        this.attributes = new Attributes(source, graph);
        this.nodes = new DeclaredNodes(source, graph);
    }

    /** Is called at the start of each element, and may read on from there. */
    abstract void element() throws XMLStreamException;

    public Contacts.Graph read() throws IOException {
        parse();
        nodes.finish();
        attributes.finish();
        graph.relabel(labels);
        return graph.build(directed);
    }

    String attribute(String name) {
        return xml.getAttributeValue(null, name);
    }

    private void parse() throws IOException {
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.IS_COALESCING, true);
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        try (Reader reader = decoded()) {
            xml = factory.createXMLStreamReader(reader);
            boolean first = true;
            while (xml.hasNext()) {
                if (xml.next() == XMLStreamConstants.START_ELEMENT) {
                    if (first && !xml.getLocalName().equals(root)) {
                        throw source.fault(
                                line(),
                                "this is XML of the kind <" + xml.getLocalName() + ">, which cannot be read",
                                "export the network as GraphML, GEXF or CSV");
                    }
                    first = false;
                    element();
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
    private Reader decoded() throws IOException {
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

    int line() {
        return xml.getLocation().getLineNumber();
    }
}
