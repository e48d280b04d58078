// Package invoices is the invoices of gas on both sides: sending and checking them, their advices (REMADV), COMDIS and Storno, and
// the prices that they are held against. Its pure rules are in package invoice.
//
// Invoices come by the hundred thousand, so all between one party and one partner share a workflow. A lock on that pair, the
// link, keeps apart the transactions that judge its received invoices.
package invoices

import (
	"context"
	"slices"

	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/invoice"
	"github.com/makoflow/makoflow/internal/step"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// Family hands these processes to the kernel.
func Family() vorgang.Family {
	rows := []vorgang.Row{{Process: Preisblatt, Complete: completePreisblatt, Ended: preisblattEnded}}
	for _, p := range All() {
		row := vorgang.Row{
			Process: p, Keeper: keeperOf, Complete: completeInvoice, Stored: stored, Sent: sent, Withdraw: withdraw,
			RowsJoin: &vorgang.Join{Key: fields.Dokumentennummer, List: fields.Rechnungspositionen},
			CodeList: codeListOf, Decide: decideOne, Ended: ended, Archived: archived, Judged: adviceJudged, Unanswered: unanswered,
		}
		if p.Routes[0] == toSupplier {
			row.Receiver = findSupplier
		}
		if p == Stornorechnung {
			row.Receiver, row.Complete, row.Withdraw, row.RowsJoin = findStornoReceiver, completeStorno, nil, nil
		}
		rows = append(rows, row)
	}
	return vorgang.Family{
		Name: "invoices", Rows: rows, Examples: examples(), Uses: evidenceProcesses(),
		Reactions: []vorgang.Reaction{{To: valueProcesses, Do: valuesChanged}, {To: supplyProcesses, Do: supplyChanged}},
		FilesOf:   calendar.Gas, Unfinished: unfinished,
		Files: map[string]vorgang.FileReader{typeInvoice: takeInvoices, "REMADV": takeAnswers, "COMDIS": takeAnswers},
	}
}

const typeInvoice = "INVOIC"

// Service is what users and workflows do with invoices.
type Service struct{ *vorgang.Service }

// New makes one on a kernel.
func New(kernel *vorgang.Service) *Service { return &Service{kernel} }

func linkOf(v *store.Vorgang) store.Link { return store.Link{Party: v.Party, Partner: v.Partner} }

func lockName(l store.Link) string { return "invoices/" + l.Party + "/" + l.Partner }

func keeperOf(v *store.Vorgang) store.Call { return keeper(linkOf(v)) }

func keeper(l store.Link) store.Call {
	call := store.NewCall(step.InvoiceWorkflow, "rechnungen-"+l.Party+"-"+l.Partner, step.Ledger(l))
	call.Standing = true
	return call
}

func unfinished(ctx context.Context, s *vorgang.Service, visit func(store.Call) error) error {
	links, err := s.Store.LinksWithInvoiceChores(ctx)
	for i := 0; i < len(links) && err == nil; i++ {
		err = visit(keeper(*links[i]))
	}
	return err
}

func codeListOf(cfg *config.Config, v *store.Vorgang) string {
	party, _ := cfg.Party(v.Party)
	kind := invoice.Summary{PID: v.PID, Type: fields.Text(v.Data, fields.Rechnungstyp)}
	return invoice.CodeList(&kind, party.Role, isContested(v))
}

// isContested reports whether a received invoice has been opened again by a COMDIS.
func isContested(v *store.Vorgang) bool { return isMarked(v, contestField) }

func isMarked(v *store.Vorgang, field string) bool {
	return slices.ContainsFunc(v.Warnings, func(w store.Warning) bool { return w.Field == field })
}

// contestField marks the warning that says what a COMDIS has said.
const contestField = "comdis"
