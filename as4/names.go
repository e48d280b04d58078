package as4

import "github.com/makoflow/makoflow/as4/internal/xmltree"

// Namespaces, and the stems of other URIs.
const (
	nsSOAP   = "http://www.w3.org/2003/05/soap-envelope"
	nsSOAP11 = "http://schemas.xmlsoap.org/soap/envelope/"
	nsEB     = "http://docs.oasis-open.org/ebxml-msg/ebms/v3.0/ns/core/200704/"
	nsEBBP   = "http://docs.oasis-open.org/ebxml-bp/ebbp-signals-2.0"
	nsWSSE   = stemWSS + "wssecurity-secext-1.0.xsd"
	nsWSSE11 = "http://docs.oasis-open.org/wss/oasis-wss-wssecurity-secext-1.1.xsd"
	nsWSU    = stemWSS + "wssecurity-utility-1.0.xsd"
	nsDS     = "http://www.w3.org/2000/09/xmldsig#"
	nsDS11   = "http://www.w3.org/2009/xmldsig11#"
	nsEnc    = "http://www.w3.org/2001/04/xmlenc#"
	nsEnc11  = "http://www.w3.org/2009/xmlenc11#"

	stemWSS   = "http://docs.oasis-open.org/wss/2004/01/oasis-200401-wss-"
	stemSwA   = "http://docs.oasis-open.org/wss/oasis-wss-SwAProfile-1.1#"
	stemBDEW  = "https://www.bdew.de/as4/communication/"
	stemParty = "urn:oasis:names:tc:ebcore:partyid-type:"
)

// The header's values, by the BDEW's AS4-Profil 1.1.
const (
	agreement     = stemBDEW + "agreement"
	roleFrom      = nsEB + "initiator"
	roleTo        = nsEB + "responder"
	defaultMPC    = nsEB + "defaultMPC"
	defaultAction = "http://docs.oasis-open.org/ebxml-msg/as4/200902/action"
	gzipType      = "application/gzip"

	partyBDEW = stemParty + "unregistered:BDEW"
	partyDVGW = stemParty + "unregistered:DVGW"
	partyBahn = stemParty + "unregistered:BAHN"
	partyGLN  = stemParty + "iso6523:0088"
)

// Its algorithms and tokens. No others are sent or accepted.
const (
	algC14N       = "http://www.w3.org/2001/10/xml-exc-c14n#" // also the namespace of InclusiveNamespaces
	algSignature  = "http://www.w3.org/2001/04/xmldsig-more#ecdsa-sha256"
	algDigest     = nsEnc + "sha256"
	algContent    = nsEnc11 + "aes128-gcm"
	algWrap       = nsEnc + "kw-aes128"
	algAgreement  = nsEnc11 + "ECDH-ES"
	algDerivation = nsEnc11 + "ConcatKDF"
	algAttachment = stemSwA + "Attachment-Content-Signature-Transform"
	algCiphertext = stemSwA + "Attachment-Ciphertext-Transform"
	contentOnly   = stemSwA + "Attachment-Content-Only"
	namedCurve    = "urn:oid:1.3.36.3.3.2.8.1.1.7" // brainpoolP256r1

	tokenPath   = stemWSS + "x509-token-profile-1.0#X509PKIPathv1"
	tokenSingle = stemWSS + "x509-token-profile-1.0#X509v3"
	tokenSKI    = stemWSS + "x509-token-profile-1.0#X509SubjectKeyIdentifier"
	tokenKey    = "http://docs.oasis-open.org/wss/oasis-wss-soap-message-security-1.1#EncryptedKey"
	tokenBase64 = stemWSS + "soap-message-security-1.0#Base64Binary"
)

type element = xmltree.Element

func soap(local string) xmltree.Name  { return xmltree.Name{Space: nsSOAP, Local: local} }
func eb(local string) xmltree.Name    { return xmltree.Name{Space: nsEB, Local: local} }
func ebbp(local string) xmltree.Name  { return xmltree.Name{Space: nsEBBP, Local: local} }
func wsse(local string) xmltree.Name  { return xmltree.Name{Space: nsWSSE, Local: local} }
func wsu(local string) xmltree.Name   { return xmltree.Name{Space: nsWSU, Local: local} }
func ds(local string) xmltree.Name    { return xmltree.Name{Space: nsDS, Local: local} }
func ds11(local string) xmltree.Name  { return xmltree.Name{Space: nsDS11, Local: local} }
func enc(local string) xmltree.Name   { return xmltree.Name{Space: nsEnc, Local: local} }
func enc11(local string) xmltree.Name { return xmltree.Name{Space: nsEnc11, Local: local} }
