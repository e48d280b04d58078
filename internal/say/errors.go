package say

import "errors"

// Sayer is an error that has words for a user.
type Sayer interface {
	error
	Say() Text
}

type textError struct {
	text  Text
	cause error
}

func (e *textError) Error() string { return e.text.String() }
func (e *textError) Say() Text     { return e.text }
func (e *textError) Unwrap() error { return e.cause }

// Err is the text as an error, for a cause that may reach a user.
func (t Text) Err() error { return &textError{text: t} }

// Wrap is Err for a text that tells of another error, which becomes its parameter cause.
func (t Text) Wrap(cause error) error { return &textError{t.WithText("cause", Of(cause)), cause} }

// Of is what an error says. It is plain unless the error has words, and nothing has been added to them on its way.
func Of(err error) Text {
	if err == nil {
		return Text{}
	}
	if sayer, ok := errors.AsType[Sayer](err); ok && sayer.Error() == err.Error() {
		return sayer.Say()
	}
	return Plain(err.Error())
}
