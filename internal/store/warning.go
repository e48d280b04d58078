package store

import "github.com/makoflow/makoflow/internal/say"

// Warning is something that did not stop the Vorgang but that its user should know.
type Warning struct {
	Field   string `json:"field,omitempty"`
	Message string `json:"message"`
	say.Key
}

// NewWarning makes one about a field, or about the whole if that is empty.
func NewWarning(field string, text say.Text) Warning {
	return Warning{field, text.String(), text.Key()}
}

// Said is its message.
func (w Warning) Said() say.Text { return say.Stored(w.Key, w.Message) }

// Is reports whether it has the code of this text. One that was stored without a code must have its English.
func (w Warning) Is(text say.Text) bool {
	if code := w.Said().Code(); code != "" {
		return code == text.Code()
	}
	return w.Message == text.String()
}

// Repeats reports whether it says the same of the same field. It goes by the English, which an older warning has too.
func (w Warning) Repeats(other Warning) bool {
	return w.Field == other.Field && w.Message == other.Message
}

// Shown is the warning with a code, also where it was stored without one.
func (w Warning) Shown() Warning {
	w.Key = w.Or(say.PlainCode)
	return w
}

// Translated is the warning in that voice.
func (w Warning) Translated(v say.Voice) Warning {
	w.Message, w.Field = v.Say(w.Said()), v.Place(w.Field)
	return w
}
