package as4_test

import (
	"bytes"
	"context"
	"fmt"
	"io"
	"strings"
	"time"

	"github.com/makoflow/makoflow/as4"
	"github.com/makoflow/makoflow/as4/pki"
	"github.com/makoflow/makoflow/internal/dev/testpki"
)

// A supplier sends a file to a grid operator, and gets a receipt for it.
func Example() {
	const supplierID, operatorID = "9900000000003", "9900000000010"
	ctx := context.Background()

	// Real certificates come from the SM-PKI and are read by pki.ParseAll.
	ca := must(testpki.New(testpki.Options{}))
	supplier, operator := must(ca.Issue(testpki.Holder{MPID: supplierID})), must(ca.Issue(testpki.Holder{MPID: operatorID}))
	identity := func(p testpki.Pair) as4.Identity {
		return as4.Identity{Certificate: p.Certificate, Issuers: ca.Authorities()[1:], Key: p.Key}
	}
	codec := &as4.Codec{Trust: must(pki.NewTrust(ca.Authorities(), pki.Options{ListOptional: true}))}

	// The supplier posts sealed.Body() as sealed.ContentType to the endpoint in the operator's certificate.
	message := as4.Message{ID: "5b1c0e52@supplier.example", Time: time.Now(), Kind: as4.Market, From: supplierID, To: operatorID}
	file := strings.NewReader("UNB+UNOC:3+9900000000003:500+…")
	sealed := must(codec.Seal(ctx, message, file, identity(supplier.Sign), operator.Encrypt.Certificate))

	// The operator stores the file, and then answers. For an *as4.Error it would answer with codec.Refusal.
	received := must(codec.Open(ctx, sealed.ContentType, sealed.Body(), sealed.Size, func(mpid string) []as4.Identity {
		if mpid != operatorID {
			return nil
		}
		return []as4.Identity{identity(operator.Encrypt)}
	}))
	fmt.Printf("from %s: %s\n", received.From, must(io.ReadAll(received.File())))
	answer := must(codec.Receipt(ctx, received, identity(operator.Sign)))

	// The supplier keeps receipt.XML as its proof.
	receipt := must(codec.CheckAnswer(ctx, sealed, as4.ContentType, bytes.NewReader(answer.XML)))
	fmt.Println("receipt signed by", receipt.Signer.MPID)
	// Output:
	// from 9900000000003: UNB+UNOC:3+9900000000003:500+…
	// receipt signed by 9900000000010
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}
