package config_test

import (
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/as4/pki"
	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/dev/testpki"
	"github.com/makoflow/makoflow/internal/sample"
)

// keysFolder has ca.pem, and the sets own, next (which begins tomorrow) and partner.
func keysFolder(t *testing.T) string {
	dir := t.TempDir()
	authority, err := testpki.New(testpki.Options{})
	require.NoError(t, err)
	require.NoError(t, authority.Save(dir))
	for name, holder := range map[string]testpki.Holder{
		"own": {MPID: sample.Supplier}, "next": {MPID: sample.Supplier, NotBefore: time.Now().AddDate(0, 0, 1)},
		"partner": {MPID: sample.GridOperator},
	} {
		holder.Endpoint = "https://" + name + ".example"
		triple, err := authority.Issue(holder)
		require.NoError(t, err)
		require.NoError(t, errors.Join(triple.Save(filepath.Join(dir, name)),
			os.WriteFile(filepath.Join(dir, name, "ENCRYPT.CER"), triple.Encrypt.Certificate.Raw, 0o600)))
	}
	return dir
}

const as4Section = `as4:
  authorities: KEYS/ca.pem
  sockets: run
  pkcs11: {module: m.so, token: as4, pin: s3cret}
  partnerCertificates: [KEYS/partner]
  keys:
  - {cert: KEYS/own/sign.crt}
  - {cert: KEYS/own/encrypt.crt}
  - {cert: KEYS/own/tls.crt, key: KEYS/own/tls.key}
`

func TestAS4(t *testing.T) {
	dir := keysFolder(t)
	loadWith := func(text string, partners string) (*config.Config, error) {
		return load(t, strings.ReplaceAll(text, "KEYS", dir), partners)
	}
	sound := party + as4Section
	changed := func(old, new string) string { return strings.Replace(sound, old, new, 1) }
	for text, says := range map[string]string{
		party + "gateway: {as4: true}":                                              "gateway.as4: needs the own keys",
		party + "partners: [{id: 9800000000021, role: NB, transport: {as4: true}}]": "partners[0].transport.as4: needs the own keys",
		sound + "gateway: {as4: true, folder: out}":                                 "gateway: takes no folder or url beside as4",
		party + "    oldSystem: {transport: {as4: true}}\n" + as4Section:            "oldSystem.transport: needs the folder or url",
		party + "  - {id: 9800000000039, role: LF}\ngateway: {as4: true}\n" + as4Section: "9800000000039 has no certificate for: " +
			"sign, encrypt, tls",
		changed("  - {cert: KEYS/own/encrypt.crt}\n", ""): "9800000000013 has no certificate for: encrypt",
		changed("own/sign.crt", "partner/sign.crt"):       `:10: as4.keys[0].cert: is for "9800000000021", which is not under parties`,
		changed("own/sign.crt", "own/sign.key"):           "private key",
		changed("own/sign.crt", "ca.pem"):                 "as4.keys[0].cert: must hold one certificate",
		changed("own/sign.crt", "gone.crt"):               "as4.keys[0].cert: open ",
		changed(", key: KEYS/own/tls.key", ""):            "as4.keys[2].key: is required for a TLS certificate",
		changed("  pkcs11:", "  #"):                       "as4.keys[0]: needs as4.pkcs11",
		changed("token: as4, ", ""):                       "as4.pkcs11: needs module, token and pin",
		changed("KEYS/ca.pem", "KEYS/own/sign.crt"):       ":5: as4.authorities: ",
		changed("KEYS/partner", "KEYS/gone"):              "as4.partnerCertificates[0]: open ",
		changed("sockets: run", "allowNetworks: []"):      "as4.sockets: name a folder",
		sound + "  allowNetworks: [10.0.0.1]":             "as4.allowNetworks[0]: ",
		sound + "  crl: {every: 48h}":                     "as4.crl.every: must be at most a third",
		sound + "  maxSizeMiB: 5000":                      "as4.maxSizeMiB: must be from 1 to 4096",
		sound + "  nginx: {keepAlive: [partner.example]}": "as4.nginx.keepAlive[0]: must be a partner's endpoint",
	} {
		_, err := loadWith(text, "")
		if assert.ErrorContains(t, err, says, text) {
			assert.NotContains(t, err.Error(), "s3cret")
		}
	}

	c, err := loadWith(sound+"  - {cert: KEYS/next/tls.crt, key: 'engine:pkcs11:x'}\npartnersFile: partners.csv",
		"MP-ID;Rolle;AS4\n9800000000021;NB;ja\n9800000000097;NB;\n")
	require.NoError(t, err)
	assert.True(t, c.GoesByAS4(sample.GridOperator))
	assert.False(t, c.GoesByAS4(sample.Outsider))
	assert.Len(t, c.AS4.CertificatesInFiles()[sample.GridOperator], 3, "the keys in the folder are passed over, and a copy counts once")
	assert.Len(t, c.AS4.KeysOf(sample.Supplier, pki.TLS), 2)
	today, _ := c.AS4.TLSKey(sample.Supplier, time.Now())
	later, _ := c.AS4.TLSKey(sample.Supplier, time.Now().AddDate(0, 0, 2))
	assert.Equal(t, []string{filepath.Join(dir, "own/tls.key"), "engine:pkcs11:x"}, []string{today.Key, later.Key})
}
