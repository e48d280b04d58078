import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.security.cert.X509Certificate;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import org.w3c.dom.Element;

/** A user message to be sent. The file is null if it has none. */
record Outgoing(String id, Instant time, Profile.Kind kind, String from, String to, byte[] file, Trait trait) {
    /** The request, and the references that its receipt must repeat. */
    record Sealed(Entity request, List<Element> references) {}

    String forgedId() {
        return "forged-" + id;
    }

    Sealed seal(Pki.Identity signer, X509Certificate recipient) throws Exception {
        String contentId = "att-" + Envelope.uuid(id) + "@cid";
        var attachment = file == null ? null : new Signing.Attachment("cid:" + contentId, gzip(file));
        byte[] part = file == null ? null : attachment.content();
        String security = "";
        if (file != null && trait != Trait.UNENCRYPTED) {
            var sent = trait == Trait.FILE_REPLACED
                ? new Signing.Attachment(attachment.uri(), gzip(org.bouncycastle.util.Arrays.append(file, (byte) '\n'))) : attachment;
            var encrypted = Encryption.encrypt(sent, recipient, trait);
            security = encrypted.xml();
            part = encrypted.part();
        }
        var envelope = Envelope.make(id, security, userMessage(attachment));
        List<Element> references = List.of();
        if (trait != Trait.UNSIGNED) {
            Signing.sign(envelope, attachment, signer, trait);
            references = Signing.references(envelope);
        }
        switch (trait) {
            case HEADER_CHANGED -> changeTimestamp(envelope);
            case ATTACHMENT_CHANGED -> part[part.length / 2] ^= 1;
            case FORGED_HEADER -> forge(envelope);
            default -> { }
        }
        byte[] xml = envelope.bytes();
        if (trait == Trait.BOM) {
            xml = org.bouncycastle.util.Arrays.concatenate(new byte[] {(byte) 0xef, (byte) 0xbb, (byte) 0xbf}, xml);
        }
        return new Sealed(trait == Trait.BARE_SOAP ? Entity.of(Profile.SOAP_TYPE + ";charset=UTF-8", xml)
            : Entity.related(xml, contentId, trait == Trait.UNENCRYPTED ? Profile.GZIP : Profile.OCTETS, part), references);
    }

    private String userMessage(Signing.Attachment attachment) {
        return "\n  <eb3:UserMessage>\n    " + Envelope.info(time, id, null)
            + "\n    <eb3:PartyInfo>" + party("From", from, "initiator") + party("To", to, "responder") + "</eb3:PartyInfo>\n    "
            + Xml.fill("""
                <eb3:CollaborationInfo><eb3:AgreementRef>%sagreement</eb3:AgreementRef><eb3:Service>%s</eb3:Service>\
                <eb3:Action>%s</eb3:Action><eb3:ConversationId></eb3:ConversationId></eb3:CollaborationInfo>""",
                Profile.BDEW, trait == Trait.TEST_AS_SERVICE ? Profile.EB + "test" : kind.service, kind.action)
            + (attachment == null ? "" : payloadInfo(attachment.uri())) + "\n  </eb3:UserMessage>\n";
    }

    private String party(String side, String mpid, String role) {
        return Xml.fill("<eb3:%s><eb3:PartyId type=\"%s\">%s</eb3:PartyId><eb3:Role>%s</eb3:Role></eb3:%s>",
            side, trait == Trait.GLN_PARTY_TYPE ? Profile.GLN : Profile.partyType(mpid), mpid, Profile.EB + role, side);
    }

    private String payloadInfo(String uri) {
        var properties = new LinkedHashMap<String, String>();
        properties.put("MimeType", Profile.OCTETS);
        properties.put("CompressionType", Profile.GZIP);
        properties.putAll(Interchange.read(file).properties());
        var xml = new StringBuilder(Xml.fill("<eb3:PayloadInfo><eb3:PartInfo href=\"%s\"><eb3:PartProperties>", uri));
        properties.forEach((name, value) -> xml.append(Xml.fill("<eb3:Property name=\"%s\">%s</eb3:Property>", name, value)));
        return xml + "</eb3:PartProperties></eb3:PartInfo></eb3:PayloadInfo>";
    }

    /** Changes the last digit, which nothing but the digest can notice. */
    private static void changeTimestamp(Envelope envelope) {
        Element stamp = Xml.one(envelope.messaging(), Profile.EB, "UserMessage", "MessageInfo", "Timestamp");
        char[] text = stamp.getTextContent().toCharArray();
        text[text.length - 2] ^= 1;
        stamp.setTextContent(new String(text));
    }

    /** Signature wrapping: the signature still verifies for whoever looks the signed element up by its Id. */
    private void forge(Envelope envelope) {
        Element signed = envelope.messaging();
        Element forged = (Element) signed.cloneNode(true);
        forged.setAttributeNS(Profile.WSU, "wsu:Id", "forged");
        Xml.one(forged, Profile.EB, "UserMessage", "MessageInfo", "MessageId").setTextContent(forgedId());
        signed.getParentNode().replaceChild(forged, signed);
        envelope.security().appendChild(signed.getOwnerDocument().createElementNS("urn:example:wrapper", "w:Wrapper")).appendChild(signed);
    }

    private static byte[] gzip(byte[] data) throws IOException {
        var packed = new ByteArrayOutputStream();
        try (var out = new GZIPOutputStream(packed)) {
            out.write(data);
        }
        return packed.toByteArray();
    }
}
