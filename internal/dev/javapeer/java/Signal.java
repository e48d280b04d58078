import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.w3c.dom.Element;

/** Receipts and errors: writing them, and what the check of one found. Code and detail are null for a receipt. */
record Signal(boolean receipt, boolean signed, String code, String detail) {
    static byte[] receipt(Incoming message, Pki.Identity signer, boolean wrongDigest) throws Exception {
        var xml = new StringBuilder(Xml.fill("<eb3:Receipt><ebbp:NonRepudiationInformation xmlns:ebbp=\"%s\">", Profile.EBBP));
        List<Element> references = Signing.references(message.envelope);
        if (wrongDigest) {
            Element value = Xml.one(references.get(references.size() - 1), Profile.DS, "DigestValue");
            byte[] digest = Xml.bytes(value);
            digest[0] ^= 1;
            value.setTextContent(Xml.base64(digest));
        }
        for (Element reference : references) {
            xml.append("<ebbp:MessagePartNRInformation>").append(Xml.write(reference)).append("</ebbp:MessagePartNRInformation>");
        }
        return write(message.id, xml + "</ebbp:NonRepudiationInformation></eb3:Receipt>", signer);
    }

    /** Ref is null if the message's ID is unknown, and signer for an unsigned error. */
    static byte[] error(String ref, String code, String text, Pki.Identity signer) throws Exception {
        return write(ref, "<eb3:Error" + (ref == null ? "" : Xml.fill(" refToMessageInError=\"%s\"", ref)) + Xml.fill("""
             category="Content" errorCode="%s" severity="failure"><eb3:Description xml:lang="en">%s</eb3:Description>\
            <eb3:ErrorDetail>%s</eb3:ErrorDetail></eb3:Error>""", code, text, text), signer);
    }

    private static byte[] write(String ref, String content, Pki.Identity signer) throws Exception {
        String id = Envelope.newId();
        var envelope = Envelope.make(id, signer == null ? null : "",
            "<eb3:SignalMessage>" + Envelope.info(Instant.now(), id, ref) + content + "</eb3:SignalMessage>");
        if (signer != null) {
            Signing.sign(envelope, null, signer, Trait.PLAIN);
        }
        return envelope.bytes();
    }

    /** Checks the answer to a message that was signed with these references. */
    static Signal check(Http.Response response, Outgoing sent, List<Element> references, Pki pki) throws Exception {
        Fault.unless(response.entity().body().length > 0, Fault.RECEIPT, "the answer is empty");
        Fault.expect(Fault.RECEIPT, "the answer's Content-Type", response.entity().type(), Profile.SOAP_TYPE);
        var envelope = Envelope.read(response.entity().body());
        Xml.sequence(envelope.messaging(), "SignalMessage ");
        Element signal = Xml.one(envelope.messaging(), Profile.EB, "SignalMessage");
        Xml.sequence(signal, "MessageInfo (Receipt |(Error )+)");
        var info = Envelope.Info.read(signal);
        Fault.unless(!info.id().equals(sent.id()), Fault.RECEIPT, "the answer has the message's own MessageId");
        Element receipt = Xml.optional(signal, Profile.EB, "Receipt");
        boolean signed = Signing.signature(envelope) != null;
        if (signed || receipt != null) {
            var remarks = new ArrayList<String>();
            Signing.verify(envelope, null, pki, sent.to(), remarks);
            Fault.unless(remarks.isEmpty(), Fault.POLICY, String.join("; ", remarks));
        }
        if (receipt == null) {
            return checkError(Xml.all(signal, Profile.EB, "Error").get(0), info.ref(), sent, signed);
        }
        Fault.unless(response.status() == 200, Fault.RECEIPT, "a receipt must come with status 200");
        Fault.unless(!envelope.body().hasChildNodes(), Fault.RECEIPT, "the receipt's Body is not empty");
        Fault.expect(Fault.RECEIPT, "the receipt's RefToMessageId", info.ref(), sent.id());
        var parts = Xml.all(Xml.one(receipt, Profile.EBBP, "NonRepudiationInformation"), Profile.EBBP, "MessagePartNRInformation");
        var got = summaries(parts.stream().map(part -> Xml.one(part, Profile.DS, "Reference")).toList());
        summaries(references).forEach((uri, want) -> Fault.expect(Fault.RECEIPT, "the receipt's digest of " + uri, got.remove(uri), want));
        Fault.unless(got.isEmpty(), Fault.RECEIPT, "the receipt also names " + got.keySet());
        return new Signal(true, true, null, null);
    }

    private static Signal checkError(Element error, String ref, Outgoing sent, boolean signed) {
        String id = sent.trait() == Trait.FORGED_HEADER ? sent.forgedId() : sent.id();
        for (String named : new String[] {ref, Xml.attribute(error, "refToMessageInError")}) {
            if (named != null) {
                Fault.expect(Fault.HEADER, "the message that the error refers to", named, id);
            }
        }
        String code = error.getAttribute("errorCode");
        Fault.unless(code.matches("EBMS:\\d{4}"), Fault.HEADER, "the errorCode " + Fault.quote(code) + " is not of ebMS");
        Fault.unless(error.getAttribute("severity").matches("failure|warning"), Fault.HEADER, "the error has no valid severity");
        Xml.sequence(error, "(Description )?(ErrorDetail )?");
        Element description = Xml.optional(error, Profile.EB, "Description");
        Fault.unless(description == null || description.hasAttribute("xml:lang"), Fault.HEADER, "the error's Description lacks xml:lang");
        Element detail = Xml.optional(error, Profile.EB, "ErrorDetail");
        Element words = detail == null ? description : detail;
        return new Signal(false, signed, code, words == null ? "" : words.getTextContent());
    }

    /** By URI, all that a copy of a ds:Reference must keep. */
    private static Map<String, String> summaries(List<Element> references) {
        var summaries = new TreeMap<String, String>();
        for (Element reference : references) {
            Element transform = Xml.one(reference, Profile.DS, "Transforms", "Transform");
            Element prefixes = Xml.optional(transform, Profile.C14N, "InclusiveNamespaces");
            String summary = Xml.base64(Xml.bytes(Xml.one(reference, Profile.DS, "DigestValue")))
                + " by " + Xml.one(reference, Profile.DS, "DigestMethod").getAttribute("Algorithm")
                + " after " + transform.getAttribute("Algorithm")
                + (prefixes == null ? "" : " with " + prefixes.getAttribute("PrefixList"));
            String uri = reference.getAttribute("URI");
            Fault.unless(summaries.put(uri, summary) == null, Fault.RECEIPT, "the receipt names " + uri + " twice");
        }
        return summaries;
    }
}
