package vorgang

import (
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/say"
	"github.com/makoflow/makoflow/internal/store"
)

// The sentences that the families say too.

// NotAFieldOf is said of a field that a request of this process cannot have.
func NotAFieldOf(p *process.Process) say.Text {
	return texts.T("field.not_of_process").With("process", p.Name).With("title", p.Title)
}

// MustLieAfter is said of the end of a period, given the field of its start.
func MustLieAfter(field string) say.Text { return texts.T("field.must_lie_after").With("field", field) }

// BesidePosition is said of a list of positions that comes with the fields of a single one.
func BesidePosition() say.Text { return texts.T("field.beside_position") }

// NoPlaceIn is said of a field that an edition has no place for.
func NoPlaceIn(version string) say.Text { return texts.T("edition.no_place").With("version", version) }

// EditionChanged says that a request leaves in another edition than it was started in.
func EditionChanged(version string) say.Text {
	return texts.T("edition.changed").With("version", version)
}

// PinnedTo says that a partner is pinned to an edition that lacks a PID or a list. title names that in German.
func PinnedTo(partner, messageType, version, lacks, title string) say.Text {
	return texts.T("edition.pinned").
		With("partner", partner).With("type", messageType).With("version", version).With("lacks", lacks).With("title", title)
}

// NotYourParty is said of a party that is unknown, or that the actor may not see.
func NotYourParty() say.Text { return texts.T("party.not_yours") }

// ListLacks names the missing parts of a split list.
func ListLacks(missing say.Text) say.Text {
	return texts.T("split_list.lacks").WithText("missing", missing)
}

// TooManyParts is said of more rows than a split list can hold.
func TooManyParts() say.Text {
	return texts.T("split_list.too_many_parts").WithInt("most", process.MaxParts)
}

// Started is the first event of a request that a user has started.
func Started() say.Text { return texts.T("vorgang.started") }

// ReceivedAgain is the event of a request that has come a second time.
func ReceivedAgain(p *process.Process, pid string) say.Text {
	return texts.T("message.received_again").With("pid", pid).With("title", p.Title)
}

// OpenedBy is the first event of a leg.
func OpenedBy(parent *process.Process) say.Text {
	return texts.T("vorgang.opened_by").With("process", parent.Name).With("title", parent.Title)
}

// TakenOver is the end of a notice that its receiver has entered.
func TakenOver() say.Text { return texts.T("vorgang.taken_over") }

// AnsweredWith is the end of a request that we have answered.
func AnsweredWith(a *store.Answer) say.Text {
	return texts.T("answer.given").WithText("answer", Describe(a))
}

// Describe names an answer and its codes, as the part of a sentence.
func Describe(a *store.Answer) say.Text {
	if a.PID == "APERAK" || a.PID == "CONTRL" {
		return texts.T("answer.refusal").With("type", a.PID).WithTexts("codes", withMeanings(a.Codes))
	}
	return texts.T("answer.message").With("pid", a.PID).WithTexts("codes", withMeanings(a.Codes))
}

func withMeanings(codes []store.AnswerCode) []say.Text {
	said := make([]say.Text, len(codes))
	for i, c := range codes {
		said[i] = texts.T("answer.code").With("code", c.Code).With("meaning", c.Text)
	}
	return said
}

// StornoGoesOut is the event of a request that we cancel.
func StornoGoesOut() say.Text { return texts.T("storno.goes_out") }

// NoStornoFor refuses a Storno that the market does not have, and says what to do.
func NoStornoFor(p *process.Process) say.Text {
	return texts.T("storno.none_for_process").With("process", p.Name).With("title", p.Title).WithText("instead", Instead(p))
}

// Instead says how to undo a request that no Storno can cancel.
func Instead(p *process.Process) say.Text {
	if p.Instead.IsZero() {
		return texts.T("storno.instead_agree")
	}
	return p.Instead
}
