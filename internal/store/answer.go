package store

import (
	"slices"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/say"
)

// Answer is the message that ended a Vorgang: a business answer, CONTRL or APERAK.
type Answer struct {
	PID    string       `json:"pid"`
	Codes  []AnswerCode `json:"codes"`
	Remark *string      `json:"remark"`
	// RemarkCode and RemarkParams are there where the remark is a sentence of ours.
	RemarkCode   string     `json:"remarkCode,omitempty"`
	RemarkParams say.Params `json:"remarkParams,omitempty"`
	Data         ahb.Data   `json:"data"`
	// Partner is there where it came from another than the Vorgang's own: from the partner of a leg.
	Partner string `json:"partner,omitempty" db:"-"`
}

// SetRemark gives it a remark of ours.
func (a *Answer) SetRemark(text say.Text) {
	key := text.Key()
	a.Remark, a.RemarkCode, a.RemarkParams = new(text.String()), key.Code, key.Params
}

// SaidRemark is its remark, or zero.
func (a Answer) SaidRemark() say.Text {
	switch {
	case a.Remark == nil:
		return say.Text{}
	case a.RemarkCode == "":
		return say.Plain(*a.Remark)
	}
	return say.Stored(say.Key{Code: a.RemarkCode, Params: a.RemarkParams}, *a.Remark)
}

// Translated is the answer with its remark and its codes in that voice.
func (a Answer) Translated(v say.Voice) Answer {
	if a.Remark != nil {
		a.Remark = new(v.Say(a.SaidRemark()))
	}
	a.Codes = slices.Clone(a.Codes)
	for i, c := range a.Codes {
		a.Codes[i] = c.Translated(v)
	}
	return a
}

// AnswerCode is a code with its meaning in words.
type AnswerCode struct {
	Code string `json:"code"`
	Text string `json:"text"`
}

// Translated is the code with its meaning in that voice.
func (c AnswerCode) Translated(v say.Voice) AnswerCode { return AnswerCode{c.Code, v.Phrase(c.Text)} }
