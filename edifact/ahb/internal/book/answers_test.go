package book

import (
	"testing"
	"testing/fstest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func withAnswers(t *testing.T, text string) *Library {
	t.Helper()
	l, err := Open(fstest.MapFS{"some.answers": {Data: []byte(text)}})
	require.NoError(t, err)
	return l
}

func TestOnlyTheAnswerListAskedForIsRead(t *testing.T) {
	l := withAnswers(t, "# Lists\n\nlist A Titel\n  A01 consent alone | Fine\n\nlist B\n  A01\n")
	list, err := l.AnswerList("A")
	require.NoError(t, err)
	assert.Equal(t, &AnswerList{Name: "A", Title: "Titel", Codes: []Answer{{"A01", "consent", "Fine", true}}}, list)
	list, err = l.AnswerList("C")
	require.NoError(t, err)
	assert.Nil(t, list)
	_, err = l.AnswerList("B")
	assert.ErrorContains(t, err, "some.answers:7")
}

func TestFaultyAnswerListsNameTheirLine(t *testing.T) {
	for text, place := range map[string]string{
		"# x\nlost A\n": ":2", "list A\nlost B\n": ":2", "list A\n\nlist A\n": ":3", "list \n": ":1",
	} {
		_, err := withAnswers(t, text).Answers()
		assert.ErrorContains(t, err, "some.answers"+place, text)
	}
}

func TestWhichCodesAnAnswerListMayLack(t *testing.T) {
	lists, err := withAnswers(t, "list A Titel\nlist B open Titel\nlist C open-numeric Titel\n").Answers()
	require.NoError(t, err)
	for name, want := range map[string][2]bool{"A": {false, false}, "B": {true, true}, "C": {true, false}} {
		assert.Equal(t, want, [2]bool{lists[name].MayLack("28"), lists[name].MayLack("Z28")}, name)
		assert.Equal(t, "Titel", lists[name].Title)
	}
}
