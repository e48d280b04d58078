package mapping

import (
	"bytes"
	"encoding/json"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/makoflow/makoflow/edifact"
	"github.com/makoflow/makoflow/edifact/ahb/internal/book"
	"github.com/makoflow/makoflow/edifact/ahb/internal/check"
)

// surplus is an entry of the field "surplus": a whole segment that stands after
// another, or one component of a segment. That other segment is named by its
// path, followed by "[n]" if it is not the first of its variant.
type surplus struct {
	After    string     `json:"after"`
	Tag      string     `json:"tag"`
	Elements [][]string `json:"elements"`

	In string `json:"in"`
	// Position is "element.component", from 0.
	Position string `json:"position"`
	Value    string `json:"value"`
}

func anchor(v *book.Variant, index int) string {
	if index == 0 {
		return v.Path()
	}
	return fmt.Sprintf("%s[%d]", v.Path(), index)
}

func (r *Reader) keep(key string, entry Map) {
	data := r.Head
	if r.last != nil {
		entry[key] = anchor(r.last, r.stored[r.last.ID]-1)
	}
	if r.last == nil || !r.last.Head {
		data = r.Vorgang
	}
	list, _ := data[SurplusName].([]any)
	data[SurplusName] = append(list, entry)
}

func (r *Reader) keepSegment(tag string, elements [][]string) {
	outer := make([]any, len(elements))
	for e, components := range elements {
		inner := make([]any, len(components))
		for k, v := range components {
			inner[k] = v
		}
		outer[e] = inner
	}
	r.keep("after", Map{"tag": tag, "elements": outer})
}

func (r *Reader) keepComponent(element, component int, v string) {
	r.keep("in", Map{"position": fmt.Sprintf("%d.%d", element, component), "value": v})
}

func readSurplus(v any) (entries []surplus, err error) {
	text, err := json.Marshal(v)
	if err == nil {
		decoder := json.NewDecoder(bytes.NewReader(text))
		decoder.DisallowUnknownFields()
		err = decoder.Decode(&entries)
	}
	if err != nil {
		return nil, texts.T("surplus.not_a_list").Err()
	}
	for _, s := range entries {
		if err := s.check(); err != nil {
			return nil, err
		}
	}
	return entries, nil
}

func (s *surplus) position() (element, component int, ok bool) {
	const highest = 99
	e, k, _ := strings.Cut(s.Position, ".")
	element, errE := strconv.Atoi(e)
	component, errK := strconv.Atoi(k)
	return element, component, errE == nil && errK == nil && min(element, component) >= 0 && max(element, component) <= highest
}

func (s *surplus) check() error {
	if _, _, ok := s.position(); s.Tag == "" && (!ok || s.In == "UNB" || s.In == "UNH") {
		return texts.T("surplus.no_place").Err()
	}
	if s.Tag != "" && (edifact.TagOf(s.Tag) == 0 || strings.HasPrefix(s.Tag, "UN") && s.Tag != "UNS") {
		return texts.T("surplus.wrong_tag").Err()
	}
	text := strings.Join(slices.Concat(s.Elements...), "") + s.Value
	if clean, _, err := edifact.Transliterate(text); err != nil || clean != text {
		return texts.T("surplus.wrong_character").Err()
	}
	if len(text)+len(slices.Concat(s.Elements...))+len(s.Elements) > edifact.MaxSegmentSize/4 {
		return texts.T("surplus.too_long").Err()
	}
	return nil
}

// withSurplus puts the entries back among the segments.
func withSurplus(segments []Segment, entries []surplus) (out []Segment, homeless bool) {
	byAnchor := map[string][]surplus{}
	for _, s := range entries {
		byAnchor[s.After+s.In] = append(byAnchor[s.After+s.In], s)
	}
	counts := map[*book.Variant]int{}
	for _, segment := range segments {
		at, key := len(out), anchor(segment.Variant, counts[segment.Variant])
		out = append(out, segment)
		counts[segment.Variant]++
		for _, s := range byAnchor[key] {
			if element, component, _ := s.position(); s.Tag == "" {
				out[at].Elements = check.Put(out[at].Elements, element, component, s.Value)
			} else {
				out = append(out, Segment{Built: check.Built{Tag: s.Tag, Elements: s.Elements}, Head: segment.Head})
			}
		}
		delete(byAnchor, key)
	}
	return out, len(byAnchor) > 0
}
