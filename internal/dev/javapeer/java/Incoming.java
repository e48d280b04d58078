import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.URI;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.zip.GZIPInputStream;
import org.w3c.dom.Element;

/** The strict reading of one user message. The fields hold what was learnt before any fault, and are null otherwise. */
final class Incoming {
    String id;
    String from;
    Profile.Kind kind;
    byte[] file;
    Envelope envelope;

    /** Forms that others send and that do not stop the reading. They are refused at the end, when the file has been proven. */
    private final List<String> remarks = new ArrayList<>();

    /** Client is the MP-ID that TLS proved, or null without TLS. */
    void read(Entity request, String client, String own, Pki pki, Pki.Identity decrypter) throws Exception {
        List<Entity> parts = parts(request);
        envelope = Envelope.read(parts.get(0).body());
        Element message = Xml.one(envelope.messaging(), Profile.EB, "UserMessage");
        var info = Envelope.Info.read(message);
        id = info.id();
        readHeader(message, own);
        Fault.expect(Fault.HEADER, "RefToMessageId", info.ref(), null);
        Fault.unless(!envelope.body().hasChildNodes(), Fault.HEADER, "the Body is not empty");
        if (client != null) {
            Fault.expect(Fault.AUTHENTICATION, "the OU of the client's TLS certificate", client, from);
        }
        Fault.unless(Signing.signature(envelope) != null, Fault.POLICY, "the message is not signed");

        Element payload = Xml.optional(message, Profile.EB, "PayloadInfo");
        Fault.unless(payload != null || !kind.needsFile(), Fault.HEADER, "PayloadInfo is missing");
        int due = payload == null ? 1 : 2;
        Fault.unless(parts.size() == due, Fault.MIME, "there are " + parts.size() + " MIME parts, but must be " + due);
        if (payload == null) {
            Signing.verify(envelope, null, pki, from, remarks);
        } else {
            Element part = Xml.one(payload, Profile.EB, "PartInfo");
            var attachment = decrypt(part.getAttribute("href"), parts.get(1), decrypter);
            Signing.verify(envelope, attachment, pki, from, remarks);
            file = gunzip(attachment.content());
            checkProperties(properties(part), own, info.time());
        }
        Fault.unless(remarks.isEmpty(), Fault.POLICY, String.join("; ", remarks));
    }

    private List<Entity> parts(Entity request) throws IOException {
        if (request.type().equals(Profile.SOAP_TYPE)) {
            remarks.add("the message is bare SOAP, but must be multipart/related");
            return List.of(request);
        }
        Fault.expect(Fault.MIME, "the Content-Type", request.type(), "multipart/related");
        Fault.expect(Fault.MIME, "the Content-Type's parameter type", request.parameter("type"), Profile.SOAP_TYPE);
        List<Entity> parts = request.parts();
        Fault.expect(Fault.MIME, "the first part's Content-Type", parts.get(0).type(), Profile.SOAP_TYPE);
        if (request.parameter("start") != null) {
            Fault.expect(Fault.MIME, "the first part's Content-ID", parts.get(0).header("content-id"), request.parameter("start"));
        }
        return parts;
    }

    private void readHeader(Element message, String own) {
        Xml.sequence(envelope.messaging(), "UserMessage ");
        Xml.sequence(message, "MessageInfo PartyInfo CollaborationInfo (MessageProperties )?(PayloadInfo )?");
        if (message.hasAttribute("mpc")) {
            Xml.expect(message, "mpc", Profile.EB + "defaultMPC");
        }
        Element parties = Xml.one(message, Profile.EB, "PartyInfo");
        Xml.sequence(parties, "From To ");
        from = party(Xml.one(parties, Profile.EB, "From"), "initiator");
        Fault.expect(Fault.MODE, "To/PartyId", party(Xml.one(parties, Profile.EB, "To"), "responder"), own);

        Element collaboration = Xml.one(message, Profile.EB, "CollaborationInfo");
        Xml.sequence(collaboration, "AgreementRef Service Action ConversationId ");
        Element agreement = Xml.one(collaboration, Profile.EB, "AgreementRef");
        Fault.expect(Fault.MODE, "AgreementRef", agreement.getTextContent(), Profile.BDEW + "agreement");
        Xml.expect(agreement, "pmode", null);
        Xml.expect(agreement, "type", null);
        String action = Xml.one(collaboration, Profile.EB, "Action").getTextContent();
        kind = Arrays.stream(Profile.Kind.values()).filter(k -> k.action.equals(action)).findFirst()
            .orElseThrow(() -> new Fault(Fault.MODE, "the Action " + Fault.quote(action) + " is not in the profile"));
        Element service = Xml.one(collaboration, Profile.EB, "Service");
        Xml.expect(service, "type", null);
        if (kind == Profile.Kind.TEST && service.getTextContent().equals(kind.action)) {
            remarks.add("the test's Service is its Action, but must be " + kind.service);
        } else {
            Fault.expect(Fault.MODE, "Service", service.getTextContent(), kind.service);
        }
        Fault.expect(Fault.HEADER, "ConversationId", Xml.one(collaboration, Profile.EB, "ConversationId").getTextContent(), "");
    }

    private String party(Element party, String role) {
        Xml.sequence(party, "PartyId Role ");
        String side = party.getLocalName();
        Fault.expect(Fault.MODE, side + "/Role", Xml.one(party, Profile.EB, "Role").getTextContent(), Profile.EB + role);
        Element id = Xml.one(party, Profile.EB, "PartyId");
        String mpid = id.getTextContent();
        Fault.unless(mpid.matches("\\d{13}"), Fault.HEADER, side + "/PartyId " + Fault.quote(mpid) + " is no MP-ID");
        String type = id.getAttribute("type");
        String due = Profile.partyType(mpid);
        // The number alone does not tell a railway's from a GLN.
        if (!type.equals(due) && !(due.equals(Profile.GLN) && type.equals(Profile.PARTY_TYPE + "unregistered:BAHN"))) {
            remarks.add(side + "/PartyId/@type is " + Fault.quote(type) + ", but must be " + Fault.quote(due));
        }
        return mpid;
    }

    private Signing.Attachment decrypt(String uri, Entity part, Pki.Identity own) throws Exception {
        Fault.unless(uri.startsWith("cid:"), Fault.HEADER, "PartInfo/@href " + Fault.quote(uri) + " is no cid: address");
        String contentId = "<" + URI.create(uri).getSchemeSpecificPart() + ">";
        Fault.expect(Fault.MIME, "the attachment's Content-ID", part.header("content-id"), contentId);
        byte[] content = Encryption.decrypt(envelope.security(), uri, part.body(), own, remarks);
        Fault.expect(Fault.MIME, "the attachment's Content-Type", part.type(), Profile.OCTETS);
        return new Signing.Attachment(uri, content);
    }

    private static byte[] gunzip(byte[] packed) {
        try (var in = new GZIPInputStream(new ByteArrayInputStream(packed))) {
            return in.readAllBytes();
        } catch (IOException e) {
            throw new Fault(Fault.DECOMPRESSION, "the attachment is no whole gzip: " + e.getMessage());
        }
    }

    private static Map<String, String> properties(Element part) {
        var properties = new HashMap<String, String>();
        for (Element p : Xml.all(Xml.one(part, Profile.EB, "PartProperties"), Profile.EB, "Property")) {
            String name = p.getAttribute("name");
            Fault.unless(properties.put(name, p.getTextContent()) == null, Fault.HEADER, "the part property " + name + " is given twice");
        }
        return properties;
    }

    private void checkProperties(Map<String, String> got, String own, Instant sent) {
        Fault.expect(Fault.HEADER, "the part property MimeType", got.remove("MimeType"), Profile.OCTETS);
        Fault.expect(Fault.HEADER, "the part property CompressionType", got.remove("CompressionType"), Profile.GZIP);
        if (kind != Profile.Kind.MARKET) {
            return;
        }
        var interchange = Interchange.read(file);
        Fault.expect(Fault.OTHER, "UNB's sender", interchange.sender(), from);
        Fault.expect(Fault.OTHER, "UNB's receiver", interchange.receiver(), own);
        var want = interchange.properties();
        // The day of creation may be read as the file's or as the message's.
        for (String zone : List.of("UTC", "Europe/Berlin")) {
            String day = sent.atZone(ZoneId.of(zone)).toLocalDate().toString();
            if (day.equals(got.get("BDEWDocumentDate"))) {
                want.put("BDEWDocumentDate", day);
            }
        }
        var names = new TreeSet<>(got.keySet());
        names.addAll(want.keySet());
        names.forEach(name -> Fault.expect(Fault.HEADER, "the part property " + name, got.get(name), want.get(name)));
    }
}
