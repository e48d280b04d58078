package javapeer

import (
	"encoding/asn1"
	"encoding/base64"
	"encoding/hex"
	"encoding/pem"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

func TestSample(t *testing.T) {
	t.Parallel()
	reference := os.Getenv("MAKOFLOW_REFERENCE")
	if reference == "" {
		t.Skip("MAKOFLOW_REFERENCE is not set")
	}
	read := func(name string) string {
		data, err := os.ReadFile(filepath.Join(reference, "samples", "as4", "own", name))
		must(t, err)
		return string(data)
	}
	dir := keys(t, newPKI(t), operator)
	envelope := read("envelope.xml")
	for name, content := range map[string]string{
		"encrypt.crt": read("recipient.cert.pem"), "encrypt.key": sampleKey(t, read("../README.md")),
		"ca.pem": read("root.pem") + sampleSubCA(t, envelope),
	} {
		must(t, os.WriteFile(filepath.Join(dir, name), []byte(content), 0o600))
	}
	p := start(t, Options{MPID: operator, Keys: dir})
	for i, c := range []struct{ old, new, fault string }{
		{"", "", ""},
		{"REF1", "REF2", "the digest of Messaging"},
		{"GqEnTNMR", "GqEnTNMS", "SignatureValue does not fit"},
		{`PartyUInfo=""`, `PartyUInfo="00"`, "ConcatKDFParams/@PartyUInfo"},
		{"Reference wsse11:TokenType", "Reference wsse11:Other", "TokenType is absent"},
		{"<eb:ConversationId/>", "<eb:ConversationId>1</eb:ConversationId>", "ConversationId"},
		{"/responder", "/initiator", "To/Role"},
	} {
		body := "--b\r\nContent-Type: application/soap+xml\r\n\r\n" + strings.Replace(envelope, c.old, c.new, 1) +
			"\r\n--b\r\nContent-Type: application/octet-stream\r\nContent-ID: <file@a.example>\r\n\r\n" +
			read("attachment.bin") + "\r\n--b--"
		const contentType = `multipart/related; boundary=b; type="application/soap+xml"`
		_, err := p.jvm.call(t.Context(), fields{"do": "take", "type": contentType, "body": body})
		must(t, err)
		got := p.Received()[i]
		if !strings.Contains(got.Fault, c.fault) || c.fault == "" && (got.Fault != "" || string(got.File) != read("payload.edi")) {
			t.Errorf("with %q: the fault %q and the file %q", c.new, got.Fault, got.File)
		}
	}
}

// sampleKey wraps the last scalar that the samples' README gives as PKCS#8.
func sampleKey(t *testing.T, readme string) string {
	t.Helper()
	const prefix = "3042020100301406072a8648ce3d020106092b2403030208010107042730250201010420"
	scalars := regexp.MustCompile("[0-9a-f]{64}").FindAllString(readme, -1)
	der, err := hex.DecodeString(prefix + scalars[len(scalars)-1])
	must(t, err)
	return string(pem.EncodeToMemory(&pem.Block{Type: "PRIVATE KEY", Bytes: der}))
}

// sampleSubCA takes the Sub-CA out of the envelope's PKIPath, the only place that has it.
func sampleSubCA(t *testing.T, envelope string) string {
	t.Helper()
	der, err := base64.StdEncoding.DecodeString(regexp.MustCompile(`"bst">([^<]+)`).FindStringSubmatch(envelope)[1])
	must(t, err)
	var path []asn1.RawValue
	_, err = asn1.Unmarshal(der, &path)
	must(t, err)
	return string(pem.EncodeToMemory(&pem.Block{Type: "CERTIFICATE", Bytes: path[0].FullBytes}))
}
