import java.io.ByteArrayInputStream;
import java.security.cert.X509Certificate;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.UUID;
import javax.xml.crypto.OctetStreamData;
import javax.xml.crypto.XMLCryptoContext;
import javax.xml.crypto.dom.DOMStructure;
import javax.xml.crypto.dsig.Reference;
import javax.xml.crypto.dsig.XMLSignatureFactory;
import javax.xml.crypto.dsig.dom.DOMSignContext;
import javax.xml.crypto.dsig.dom.DOMValidateContext;
import javax.xml.crypto.dsig.spec.ExcC14NParameterSpec;
import javax.xml.crypto.dsig.spec.TransformParameterSpec;
import org.bouncycastle.asn1.ASN1Sequence;
import org.bouncycastle.asn1.x509.KeyPurposeId;
import org.w3c.dom.Element;

/** WS-Security signatures. Canonical form, digests and signature syntax are the JDK's. */
final class Signing {
    /** An attachment's cid: address and its gzip bytes. */
    record Attachment(String uri, byte[] content) {}

    /** Adds token and signature to the security header. The attachment may be null. */
    static void sign(Envelope envelope, Attachment attachment, Pki.Identity signer, Trait trait) throws Exception {
        var factory = XMLSignatureFactory.getInstance("DOM");
        var sha256 = factory.newDigestMethod(Profile.SHA256, null);
        var references = new ArrayList<Reference>();
        for (Element e : trait == Trait.UNSIGNED_BODY ? List.of(envelope.messaging()) : List.of(envelope.messaging(), envelope.body())) {
            var prefixes = new ExcC14NParameterSpec(List.of(e == envelope.body() ? "eb3" : "soapenv", "xsd", "xsi"));
            references.add(factory.newReference(uri(e), sha256, List.of(factory.newTransform(Profile.C14N, prefixes)), null, null));
        }
        if (attachment != null) {
            var transform = factory.newTransform(Profile.CONTENT_TRANSFORM, (TransformParameterSpec) null);
            references.add(factory.newReference(attachment.uri(), sha256, List.of(transform), null, null));
        }
        var info = factory.newSignedInfo(
            factory.newCanonicalizationMethod(Profile.C14N, new ExcC14NParameterSpec(List.of("eb3", "soapenv", "xsd", "xsi"))),
            factory.newSignatureMethod(Profile.ECDSA, null), references);

        String id = UUID.randomUUID().toString();
        var pointer = new DOMStructure(addToken(envelope.security(), id, signer, trait == Trait.X509V3_TOKEN));
        var context = new DOMSignContext(signer.key(), envelope.security());
        context.putNamespacePrefix(Profile.DS, "ds");
        context.putNamespacePrefix(Profile.C14N, "ec");
        prepare(context, factory, attachment);
        factory.newXMLSignature(info, factory.getKeyInfoFactory().newKeyInfo(List.of(pointer), "KI-" + id), null, "SIG-" + id, null)
            .sign(context);
    }

    /** Appends the BinarySecurityToken, and returns a reference to it. */
    private static Element addToken(Element security, String id, Pki.Identity signer, boolean alone) throws Exception {
        String type = alone ? Profile.X509 + "X509v3" : Profile.PKI_PATH;
        byte[] token = alone ? signer.certificate().getEncoded() : Pki.factory().generateCertPath(signer.chain()).getEncoded("PkiPath");
        String xml = Xml.fill("<both xmlns:wsse=\"%s\" xmlns:wsu=\"%s\">", Profile.WSSE, Profile.WSU)
            + Xml.fill("<wsse:BinarySecurityToken EncodingType=\"%s\" ValueType=\"%s\" wsu:Id=\"X509-%s\">%s</wsse:BinarySecurityToken>",
                Profile.BASE64, type, id, Xml.base64(token))
            + "<wsse:SecurityTokenReference" + (alone ? "" : Xml.fill(" xmlns:wsse11=\"%s\" wsse11:TokenType=\"%s\"", Profile.WSSE11, type))
            + Xml.fill(" wsu:Id=\"STR-%s\"><wsse:Reference URI=\"#X509-%s\" ValueType=\"%s\"/>", id, id, type)
            + "</wsse:SecurityTokenReference></both>";
        var both = Xml.children((Element) security.getOwnerDocument().importNode(Xml.parse(xml).getDocumentElement(), true));
        security.appendChild(both.get(0));
        return both.get(1);
    }

    /** The ds:Signature, or null. */
    static Element signature(Envelope envelope) {
        return envelope.security() == null ? null : Xml.optional(envelope.security(), Profile.DS, "Signature");
    }

    static List<Element> references(Envelope envelope) {
        return Xml.all(Xml.one(signature(envelope), Profile.DS, "SignedInfo"), Profile.DS, "Reference");
    }

    /** Demands a valid signature by this MP-ID. Forms that a receiver should bear but a sender should not use go to remarks. */
    static void verify(Envelope envelope, Attachment attachment, Pki pki, String mpid, List<String> remarks) throws Exception {
        Element signature = signature(envelope);
        Fault.unless(signature != null, Fault.POLICY, "the message is not signed");
        Xml.sequence(signature, "SignedInfo SignatureValue KeyInfo ");
        Xml.expect(Xml.one(signature, Profile.DS, "SignedInfo", "CanonicalizationMethod"), "Algorithm", Profile.C14N);
        Xml.expect(Xml.one(signature, Profile.DS, "SignedInfo", "SignatureMethod"), "Algorithm", Profile.ECDSA);
        int length = Xml.bytes(Xml.one(signature, Profile.DS, "SignatureValue")).length;
        Fault.unless(length == 64, Fault.POLICY, "SignatureValue has " + length + " bytes, but must be r and s of 32 each");
        checkCoverage(envelope, attachment, remarks);

        X509Certificate signer = signer(envelope, pki, remarks);
        pki.check("the signer's certificate", signer);
        Fault.unless(!Pki.hasPurpose(signer, KeyPurposeId.id_kp_clientAuth), Fault.AUTHENTICATION, "the signer's certificate is for TLS");
        Fault.expect(Fault.AUTHENTICATION, "the signer's OU", Pki.mpid(signer), mpid);

        var factory = XMLSignatureFactory.getInstance("DOM");
        var context = new DOMValidateContext(signer.getPublicKey(), signature);
        prepare(context, factory, attachment);
        var parsed = factory.unmarshalXMLSignature(context);
        Fault.unless(parsed.getSignatureValue().validate(context), Fault.AUTHENTICATION, "SignatureValue does not fit SignedInfo");
        for (Reference r : parsed.getSignedInfo().getReferences()) {
            if (!r.validate(context)) {
                String what = r.getURI().equals(uri(envelope.messaging())) ? "Messaging"
                    : r.getURI().equals(uri(envelope.body())) ? "Body" : "the attachment";
                throw new Fault(Fault.AUTHENTICATION, "the digest of " + what + " is " + Xml.base64(r.getCalculatedDigestValue())
                    + ", but " + Xml.base64(r.getDigestValue()) + " was signed");
            }
        }
    }

    private static void checkCoverage(Envelope envelope, Attachment attachment, List<String> remarks) {
        var signed = new HashSet<String>();
        for (Element reference : references(envelope)) {
            String uri = reference.getAttribute("URI");
            Fault.unless(signed.add(uri), Fault.POLICY, Fault.quote(uri) + " is signed twice");
            Xml.expect(Xml.one(reference, Profile.DS, "DigestMethod"), "Algorithm", Profile.SHA256);
            Xml.expect(Xml.one(reference, Profile.DS, "Transforms", "Transform"), "Algorithm",
                uri.startsWith("cid:") ? Profile.CONTENT_TRANSFORM : Profile.C14N);
        }
        Fault.unless(signed.remove(uri(envelope.messaging())), Fault.AUTHENTICATION, "the Messaging in the SOAP header is not signed");
        Fault.unless(attachment == null || signed.remove(attachment.uri()), Fault.POLICY, "the attachment is not signed");
        if (!signed.remove(uri(envelope.body()))) {
            remarks.add("the Body is not signed");
        }
        Fault.unless(signed.isEmpty(), Fault.POLICY, "the signature also covers " + signed);
    }

    private static X509Certificate signer(Envelope envelope, Pki pki, List<String> remarks) throws Exception {
        Element pointer = Xml.one(Xml.one(signature(envelope), Profile.DS, "KeyInfo"), Profile.WSSE, "SecurityTokenReference");
        Element reference = Xml.one(pointer, Profile.WSSE, "Reference");
        Element token = Xml.one(envelope.security(), Profile.WSSE, "BinarySecurityToken");
        Xml.expect(reference, "URI", uri(token));
        Xml.expect(reference, "ValueType", token.getAttribute("ValueType"));
        Xml.expect(token, "EncodingType", Profile.BASE64);
        if (token.getAttribute("ValueType").equals(Profile.X509 + "X509v3")) {
            remarks.add("the token is X509v3, but must be X509PKIPathv1");
            return Pki.certificate(Xml.bytes(token));
        }
        Xml.expect(token, "ValueType", Profile.PKI_PATH);
        Fault.expect(Fault.POLICY, "the signature's TokenType", Xml.attribute(pointer, Profile.WSSE11, "TokenType"), Profile.PKI_PATH);
        // Taken apart here because BouncyCastle's CertPath would put a wrong order right.
        X509Certificate last = null;
        for (var item : ASN1Sequence.getInstance(Xml.bytes(token))) {
            X509Certificate next = Pki.certificate(item.toASN1Primitive().getEncoded());
            Fault.unless(last == null || pki.issued(last, next), Fault.AUTHENTICATION,
                "in the PKIPath, " + next.getSubjectX500Principal() + " does not follow its issuer");
            last = next;
        }
        Fault.unless(last != null, Fault.AUTHENTICATION, "the PKIPath is empty");
        return last;
    }

    private static void prepare(XMLCryptoContext context, XMLSignatureFactory factory, Attachment attachment) {
        context.setProperty("org.jcp.xml.dsig.internal.dom.SignatureProvider", Pki.BC);
        context.setURIDereferencer((reference, c) -> attachment != null && reference.getURI().equals(attachment.uri())
            ? new OctetStreamData(new ByteArrayInputStream(attachment.content()))
            : factory.getURIDereferencer().dereference(reference, c));
    }

    private static String uri(Element e) {
        return "#" + e.getAttributeNS(Profile.WSU, "Id");
    }
}
