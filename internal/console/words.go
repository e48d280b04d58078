package console

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/say"
	"github.com/makoflow/makoflow/internal/store"
)

// unworded begins what is shown of a constant or a field that the catalogue lacks. The tests look for it on every page.
const unworded = "‹"

// wordFor names a status, an event or another constant of some kind.
func wordFor(kind, constant string) say.Text {
	if text, ok := texts.Word(kind, constant); ok {
		return text
	}
	return say.Plain(unworded + constant + "›")
}

func (l language) word(kind string, constant any) string {
	return l.say(wordFor(kind, fmt.Sprint(constant)))
}

// deadlineName says what a deadline is for. Its name begins with its process, which the page has named already.
func deadlineName(name string) say.Text {
	return wordFor("frist", name[strings.LastIndexByte(name, '.')+1:])
}

// coded is a code with its meaning, where the books have one.
func (l language) coded(code, meaning string) string {
	if meaning == "" {
		return code
	}
	return code + " · " + l.phrase(meaning)
}

// meaningIn is that of a code in its list, since lists and decision trees give one code several meanings.
func meaningIn(answers []ahb.AnswerCode, list, code string) string {
	if i := slices.IndexFunc(answers, func(a ahb.AnswerCode) bool { return a.List == list && a.Code == code }); i >= 0 {
		return answers[i].Text
	}
	return ""
}

// useCase names a Prüfidentifikator as an edition does, or else the newest that has it.
func (l language) useCase(version, pid string) string {
	for _, version := range []string{version, ""} {
		if table, ok := ahb.Lookup(version, pid); ok {
			if pid[0] > '9' { // the books' own name for a message without one
				return table.Name
			}
			return l.say(texts.T("label.use_case").With("name", table.Name).With("pid", pid))
		}
	}
	return l.say(texts.T("label.unknown_use_case").With("pid", pid))
}

// withUseCases adds its name to each Prüfidentifikator in a sentence, unless that has the title of its process.
func (l language) withUseCases(text say.Text) say.Text {
	if text.Has("title") {
		return text
	}
	return text.Changing("pid", func(pid string) string {
		if table, ok := ahb.Lookup("", pid); ok && pid != "" && pid[0] <= '9' {
			return l.say(texts.T("label.pid_with_name").With("name", table.Name).With("pid", pid))
		}
		return pid
	})
}

// useCaseOf is empty for a message whose kind says all.
func (l language) useCaseOf(m *store.Message) string {
	if m.PID == "" || m.Kind == process.KindContrl || m.Kind == process.KindAperak {
		return ""
	}
	return l.useCase(m.Version, m.PID)
}

// storedText is a sentence of ours that a view shows in three fields. One that was stored without a code is plain there.
func storedText(code string, params say.Params, wording string) say.Text {
	if code == say.PlainCode {
		code = ""
	}
	return say.Stored(say.Key{Code: code, Params: params}, wording)
}

// sayingOf is what a refusal says, without what was added to it on its way.
func sayingOf(err error) say.Text {
	if sayer, ok := errors.AsType[say.Sayer](err); ok {
		return sayer.Say()
	}
	return say.Of(err)
}
