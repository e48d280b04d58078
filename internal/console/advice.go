package console

import (
	_ "embed"
	"sync"

	"go.yaml.in/yaml/v3"

	"github.com/makoflow/makoflow/internal/store"
)

//go:embed advice.yaml
var adviceFile []byte

// advice is something that the sender of a request can do about a code.
type advice struct {
	name     string
	Fields   []string // those of the request that it is about
	Meanings []string // of the codes that call for it
}

// adviceFor goes by a code's meaning as its book has it, since the lists give one code several.
var adviceFor = sync.OnceValue(func() map[string]advice {
	var byName map[string]advice
	if err := yaml.Unmarshal(adviceFile, &byName); err != nil {
		panic(err) // it is built in, and a test reads it
	}
	byMeaning := map[string]advice{}
	for name, a := range byName {
		a.name = name
		for _, meaning := range a.Meanings {
			byMeaning[meaning] = a
		}
	}
	return byMeaning
})

// explanation is an answer code in words, with what its receiver can do about it.
type explanation struct {
	Code, Text, Advice string
	fields             []string
}

func (l language) explain(code store.AnswerCode) explanation {
	e := explanation{Code: code.Code, Text: l.phrase(code.Text)}
	if a, ok := adviceFor()[code.Text]; ok {
		e.Advice, e.fields = l.word("advice", a.name), a.Fields
	}
	return e
}
