package mabis

import (
	"sync"

	"github.com/makoflow/makoflow/edifact/ahb"
)

// meanings has what each code means in its tree, from the tables of the messages that carry the answers.
var meanings = sync.OnceValue(func() map[Tree]map[string]string {
	all := map[Tree]map[string]string{}
	for _, pid := range []string{"55064", "21000", "21001", "21002", "21004", "21005"} {
		table, _ := ahb.Lookup("", pid)
		for _, c := range table.AnswerCodes() {
			if all[Tree(c.List)] == nil {
				all[Tree(c.List)] = map[string]string{}
			}
			all[Tree(c.List)][c.Code] = c.Text
		}
	}
	return all
})

// Meaning is that of a code in this tree, or empty.
func (t Tree) Meaning(code string) string { return meanings()[t][code] }

// oldMeaning is that of a code by which UTILMD 5.1 and 5.1c reject.
func oldMeaning(code string) string {
	table, _ := ahb.Lookup("5.1c", "11064")
	for _, c := range table.AnswerCodes() {
		if c.Code == code {
			return c.Text
		}
	}
	return ""
}
