import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.HashSet;
import java.util.UUID;
import org.w3c.dom.Element;

/** A SOAP envelope with an ebMS header. Security is null if it has none. */
record Envelope(Element security, Element messaging, Element body) {
    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("uuuu-MM-dd'T'HH:mm:ss.SSS'Z'").withZone(ZoneOffset.UTC);

    static Envelope read(byte[] xml) throws Exception {
        var document = Xml.parse(xml);
        String encoding = document.getXmlEncoding() == null ? document.getInputEncoding() : document.getXmlEncoding();
        Fault.expect(Fault.HEADER, "the envelope's encoding", encoding.toUpperCase(), "UTF-8");
        Element root = document.getDocumentElement();
        Fault.expect(Fault.HEADER, "the root", "{" + root.getNamespaceURI() + "}" + root.getLocalName(), "{" + Profile.SOAP + "}Envelope");
        Xml.sequence(root, "Header Body ");
        registerIds(root, new HashSet<>());
        Element header = Xml.one(root, Profile.SOAP, "Header");
        Xml.sequence(header, "((Security|Messaging) )+");
        for (Element block : Xml.children(header)) {
            String must = Xml.attribute(block, Profile.SOAP, "mustUnderstand");
            Fault.expect(Fault.HEADER, block.getLocalName() + "/@mustUnderstand", "1".equals(must) ? "true" : must, "true");
        }
        Element body = Xml.one(root, Profile.SOAP, "Body");
        return new Envelope(Xml.optional(header, Profile.WSSE, "Security"), Xml.one(header, Profile.EB, "Messaging"), body);
    }

    private static void registerIds(Element e, HashSet<String> seen) {
        for (String namespace : new String[] {Profile.WSU, null}) {
            String id = Xml.attribute(e, namespace, "Id");
            if (id != null) {
                Fault.unless(id.matches("[\\p{L}_][\\p{L}\\p{N}._-]*"), Fault.HEADER, "the Id " + Fault.quote(id) + " is no XML name");
                Fault.unless(seen.add(id), Fault.HEADER, "the Id " + Fault.quote(id) + " is given twice");
                e.setIdAttributeNS(namespace, "Id", true);
            }
        }
        Xml.children(e).forEach(child -> registerIds(child, seen));
    }

    /**
     * Makes an envelope around the content of wsse:Security (null for no such header) and of eb:Messaging. The Ids follow from the
     * message's, so that a retry has the same digests. Unused namespaces are there for the prefix lists to pick up.
     */
    static Envelope make(String id, String security, String messaging) throws Exception {
        String uuid = uuid(id);
        var xml = new StringBuilder(Xml.fill("<soapenv:Envelope xmlns:soapenv=\"%s\" xmlns:eb3=\"%s\" xmlns:xsd=\"%s\" xmlns:xsi=\"%s\">",
            Profile.SOAP, Profile.EB, "http://www.w3.org/2001/XMLSchema", "http://www.w3.org/2001/XMLSchema-instance"));
        xml.append("<soapenv:Header>");
        if (security != null) {
            xml.append(Xml.fill("<wsse:Security xmlns:wsse=\"%s\" xmlns:wsu=\"%s\" soapenv:mustUnderstand=\"true\">",
                Profile.WSSE, Profile.WSU)).append(security).append("</wsse:Security>");
        }
        xml.append(Xml.fill("<eb3:Messaging xmlns:ns6=\"%s\" xmlns:wsu=\"%s\" xmlns:xlink=\"http://www.w3.org/1999/xlink\""
            + " wsu:Id=\"msg-%s\" ns6:mustUnderstand=\"true\">", Profile.SOAP, Profile.WSU, uuid));
        xml.append(messaging).append("</eb3:Messaging></soapenv:Header>");
        xml.append(Xml.fill("<soapenv:Body xmlns:wsu=\"%s\" wsu:Id=\"id-%s\"/></soapenv:Envelope>", Profile.WSU, uuid));
        return read(xml.toString().getBytes(StandardCharsets.UTF_8));
    }

    byte[] bytes() throws Exception {
        return ("<?xml version='1.0' encoding='UTF-8'?>" + Xml.write(body.getOwnerDocument())).getBytes(StandardCharsets.UTF_8);
    }

    static String uuid(String seed) {
        return UUID.nameUUIDFromBytes(seed.getBytes(StandardCharsets.UTF_8)).toString();
    }

    static String newId() {
        return UUID.randomUUID() + "@javapeer.example";
    }

    /** eb:MessageInfo. Ref is null if the message refers to none. */
    static String info(Instant time, String id, String ref) {
        return Xml.fill("<eb3:MessageInfo><eb3:Timestamp>%s</eb3:Timestamp><eb3:MessageId>%s</eb3:MessageId>", TIME.format(time), id)
            + (ref == null ? "" : Xml.fill("<eb3:RefToMessageId>%s</eb3:RefToMessageId>", ref)) + "</eb3:MessageInfo>";
    }

    /** The checked content of eb:MessageInfo. Ref may be null. */
    record Info(Instant time, String id, String ref) {
        static Info read(Element message) {
            Element info = Xml.one(message, Profile.EB, "MessageInfo");
            Xml.sequence(info, "Timestamp MessageId (RefToMessageId )?");
            String id = Xml.one(info, Profile.EB, "MessageId").getTextContent();
            String atoms = "[\\w!#$%&'*+/=?^`{|}~-]+(\\.[\\w!#$%&'*+/=?^`{|}~-]+)*";
            Fault.unless(id.matches(atoms + "@" + atoms), Fault.HEADER, "MessageId " + Fault.quote(id) + " is not in RFC 2822's form");
            String time = Xml.one(info, Profile.EB, "Timestamp").getTextContent();
            Fault.unless(time.endsWith("Z"), Fault.HEADER, "Timestamp " + Fault.quote(time) + " is not in UTC");
            Element ref = Xml.optional(info, Profile.EB, "RefToMessageId");
            try {
                return new Info(Instant.parse(time), id, ref == null ? null : ref.getTextContent());
            } catch (DateTimeParseException e) {
                throw new Fault(Fault.HEADER, "Timestamp " + Fault.quote(time) + " is no time");
            }
        }
    }
}
