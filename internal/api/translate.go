package api

import (
	"iter"
	"net/http"
	"reflect"
	"sync"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/say"
)

// negotiate chooses the language of an answer, and says so in its header.
func negotiate(out http.ResponseWriter, r *http.Request) say.Language {
	language := say.English
	if header := r.Header.Get("Accept-Language"); header != "" && say.Accepted(header) == say.German {
		language = say.German
	}
	out.Header().Set("Content-Language", string(language))
	out.Header().Set("Vary", "Accept-Language")
	return language
}

// translated is a body with all its sentences in that language. Views are made in English, and may share their parts with
// the catalogue or a cache, so it copies what it changes.
func translated[T any](body T, language say.Language) T {
	if language == say.English {
		return body
	}
	own := body
	translate(reflect.ValueOf(&own).Elem(), say.Voice{Language: language})
	return own
}

// eachTranslated is translated for a stream.
func eachTranslated[T any](all iter.Seq2[T, error], language say.Language) iter.Seq2[T, error] {
	return func(yield func(T, error) bool) {
		all(func(item T, err error) bool { return yield(translated(item, language), err) })
	}
}

// translate changes v itself, and replaces what v refers to.
func translate(v reflect.Value, voice say.Voice) {
	p := planOf(v.Type())
	if !p.speaks || v.IsZero() {
		return
	}
	switch v.Kind() {
	case reflect.Pointer:
		v.Set(translatedCopy(v.Elem(), voice).Addr())
	case reflect.Slice:
		v.Set(reflect.AppendSlice(reflect.MakeSlice(v.Type(), 0, v.Len()), v))
		fallthrough
	case reflect.Array:
		for i := range v.Len() {
			translate(v.Index(i), voice)
		}
	case reflect.Map:
		own := reflect.MakeMapWithSize(v.Type(), v.Len())
		for key, item := range v.Seq2() {
			own.SetMapIndex(key, translatedCopy(item, voice))
		}
		v.Set(own)
	case reflect.Struct:
		for _, i := range p.fields {
			translate(v.Field(i), voice)
		}
	}
	if p.own.IsValid() {
		v.Set(p.own.Call([]reflect.Value{v, reflect.ValueOf(voice)})[0])
	}
}

func translatedCopy(v reflect.Value, voice say.Voice) reflect.Value {
	own := reflect.New(v.Type()).Elem()
	own.Set(v)
	translate(own, voice)
	return own
}

// plan says where a type has sentences.
type plan struct {
	speaks bool          // it has any, however deep
	fields []int         // those of a struct that have any
	own    reflect.Value // the function that translates those of the type itself
}

var plans sync.Map // by reflect.Type

func planOf(t reflect.Type) *plan {
	if known, ok := plans.Load(t); ok {
		return known.(*plan)
	}
	p := &plan{speaks: speaks(t, map[reflect.Type]bool{}), own: translatorOf(t)}
	for _, f := range shownFields(t) {
		if speaks(f.Type, map[reflect.Type]bool{}) {
			p.fields = append(p.fields, f.Index[0])
		}
	}
	plans.Store(t, p)
	return p
}

func speaks(t reflect.Type, seen map[reflect.Type]bool) bool {
	if seen[t] {
		return false
	}
	if seen[t] = true; translatorOf(t).IsValid() {
		return true
	}
	for _, part := range partsOf(t) {
		if speaks(part, seen) {
			return true
		}
	}
	return false
}

// translatorOf is a type's method Translated(say.Voice) T, or zero. One that it has from an embedded type does not count.
func translatorOf(t reflect.Type) reflect.Value {
	if t == reflect.TypeFor[ahb.Finding]() {
		return reflect.ValueOf(translatedFinding)
	}
	if method, ok := t.MethodByName("Translated"); ok && t.Kind() != reflect.Interface && method.Type.Out(0) == t {
		return method.Func
	}
	return reflect.Value{}
}

func translatedFinding(f ahb.Finding, voice say.Voice) ahb.Finding {
	f.Text = voice.Say(f.Said())
	return f
}

// partsOf lists the types that lie directly inside one. What an interface holds is data, and has no sentences.
func partsOf(t reflect.Type) (parts []reflect.Type) {
	switch t.Kind() {
	case reflect.Pointer, reflect.Slice, reflect.Array, reflect.Map:
		return []reflect.Type{t.Elem()}
	}
	for _, f := range shownFields(t) {
		parts = append(parts, f.Type)
	}
	return parts
}

// shownFields lists those of a struct that reach its JSON.
func shownFields(t reflect.Type) (shown []reflect.StructField) {
	if t.Kind() != reflect.Struct {
		return nil
	}
	for f := range t.Fields() {
		if (f.IsExported() || f.Anonymous) && f.Tag.Get("json") != "-" {
			shown = append(shown, f)
		}
	}
	return shown
}
