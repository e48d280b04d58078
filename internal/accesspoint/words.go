package accesspoint

import (
	"errors"
	"strings"

	"github.com/makoflow/makoflow/as4"
	"github.com/makoflow/makoflow/as4/pki"
	"github.com/makoflow/makoflow/internal/say"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// repeatCode is phase4's own, for a MessageId that it has seen.
const repeatCode as4.Code = "EBMS:4001"

// faultsOfAFile are the errors that another attempt with the same file would draw again, and other files need not.
var faultsOfAFile = []as4.Code{
	"EBMS:0001", "EBMS:0002", "EBMS:0003", as4.MimeInconsistency, "EBMS:0008", as4.InvalidHeader, "EBMS:0011", as4.DecompressionFailure,
}

// partnersError puts a partner's ebMS error in plain words, before the partner's own.
func partnersError(e *as4.PartnerError) say.Text {
	said := texts.T("as4.partner_refuses").WithText("meaning", meaningOf(e.Code)).With("code", vorgang.Label(string(e.Code)))
	if !e.Signed {
		said = texts.T("as4.unsigned_error").WithText("error", said)
	}
	words := strings.Join(strings.Fields(e.Detail), " ")
	if words == "" {
		words = strings.Join(strings.Fields(e.Description), " ")
	}
	if words == "" {
		return said
	}
	return texts.T("as4.partner_adds").WithText("error", said).With("words", vorgang.Label(words))
}

// meaningOf is what a code says when a partner answers with it.
func meaningOf(code as4.Code) say.Text {
	switch code {
	case "EBMS:0001", "EBMS:0002", "EBMS:0003", "EBMS:0008", as4.InvalidHeader:
		return texts.T("as4.means_header")
	case as4.MimeInconsistency, "EBMS:0011":
		return texts.T("as4.means_packaging")
	case "EBMS:0005", as4.DeliveryFailure:
		return texts.T("as4.means_not_passed_on")
	case as4.ProcessingModeMismatch:
		return texts.T("as4.means_no_agreement")
	case as4.FailedAuthentication:
		return texts.T("as4.means_authentication")
	case as4.FailedDecryption:
		return texts.T("as4.means_decryption")
	case as4.PolicyNoncompliance:
		return texts.T("as4.means_policy")
	case as4.DecompressionFailure:
		return texts.T("as4.means_decompression")
	case repeatCode:
		return texts.T("as4.means_repeat")
	}
	return texts.T("as4.means_other")
}

// named says which certificate is meant.
func named(c *pki.Certificate) say.Text {
	holder := vorgang.Label(c.MPID)
	switch c.Use {
	case pki.Signing:
		return texts.T("as4.signing_certificate").With("holder", holder)
	case pki.Encryption:
		return texts.T("as4.encryption_certificate").With("holder", holder)
	case pki.TLS:
		return texts.T("as4.tls_certificate").With("holder", holder)
	}
	return texts.T("as4.other_certificate").With("subject", vorgang.Label(c.Subject))
}

// unusable says why a certificate has not passed its check. The fault may lie with its authority.
func unusable(c *pki.Certificate, err error) say.Text {
	fault, judged := errors.AsType[*pki.Error](err)
	if !judged {
		return texts.T("as4.certificate_unfit").WithText("certificate", named(c)).With("detail", vorgang.Label(err.Error()))
	}
	if fault.Certificate != nil {
		c = fault.Certificate
	}
	switch fault.Reason {
	case pki.Expired:
		return texts.T("as4.certificate_expired").WithText("certificate", named(c)).WithTime("at", c.NotAfter)
	case pki.NotYetValid:
		return texts.T("as4.certificate_not_yet_valid").WithText("certificate", named(c)).WithTime("at", c.NotBefore)
	case pki.Revoked:
		return texts.T("as4.certificate_revoked").WithText("certificate", named(c))
	case pki.Untrusted:
		return texts.T("as4.certificate_untrusted").WithText("certificate", named(c)).With("issuer", vorgang.Label(c.Issuer))
	case pki.NoList:
		return texts.T("as4.certificate_without_list").WithText("certificate", named(c)).With("detail", vorgang.Label(fault.Detail))
	}
	return texts.T("as4.certificate_unfit").WithText("certificate", named(c)).With("detail", vorgang.Label(fault.Detail))
}
