// Package mabis holds the rules of balancing in power as pure data and functions: the kinds of
// Summenzeitreihe, the decision trees with their questions, and the milestones of a month.
package mabis

import (
	_ "embed"
	"fmt"
	"slices"
	"strings"
	"sync"

	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/say"
)

//go:embed mabis.trees
var treeText string

// Tree names a decision tree, and the code list of its answers.
type Tree string

const (
	endOfTree  = "end"
	sameStatus = "A**"
)

// branch is where one answer to a question leads.
type branch struct {
	code    string
	consent bool
	next    string
}

type treeStep struct {
	number, question string
	yes, no          branch
}

// definition is a tree's questions, or else its only code.
type definition struct {
	steps  []treeStep
	always string
}

var trees = sync.OnceValue(func() map[Tree]*definition {
	all := map[Tree]*definition{}
	var tree *definition
	for line := range strings.Lines(treeText) {
		switch words := strings.Fields(line); {
		case len(words) == 0 || words[0] == "#":
		case words[0] == "tree":
			tree = &definition{}
			all[Tree(words[1])] = tree
		case words[0] == "always":
			tree.always = words[1]
		case len(words) == 6 && words[2] == "yes" && words[4] == "no" && questions[words[1]].text != "":
			tree.steps = append(tree.steps, treeStep{words[0], words[1], parseBranch(words[3]), parseBranch(words[5])})
		default:
			panic(fmt.Sprintf("mabis.trees: %q is no step with a known question", line))
		}
	}
	return all
})

func parseBranch(text string) (b branch) {
	if !strings.HasPrefix(text, "A") {
		return branch{next: text}
	}
	b.code, b.next, _ = strings.Cut(text, ">")
	b.code, b.consent = strings.CutSuffix(b.code, "+")
	return b
}

// Path is the way that a case took through a tree.
type Path struct {
	Tree   Tree
	Checks []process.Check
	// Code is empty where the tree ends without one, or leaves the Datenstatus as it is.
	Code    string
	Consent bool
	// Open counts the questions that could not be decided.
	Open int

	oldCode string
}

// Refuses reports whether a tree of checks has found something.
func (p Path) Refuses() bool { return p.Code != "" && !p.Consent }

// Walk takes a case through the tree. A question that the case cannot decide is noted as not
// evaluated, and the walk goes on along the branch that holds nothing against the sender.
func (t Tree) Walk(c Case) Path {
	tree := trees()[t]
	path := Path{Tree: t, Code: tree.always}
	for i := 0; i >= 0 && i < len(tree.steps); {
		s := tree.steps[i]
		q := questions[s.question]
		check := process.Check{Name: s.question, Tree: string(t), Question: s.number}
		said := q.ask(c)
		taken, word := s.no, "no"
		if said == yes || (said == unknown && q.presumed == yes) {
			taken, word = s.yes, "yes"
		}
		switch {
		case said == unknown:
			path.Open++
			check = check.Saying(process.NotEvaluated(texts.T("tree.question_open").With("question", q.text).WithText("why", q.lacks)))
		case taken.code == "":
			check.Passed = true
			check = check.Saying(texts.T("tree.answered").With("question", q.text).With("answer", word))
		default:
			check.Passed, check.Decided = taken.consent, true
			check = check.Saying(t.outcome(q.text, word, taken.code))
		}
		path.Checks = append(path.Checks, check)
		if taken.code != "" {
			if taken.code != sameStatus {
				path.Code, path.Consent, path.oldCode = taken.code, taken.consent, q.oldCode
			}
			break
		}
		i = slices.IndexFunc(tree.steps, func(o treeStep) bool { return o.number == taken.next && taken.next != endOfTree })
	}
	return path
}

func (t Tree) outcome(question, answer, code string) say.Text {
	if code == sameStatus {
		return texts.T("tree.status_stays").With("question", question).With("answer", answer)
	}
	return texts.T("tree.decided").With("question", question).With("answer", answer).With("code", code).With("meaning", t.Meaning(code))
}

// Verdict is what the path means for an activation or deactivation. Consent that rests on a question
// which was not evaluated is left to a person. With oldCodes, a rejection carries the code of UTILMD
// 5.1 and 5.1c, which have none for consent.
func (p Path) Verdict(oldCodes bool) process.Verdict {
	verdict := process.Verdict{Checks: slices.Clone(p.Checks)}
	last := &verdict.Checks[len(verdict.Checks)-1]
	switch {
	case p.Refuses() && oldCodes:
		*last = last.Saying(texts.T("tree.code_of_old_edition").
			WithText("result", last.Said()).With("code", p.oldCode).With("meaning", oldMeaning(p.oldCode)))
		verdict.Decision, verdict.Codes = process.Reject, []string{p.oldCode}
	case p.Refuses():
		verdict.Decision, verdict.Codes = process.Reject, []string{p.Code}
	case p.Open > 0:
		last.Decided = false
		return verdict.Deferring("open-questions", texts.T("tree.questions_open").With("tree", string(p.Tree)).WithInt("count", p.Open))
	case oldCodes:
		return verdict.Confirming()
	default:
		return verdict.Confirming(p.Code)
	}
	return verdict
}

func (t Tree) gives(code string) bool {
	tree := trees()[t]
	return tree != nil && code != "" &&
		(tree.always == code || slices.ContainsFunc(tree.steps, func(s treeStep) bool { return s.yes.code == code || s.no.code == code }))
}

// LastCode is the code for an answer to the tree's last question. For the party that checks a
// series, that is whether its quantities are as expected.
func (t Tree) LastCode(yes bool) string {
	steps := trees()[t].steps
	if yes {
		return steps[len(steps)-1].yes.code
	}
	return steps[len(steps)-1].no.code
}
