package vorgang

import (
	"slices"
	"strings"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/process"
)

// Alias lets a request call a field by the name that the same thing has in all processes.
type Alias struct {
	Name string
	// For is the process's own name, which a Vorgang shows. It may be a path to a field of an object: liste.version.
	For string
	// Fits, if set, tells the values for which an example uses Name, where several names stand for one field.
	Fits func(value string) bool
	// Known says that the process reads Name itself. Such a request is only checked, so that its hash stays what it was.
	Known bool
}

// Aliases lists those of a process.
func (s *Service) Aliases(p *process.Process) []Alias { return s.row(p.Name).Aliases }

// own finds the field in a request. Of a list of objects, it is that of the first.
func (a Alias) own(data ahb.Data) (object ahb.Data, name string) {
	if outer, inner, nested := strings.Cut(a.For, "."); nested {
		return fields.Object(data, outer), inner
	}
	return data, a.For
}

// InOwnNames gives the data of a request, or a patch on it, the names of its process. Where two names of one thing
// disagree, that is a problem. Data without an alias is returned as it is.
func (s *Service) InOwnNames(p *process.Process, data ahb.Data, problems *InvalidError) ahb.Data {
	for _, a := range s.Aliases(p) {
		value, given := data[a.Name]
		if !given {
			continue
		}
		if !a.Known {
			data = fields.Omit(data, a.Name)
		}
		object, name := a.own(data)
		outer, _, _ := strings.Cut(a.For, ".")
		switch there := object[name]; {
		case !isBlank(there) && !isBlank(value) && !agrees(p.Sparte, value, there), object == nil && data[outer] != nil:
			problems.Add(DataField(a.Name), texts.T("field.contradicts_other_name").With("field", a.For))
		case a.Known, !isBlank(there):
		case object == nil:
			data[outer] = ahb.Data{name: value}
		default:
			object[name] = value
		}
	}
	return data
}

// ownPatch is InOwnNames for a correction. What that sets under one name goes under the other, which would contradict it.
func (s *Service) ownPatch(p *process.Process, patch ahb.Data, problems *InvalidError) ahb.Data {
	patch = s.InOwnNames(p, patch, problems)
	for _, a := range s.Aliases(p) {
		if a.Known && (patch[a.Name] != nil || patch[a.For] != nil) {
			patch = fields.Overlay(ahb.Data{a.Name: nil, a.For: nil}, patch)
		}
	}
	return patch
}

// hashed is data as a key's hash covers it: alike under either name, unless it contradicts itself.
func (s *Service) hashed(p *process.Process, data ahb.Data) ahb.Data {
	var problems InvalidError
	if own := s.InOwnNames(p, data, &problems); problems.OrNil() == nil {
		return own
	}
	return data
}

func isBlank(value any) bool {
	text, isText := value.(string)
	return value == nil || isText && strings.TrimSpace(text) == ""
}

// agrees reports whether two values say the same, however they are spelt. A list may hold more.
func agrees(sparte calendar.Sparte, value, there any) bool {
	a, isText := value.(string)
	b, bothText := there.(string)
	if list, isList := there.([]any); isList && isText {
		return len(list) == 0 || slices.ContainsFunc(list, func(entry any) bool { return agrees(sparte, value, entry) })
	}
	if !isText || !bothText {
		return fields.Within(value, there) && fields.Within(there, value)
	}
	first, err := sparte.ParseDay(a)
	second, _ := sparte.ParseDay(b)
	return strings.EqualFold(strings.TrimSpace(a), strings.TrimSpace(b)) || err == nil && first.Equal(second)
}

// asGiven names the wrong fields of a request as that did.
func (s *Service) asGiven(p *process.Process, given ahb.Data, problems []FieldError) {
	for _, a := range s.Aliases(p) {
		if object, name := a.own(given); given[a.Name] == nil || object[name] != nil {
			continue
		}
		for i, e := range problems {
			rest, found := strings.CutPrefix(strings.ReplaceAll(e.Field, "[0]", "")+".", DataField(a.For)+".")
			if found {
				problems[i].Field = strings.TrimSuffix(DataField(a.Name)+"."+rest, ".")
			}
		}
	}
}

// ShortExample is [Service.Example] under the names that all processes share.
func (s *Service) ShortExample(p *process.Process) *Request {
	r := s.Example(p)
	if r == nil {
		return nil
	}
	r.Data = fields.Clone(r.Data)
	for _, a := range s.Aliases(p) {
		object, name := a.own(r.Data)
		value := object[name]
		list, isList := value.([]any)
		if len(list) == 1 {
			value = list[0]
		}
		if text, _ := value.(string); value == nil || isList && len(list) != 1 || a.Fits != nil && !a.Fits(text) {
			continue
		}
		r.Data[a.Name] = value
		if delete(object, name); len(object) == 0 {
			delete(r.Data, strings.TrimSuffix(a.For, "."+name))
		}
	}
	return r
}

// AliasFields describes the names that a request may use beyond [Service.RequestFields].
func (s *Service) AliasFields(p *process.Process) (all []ahb.Field) {
	if len(s.Aliases(p)) == 0 {
		return nil
	}
	described := s.RequestFields(p)
	for _, a := range s.Aliases(p) {
		f := ahb.Field{Fields: described}
		for name := range strings.SplitSeq(a.For, ".") {
			if i := slices.IndexFunc(f.Fields, func(f ahb.Field) bool { return f.Name == name }); i >= 0 {
				f = f.Fields[i]
			} else {
				f = ahb.Field{}
			}
		}
		if f.Name, f.Path, f.List = a.Name, a.Name, false; !a.Known {
			all = append(all, f.Saying(texts.T("field.other_name_for").With("field", a.For)))
		}
	}
	return all
}
