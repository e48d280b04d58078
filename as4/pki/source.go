package pki

import (
	"context"
	"time"
)

type sources struct{}

// ListState is how it stands with one CRL.
type ListState struct {
	Address, Issuer                   string
	FetchedAt, NextUpdate, DistrustAt time.Time
	Problem                           string // of the last try
}

// Refresh does nothing yet: CRLs are not read.
func (t *Trust) Refresh(context.Context) {}

// Lists is empty yet: CRLs are not read.
func (t *Trust) Lists() []ListState { return nil }

func (t *Trust) choose(_ context.Context, chains []chain) (_ chain, refusal *Error) {
	for _, ch := range chains {
		if refusal = ch.validAt(t.options.Now()); refusal == nil {
			return ch, nil
		}
	}
	return nil, refusal
}
