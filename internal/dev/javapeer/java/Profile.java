/** The names and values of the BDEW AS4 profile. */
final class Profile {
    static final String SOAP = "http://www.w3.org/2003/05/soap-envelope";
    static final String EB = "http://docs.oasis-open.org/ebxml-msg/ebms/v3.0/ns/core/200704/";
    static final String EBBP = "http://docs.oasis-open.org/ebxml-bp/ebbp-signals-2.0";
    static final String WSS = "http://docs.oasis-open.org/wss/2004/01/oasis-200401-wss-";
    static final String WSSE = WSS + "wssecurity-secext-1.0.xsd";
    static final String WSU = WSS + "wssecurity-utility-1.0.xsd";
    static final String WSSE11 = "http://docs.oasis-open.org/wss/oasis-wss-wssecurity-secext-1.1.xsd";
    static final String DS = "http://www.w3.org/2000/09/xmldsig#";
    static final String DS11 = "http://www.w3.org/2009/xmldsig11#";
    static final String ENC = "http://www.w3.org/2001/04/xmlenc#";
    static final String ENC11 = "http://www.w3.org/2009/xmlenc11#";
    static final String SWA = "http://docs.oasis-open.org/wss/oasis-wss-SwAProfile-1.1#";
    static final String X509 = WSS + "x509-token-profile-1.0#";
    static final String BDEW = "https://www.bdew.de/as4/communication/";

    static final String BASE64 = WSS + "soap-message-security-1.0#Base64Binary";
    static final String PKI_PATH = X509 + "X509PKIPathv1";
    static final String KEY_TOKEN = "http://docs.oasis-open.org/wss/oasis-wss-soap-message-security-1.1#EncryptedKey";
    static final String ECDSA = "http://www.w3.org/2001/04/xmldsig-more#ecdsa-sha256";
    static final String C14N = "http://www.w3.org/2001/10/xml-exc-c14n#";
    static final String SHA256 = ENC + "sha256";
    static final String CONTENT_TRANSFORM = SWA + "Attachment-Content-Signature-Transform";
    static final String CURVE = "1.3.36.3.3.2.8.1.1.7";

    static final String PARTY_TYPE = "urn:oasis:names:tc:ebcore:partyid-type:";
    static final String GLN = PARTY_TYPE + "iso6523:0088";
    static final String SOAP_TYPE = "application/soap+xml";
    static final String OCTETS = "application/octet-stream";
    static final String GZIP = "application/gzip";

    /** A use of the profile. Its name in lower case is what the Go side calls it. */
    enum Kind {
        MARKET(BDEW + "services/MP", "http://docs.oasis-open.org/ebxml-msg/as4/200902/action"),
        TEST(EB + "service", EB + "test"),
        REQUEST_SWITCH(BDEW + "services/pathSwitch", BDEW + "actions/requestSwitch"),
        CONFIRM_SWITCH(BDEW + "services/pathSwitch", BDEW + "actions/confirmSwitch");

        final String service;
        final String action;

        Kind(String service, String action) {
            this.service = service;
            this.action = action;
        }

        boolean needsFile() {
            return this == MARKET || this == TEST;
        }
    }

    /** The type of a PartyId, by the body that issued the MP-ID. */
    static String partyType(String mpid) {
        if (mpid.startsWith("99")) {
            return PARTY_TYPE + "unregistered:BDEW";
        }
        return mpid.startsWith("98") ? PARTY_TYPE + "unregistered:DVGW" : GLN;
    }
}
