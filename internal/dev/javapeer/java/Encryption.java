import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.KeyPairGenerator;
import java.security.PrivateKey;
import java.security.PublicKey;
import java.security.SecureRandom;
import java.security.cert.X509Certificate;
import java.security.spec.ECGenParameterSpec;
import java.security.spec.X509EncodedKeySpec;
import java.util.List;
import java.util.UUID;
import javax.crypto.Cipher;
import javax.crypto.KeyAgreement;
import javax.crypto.KeyGenerator;
import javax.crypto.spec.GCMParameterSpec;
import javax.crypto.spec.SecretKeySpec;
import org.bouncycastle.asn1.ASN1ObjectIdentifier;
import org.bouncycastle.asn1.x509.AlgorithmIdentifier;
import org.bouncycastle.asn1.x509.SubjectPublicKeyInfo;
import org.bouncycastle.asn1.x9.X9ObjectIdentifiers;
import org.bouncycastle.crypto.agreement.kdf.ConcatenationKDFGenerator;
import org.bouncycastle.crypto.digests.SHA256Digest;
import org.bouncycastle.crypto.params.KDFParameters;
import org.w3c.dom.Element;

/** Encryption of the attachment: ECDH-ES, ConcatKDF, AES key wrap and AES-GCM. */
final class Encryption {
    private static final int IV = 12;
    private static final int TAG = 16;

    /** EncryptedKey and EncryptedData for the security header, and the MIME part. */
    record Encrypted(String xml, byte[] part) {}

    static Encrypted encrypt(Signing.Attachment attachment, X509Certificate recipient, Trait trait) throws Exception {
        var pairs = KeyPairGenerator.getInstance("EC", Pki.BC);
        pairs.initialize(new ECGenParameterSpec("brainpoolP256r1"));
        var once = pairs.generateKeyPair();
        var keys = KeyGenerator.getInstance("AES");
        keys.init(128);
        var key = keys.generateKey();
        byte[] wrapped = keyWrap(Cipher.WRAP_MODE, once.getPrivate(), recipient.getPublicKey()).wrap(key);

        byte[] iv = new byte[IV];
        new SecureRandom().nextBytes(iv);
        var gcm = Cipher.getInstance("AES/GCM/NoPadding");
        gcm.init(Cipher.ENCRYPT_MODE, key, new GCMParameterSpec(8 * TAG, iv));
        byte[] part = org.bouncycastle.util.Arrays.concatenate(iv, gcm.doFinal(attachment.content()));

        String id = UUID.randomUUID().toString();
        return new Encrypted(encryptedKey(id, originator(once.getPublic(), trait) + recipient(recipient, trait), wrapped)
            + encryptedData(id, attachment.uri()), part);
    }

    private static String encryptedKey(String id, String parties, byte[] wrapped) {
        return Xml.fill("""
            <xenc:EncryptedKey xmlns:xenc="%s" Id="EK-%s"><xenc:EncryptionMethod Algorithm="%skw-aes128"/>\
            <ds:KeyInfo xmlns:ds="%s"><xenc:AgreementMethod Algorithm="%sECDH-ES">\
            <xenc11:KeyDerivationMethod xmlns:xenc11="%s" Algorithm="%sConcatKDF">\
            <xenc11:ConcatKDFParams AlgorithmID="" PartyUInfo="" PartyVInfo=""><ds:DigestMethod Algorithm="%s"/>\
            </xenc11:ConcatKDFParams></xenc11:KeyDerivationMethod>""",
            Profile.ENC, id, Profile.ENC, Profile.DS, Profile.ENC11, Profile.ENC11, Profile.ENC11, Profile.SHA256)
            + parties + Xml.fill("""
            </xenc:AgreementMethod></ds:KeyInfo><xenc:CipherData><xenc:CipherValue>%s</xenc:CipherValue></xenc:CipherData>\
            <xenc:ReferenceList><xenc:DataReference URI="#ED-%s"/></xenc:ReferenceList></xenc:EncryptedKey>""", Xml.base64(wrapped), id);
    }

    private static String encryptedData(String id, String uri) {
        return Xml.fill("""
            <xenc:EncryptedData xmlns:xenc="%s" Id="ED-%s" MimeType="application/gzip" Type="%sAttachment-Content-Only">\
            <xenc:EncryptionMethod Algorithm="%saes128-gcm"/><ds:KeyInfo xmlns:ds="%s">\
            <wsse:SecurityTokenReference xmlns:wsse11="%s" wsse11:TokenType="%s"><wsse:Reference URI="#EK-%s"/>\
            </wsse:SecurityTokenReference></ds:KeyInfo><xenc:CipherData><xenc:CipherReference URI="%s"><xenc:Transforms>\
            <ds:Transform xmlns:ds="%s" Algorithm="%sAttachment-Ciphertext-Transform"/></xenc:Transforms></xenc:CipherReference>\
            </xenc:CipherData></xenc:EncryptedData>""",
            Profile.ENC, id, Profile.SWA, Profile.ENC11, Profile.DS, Profile.WSSE11, Profile.KEY_TOKEN, id, uri, Profile.DS, Profile.SWA);
    }

    private static String originator(PublicKey key, Trait trait) {
        byte[] der = key.getEncoded();
        byte[] value = trait == Trait.ONE_TIME_KEY_INFO ? der : SubjectPublicKeyInfo.getInstance(der).getPublicKeyData().getBytes();
        return "<xenc:OriginatorKeyInfo>" + (trait == Trait.ONE_TIME_KEY_DER_ELEMENT
            ? Xml.fill("<dsig11:DEREncodedKeyValue xmlns:dsig11=\"%s\">%s</dsig11:DEREncodedKeyValue>", Profile.DS11, Xml.base64(der))
            : Xml.fill("""
                <ds:KeyValue><dsig11:ECKeyValue xmlns:dsig11="%s"><dsig11:NamedCurve URI="urn:oid:%s"/>\
                <dsig11:PublicKey>%s</dsig11:PublicKey></dsig11:ECKeyValue></ds:KeyValue>""",
                Profile.DS11, Profile.CURVE, Xml.base64(value))) + "</xenc:OriginatorKeyInfo>";
    }

    private static String recipient(X509Certificate c, Trait trait) {
        return "<xenc:RecipientKeyInfo>" + switch (trait) {
            case KEY_IDENTIFIER -> Xml.fill("""
                <wsse:SecurityTokenReference><wsse:KeyIdentifier EncodingType="%s" ValueType="%sX509SubjectKeyIdentifier">%s\
                </wsse:KeyIdentifier></wsse:SecurityTokenReference>""", Profile.BASE64, Profile.X509, Xml.base64(Pki.ski(c)));
            case ISSUER_SERIAL -> Xml.fill("""
                <wsse:SecurityTokenReference><ds:X509Data><ds:X509IssuerSerial><ds:X509IssuerName>%s</ds:X509IssuerName>\
                <ds:X509SerialNumber>%s</ds:X509SerialNumber></ds:X509IssuerSerial></ds:X509Data></wsse:SecurityTokenReference>""",
                c.getIssuerX500Principal().getName(), c.getSerialNumber().toString());
            default -> Xml.fill("<ds:X509Data><ds:X509SKI>%s</ds:X509SKI></ds:X509Data>", Xml.base64(Pki.ski(c)));
        } + "</xenc:RecipientKeyInfo>";
    }

    /** Returns the gzip bytes. Forms that a receiver should bear but a sender should not use go to remarks. */
    static byte[] decrypt(Element security, String uri, byte[] part, Pki.Identity own, List<String> remarks) throws Exception {
        Element key = Xml.optional(security, Profile.ENC, "EncryptedKey");
        Fault.unless(key != null, Fault.POLICY, "the attachment is not encrypted");
        // A receiver works through the header in order, so decryption must come before the signature.
        Xml.sequence(security, "(BinarySecurityToken )?EncryptedKey EncryptedData (BinarySecurityToken )?.*");
        Xml.sequence(key, "EncryptionMethod KeyInfo CipherData ReferenceList ");
        Xml.expect(Xml.one(key, Profile.ENC, "EncryptionMethod"), "Algorithm", Profile.ENC + "kw-aes128");
        checkData(Xml.one(security, Profile.ENC, "EncryptedData"), key, uri);
        Element agreement = Xml.one(Xml.one(key, Profile.DS, "KeyInfo"), Profile.ENC, "AgreementMethod");
        checkAgreement(agreement);
        checkRecipient(Xml.one(agreement, Profile.ENC, "RecipientKeyInfo"), own.certificate(), remarks);
        byte[] wrapped = Xml.bytes(Xml.one(key, Profile.ENC, "CipherData", "CipherValue"));
        Fault.unless(wrapped.length == 24, Fault.POLICY, "the wrapped key has " + wrapped.length + " bytes, but must have 24");
        Fault.unless(part.length >= IV + TAG, Fault.DECRYPTION, "the attachment is too short for IV and tag");

        String step = "the one-time key is unusable";
        try {
            var wrap = keyWrap(Cipher.UNWRAP_MODE, own.key(), oneTimeKey(Xml.one(agreement, Profile.ENC, "OriginatorKeyInfo"), remarks));
            step = "the content key does not unwrap";
            var gcm = Cipher.getInstance("AES/GCM/NoPadding");
            gcm.init(Cipher.DECRYPT_MODE, wrap.unwrap(wrapped, "AES", Cipher.SECRET_KEY), new GCMParameterSpec(8 * TAG, part, 0, IV));
            step = "the attachment does not decrypt";
            return gcm.doFinal(part, IV, part.length - IV);
        } catch (GeneralSecurityException e) {
            throw new Fault(Fault.DECRYPTION, step + ": " + e.getMessage());
        }
    }

    private static void checkData(Element data, Element key, String uri) {
        Xml.sequence(data, "EncryptionMethod KeyInfo CipherData ");
        Xml.expect(Xml.one(key, Profile.ENC, "ReferenceList", "DataReference"), "URI", "#" + data.getAttribute("Id"));
        Xml.expect(data, "Type", Profile.SWA + "Attachment-Content-Only");
        Xml.expect(data, "MimeType", Profile.GZIP);
        Xml.expect(Xml.one(data, Profile.ENC, "EncryptionMethod"), "Algorithm", Profile.ENC11 + "aes128-gcm");
        Element pointer = Xml.one(Xml.one(data, Profile.DS, "KeyInfo"), Profile.WSSE, "SecurityTokenReference");
        Fault.expect(Fault.POLICY, "EncryptedData's TokenType", Xml.attribute(pointer, Profile.WSSE11, "TokenType"), Profile.KEY_TOKEN);
        Xml.expect(Xml.one(pointer, Profile.WSSE, "Reference"), "URI", "#" + key.getAttribute("Id"));
        Element cipher = Xml.one(data, Profile.ENC, "CipherData", "CipherReference");
        Xml.expect(cipher, "URI", uri);
        Xml.expect(Xml.one(Xml.one(cipher, Profile.ENC, "Transforms"), Profile.DS, "Transform"), "Algorithm",
            Profile.SWA + "Attachment-Ciphertext-Transform");
    }

    private static void checkAgreement(Element agreement) {
        Xml.expect(agreement, "Algorithm", Profile.ENC11 + "ECDH-ES");
        Xml.sequence(agreement, "KeyDerivationMethod OriginatorKeyInfo RecipientKeyInfo ");
        Element derivation = Xml.one(agreement, Profile.ENC11, "KeyDerivationMethod");
        Xml.expect(derivation, "Algorithm", Profile.ENC11 + "ConcatKDF");
        Element parameters = Xml.one(derivation, Profile.ENC11, "ConcatKDFParams");
        List.of("AlgorithmID", "PartyUInfo", "PartyVInfo").forEach(field -> Xml.expect(parameters, field, ""));
        List.of("SuppPubInfo", "SuppPrivInfo").forEach(field -> Xml.expect(parameters, field, null));
        Xml.expect(Xml.one(parameters, Profile.DS, "DigestMethod"), "Algorithm", Profile.SHA256);
    }

    private static void checkRecipient(Element info, X509Certificate own, List<String> remarks) {
        Element pointer = Xml.optional(info, Profile.WSSE, "SecurityTokenReference");
        Element ski = pointer == null ? Xml.one(info, Profile.DS, "X509Data", "X509SKI")
            : Xml.optional(pointer, Profile.WSSE, "KeyIdentifier");
        if (ski != null) {
            Fault.expect(Fault.DECRYPTION, "the recipient's SKI", Xml.base64(Xml.bytes(ski)), Xml.base64(Pki.ski(own)));
        } else {
            Element serial = Xml.one(pointer, Profile.DS, "X509Data", "X509IssuerSerial", "X509SerialNumber");
            Fault.expect(Fault.DECRYPTION, "the recipient's serial number", serial.getTextContent(), own.getSerialNumber().toString());
        }
        if (pointer != null) {
            remarks.add("the recipient is named by " + (ski == null ? "X509IssuerSerial" : "KeyIdentifier") + ", but must be by X509SKI");
        }
    }

    private static PublicKey oneTimeKey(Element info, List<String> remarks) throws Exception {
        Element whole = Xml.optional(info, Profile.DS11, "DEREncodedKeyValue");
        byte[] key;
        if (whole == null) {
            Element value = Xml.one(Xml.one(info, Profile.DS, "KeyValue"), Profile.DS11, "ECKeyValue");
            Xml.expect(Xml.one(value, Profile.DS11, "NamedCurve"), "URI", "urn:oid:" + Profile.CURVE);
            key = Xml.bytes(Xml.one(value, Profile.DS11, "PublicKey"));
        } else {
            key = Xml.bytes(whole);
        }
        if (key.length > 0 && key[0] == 0x30) {
            remarks.add("the one-time key is a SubjectPublicKeyInfo, but must be the bare point");
        } else {
            Fault.unless(whole == null && key.length == 65 && key[0] == 4, Fault.POLICY, "the one-time key is not 04, X, Y");
            var algorithm = new AlgorithmIdentifier(X9ObjectIdentifiers.id_ecPublicKey, new ASN1ObjectIdentifier(Profile.CURVE));
            key = new SubjectPublicKeyInfo(algorithm, key).getEncoded();
        }
        return KeyFactory.getInstance("EC", Pki.BC).generatePublic(new X509EncodedKeySpec(key));
    }

    private static Cipher keyWrap(int mode, PrivateKey own, PublicKey other) throws GeneralSecurityException {
        var ecdh = KeyAgreement.getInstance("ECDH", Pki.BC);
        ecdh.init(own);
        ecdh.doPhase(other, true);
        var kdf = new ConcatenationKDFGenerator(new SHA256Digest());
        kdf.init(new KDFParameters(ecdh.generateSecret(), new byte[0]));
        byte[] key = new byte[16];
        kdf.generateBytes(key, 0, key.length);
        var cipher = Cipher.getInstance("AESWrap");
        cipher.init(mode, new SecretKeySpec(key, "AES"));
        return cipher;
    }
}
