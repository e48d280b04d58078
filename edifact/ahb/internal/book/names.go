package book

import (
	"regexp"
	"slices"
	"strings"
)

// Shape says how a variant appears in the data.
type Shape uint8

// The shapes.
const (
	Inline Shape = iota
	Object
	List
	Flag
)

// The names that stand beside the data.
const (
	PIDName            = "$pid"
	VorgangsnummerName = "$vorgangsnummer"
)

// Name is the name of a field.
type Name struct {
	Name string
	List bool
	// Member is set for "antwortstatus[].code": a field of the one object in a list.
	Member string
}

// Field says how an element appears in the data.
type Field struct {
	// Names holds one name, or one per component. It is empty for an element without a name.
	Names []Name
	// Values that are not shaped like Form go to Else.
	Form string
	Else Name
	// Yes and No are the codes of a boolean.
	Yes, No string
	Answer  bool
	// AnswerList is the element that names the list of an answer code.
	AnswerList *Element
	Default    string
	Counter    bool
	// Text says that the field is a text, although its format is numeric.
	Text bool
	// Choice says that the element has its name only in tables that permit several codes.
	Choice   bool
	Examples []string

	namesByPID    map[string]Name
	examplesByPID map[string][]string
}

// In returns the field as the table of pid has it.
func (f Field) In(pid string) Field {
	if name, ok := f.namesByPID[pid]; ok {
		f.Names, f.Form, f.Else = []Name{name}, "", Name{}
	}
	if examples, ok := f.examplesByPID[pid]; ok {
		f.Examples = slices.Concat(examples, f.Examples)
	}
	return f
}

// Is reports whether the field has that single name.
func (f *Field) Is(name string) bool { return len(f.Names) == 1 && f.Names[0].Name == name }

// nameFiles lists the files of names, each overriding those before it.
func (e *Edition) nameFiles() []string {
	if e.base == nil {
		return []string{e.Family + "/fields.names", e.file("names")}
	}
	return append(e.base.nameFiles(), e.file("names"))
}

func (e *Edition) readNames(s *Structure) error {
	for _, file := range e.nameFiles() {
		rows, err := e.Library.rows(file)
		if err != nil {
			return err
		}
		if err := nameMembers(s.Root, rows); err != nil {
			return err
		}
	}
	return nil
}

func nameMembers(group *Variant, rows []*row) error {
	for _, r := range rows {
		key, rest := r.key()
		for _, v := range group.Children {
			if v.Key != key || v.Opens() {
				continue
			}
			if len(rest) > 0 || len(r.cells) > 0 {
				if err := nameVariant(v, r, rest); err != nil {
					return err
				}
			}
			if err := nameMembers(v, r.children); err != nil {
				return err
			}
		}
	}
	return nil
}

func nameVariant(v *Variant, r *row, words []string) error {
	v.Name, v.Shape = "", Inline
	if v.namesByPID = nil; len(words) > 1 {
		v.namesByPID = map[string]Name{}
	}
	for options := strings.Join(words[min(1, len(words)):], " "); options != ""; {
		m := optionPattern.FindStringSubmatch(options)
		if m == nil || m[1] != "in" || !readNamesByPID(v.namesByPID, m[2]) {
			return r.errorf("want one name after the key")
		}
		options = options[len(m[0]):]
	}
	if len(words) > 0 && words[0] != "-" {
		v.Name, v.Shape = strings.TrimRight(words[0], "[]?"), Object
		if strings.HasSuffix(words[0], "[]") {
			v.Shape = List
		} else if strings.HasSuffix(words[0], "?") {
			v.Shape = Flag
		}
	}
	segment := v.First()
	for _, e := range segment.Elements {
		e.Field = Field{}
	}
	for _, cell := range r.cells {
		id, rest, _ := strings.Cut(cell, " ")
		if e := segment.Element(id); e != nil {
			if err := e.readField(r, rest); err != nil {
				return err
			}
		}
	}
	return nil
}

func parseName(text string) Name {
	if name, member, ok := strings.Cut(text, "[]."); ok {
		return Name{Name: name, Member: member}
	}
	name, list := strings.CutSuffix(text, "[]")
	return Name{Name: name, List: list}
}

var (
	optionPattern  = regexp.MustCompile(`^\s*([a-z]+)(?:\(([^)]*)\))?`)
	examplePattern = regexp.MustCompile(`^([0-9]{5}(?:, ?[0-9]{5})*|[a-z]+(?:-[a-z0-9]+)+): (.*)$`)
)

func (e *Element) readField(r *row, text string) error {
	f := &e.Field
	text, examples, _ := strings.Cut(" "+text, " e.g. ")
	f.readExamples(examples)
	names, options, _ := strings.Cut(strings.TrimSpace(text), " ")
	if names != "" && names != "-" {
		for name := range strings.SplitSeq(names, ",") {
			f.Names = append(f.Names, parseName(name))
		}
		// Editions differ in how many components they use.
		f.Names = f.Names[:min(len(f.Names), e.Span)]
	}
	for options != "" {
		m := optionPattern.FindStringSubmatch(options)
		if m == nil || !e.setOption(m[1], m[2]) {
			return r.errorf("cannot read the option %q", options)
		}
		options = options[len(m[0]):]
	}
	if (f.Form == "") != (f.Else.Name == "") {
		return r.errorf("if and else belong together")
	}
	return nil
}

func (f *Field) readExamples(text string) {
	if text == "" {
		return
	}
	f.examplesByPID = map[string][]string{}
	for example := range strings.SplitSeq(text, " ; ") {
		m := examplePattern.FindStringSubmatch(example)
		if m == nil {
			f.Examples = append(f.Examples, example)
			continue
		}
		for pid := range strings.SplitSeq(m[1], ",") {
			pid = strings.TrimSpace(pid)
			f.examplesByPID[pid] = append(f.examplesByPID[pid], m[2])
		}
	}
}

func (e *Element) setOption(option, argument string) bool {
	f := &e.Field
	switch option {
	case "bool":
		f.Yes, f.No, _ = strings.Cut(strings.ReplaceAll(argument, " ", ""), ",")
	case "if":
		f.Form = argument
	case "else":
		f.Else = parseName(argument)
	case "answer":
		f.Answer, f.AnswerList = true, e.Segment.Element(argument)
	case "default":
		f.Default = argument
	case "counter":
		f.Counter = true
	case "text":
		f.Text = true
	case "choice":
		f.Choice = true
	case "in":
		if f.namesByPID == nil {
			f.namesByPID = map[string]Name{}
		}
		return readNamesByPID(f.namesByPID, argument)
	default:
		return false
	}
	return true
}

// readNamesByPID reads the argument of in(PID… name).
func readNamesByPID(names map[string]Name, argument string) bool {
	words := strings.Fields(strings.ReplaceAll(argument, ",", " "))
	if len(words) < 2 {
		return false
	}
	for _, pid := range words[:len(words)-1] {
		names[pid] = parseName(words[len(words)-1])
	}
	return true
}

// NameIn returns the name and shape of v in the table of pid.
func (v *Variant) NameIn(pid string) (string, Shape) {
	switch name, ok := v.namesByPID[pid]; {
	case !ok:
		return v.Name, v.Shape
	case name.List:
		return name.Name, List
	default:
		return name.Name, Object
	}
}

// Nests reports whether a variant of that shape has an object of its own.
func (s Shape) Nests() bool { return s == Object || s == List }
