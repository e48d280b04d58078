import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.transform.OutputKeys;
import javax.xml.transform.TransformerFactory;
import javax.xml.transform.dom.DOMSource;
import javax.xml.transform.stream.StreamResult;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.w3c.dom.Node;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.DefaultHandler;

/** Reads XML by position, never by searching, and writes it. */
final class Xml {
    static Document parse(byte[] xml) throws Exception {
        var factory = DocumentBuilderFactory.newDefaultNSInstance();
        factory.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
        var builder = factory.newDocumentBuilder();
        builder.setErrorHandler(new DefaultHandler());
        try {
            return builder.parse(new ByteArrayInputStream(xml));
        } catch (SAXException | IOException e) {
            throw new Fault(Fault.HEADER, "the envelope is not XML: " + e.getMessage());
        }
    }

    static Document parse(String xml) throws Exception {
        return parse(xml.getBytes(StandardCharsets.UTF_8));
    }

    /** The node without an XML declaration, declaring the namespaces that it uses. */
    static String write(Node node) throws Exception {
        var transformer = TransformerFactory.newDefaultInstance().newTransformer();
        transformer.setOutputProperty(OutputKeys.OMIT_XML_DECLARATION, "yes");
        var out = new StringWriter();
        transformer.transform(new DOMSource(node), new StreamResult(out));
        return out.toString();
    }

    /** Puts values, escaped, in the place of each %s. */
    static String fill(String template, String... values) {
        return template.formatted(java.util.Arrays.stream(values).map(Xml::escape).toArray());
    }

    private static String escape(String text) {
        return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;").replace("\"", "&quot;")
            .replaceAll("[\\x00-\\x08\\x0b\\x0c\\x0e-\\x1f]", "?");
    }

    static List<Element> children(Element parent) {
        var found = new ArrayList<Element>();
        for (Node n = parent.getFirstChild(); n != null; n = n.getNextSibling()) {
            if (n instanceof Element e) {
                found.add(e);
            }
        }
        return found;
    }

    static List<Element> all(Element parent, String namespace, String name) {
        return children(parent).stream().filter(e -> namespace.equals(e.getNamespaceURI()) && name.equals(e.getLocalName())).toList();
    }

    /** The only such child, or null. */
    static Element optional(Element parent, String namespace, String name) {
        var found = all(parent, namespace, name);
        Fault.unless(found.size() < 2, Fault.HEADER, parent.getLocalName() + " has " + found.size() + " of " + name);
        return found.isEmpty() ? null : found.get(0);
    }

    /** Follows a path of only children, all in one namespace. */
    static Element one(Element parent, String namespace, String... path) {
        for (String name : path) {
            Element child = optional(parent, namespace, name);
            Fault.unless(child != null, Fault.HEADER, parent.getLocalName() + " lacks {" + namespace + "}" + name);
            parent = child;
        }
        return parent;
    }

    /** Demands that the children's local names, each followed by a space, match a pattern: the schema's order. */
    static void sequence(Element parent, String pattern) {
        var names = new StringBuilder();
        children(parent).forEach(e -> names.append(e.getLocalName()).append(' '));
        Fault.unless(names.toString().matches(pattern), Fault.HEADER,
            parent.getLocalName() + " holds [ " + names + "], but must hold [ " + pattern + "]");
    }

    /** An attribute without namespace, or null. */
    static String attribute(Element e, String name) {
        return attribute(e, null, name);
    }

    static String attribute(Element e, String namespace, String name) {
        return e.hasAttributeNS(namespace, name) ? e.getAttributeNS(namespace, name) : null;
    }

    static void expect(Element e, String attribute, String want) {
        String where = e.getParentNode().getLocalName() + "/" + e.getLocalName() + "/@" + attribute;
        Fault.expect(Fault.POLICY, where, attribute(e, attribute), want);
    }

    static byte[] bytes(Element e) {
        try {
            return Base64.getDecoder().decode(e.getTextContent().replaceAll("[ \t\r\n]", ""));
        } catch (IllegalArgumentException notBase64) {
            throw new Fault(Fault.HEADER, e.getLocalName() + " is not base64: " + notBase64.getMessage());
        }
    }

    static String base64(byte[] data) {
        return Base64.getMimeEncoder(76, new byte[] {'\n'}).encodeToString(data);
    }
}
