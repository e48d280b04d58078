package mscons

import (
	"cmp"
	"strings"

	"github.com/makoflow/makoflow/edifact"
)

// Quote is what an APERAK repeats of a fault: the segment's name in the MIG, the segment, and the faulty value.
type Quote struct{ Label, Source, Value string }

// labels has the names of the segments in which the reader finds faults of its own.
var labels = map[string]string{
	"PIA": "Produktidentifikation", "QTY": "Mengenangaben", "DTM+137": "Nachrichtendatum", "DTM+293": "Versionsangabe",
	"DTM+163": "Beginn Messperiode", "DTM+164": "Ende Messperiode", "DTM+9": "Ablesedatum", "DTM+7": "Nutzungszeitpunkt",
	"DTM+60": "Ausführungs- / Änderungszeitpunkt", "DTM+306": "Leistungsperiode", "DTM+492": "Bilanzierungsmonat",
	"DTM+157": "Gültigkeit, Beginndatum Profilschar",
}

// Quote describes a fault. It must be called while OnFault has that fault.
func (r *Reader) Quote(fault *edifact.Error) Quote {
	s := r.segment
	if s == nil || s.Number != fault.Segment { // the periods of a value are judged after its last segment
		v := r.last
		return Quote{labels["QTY"], strings.TrimSuffix("QTY+"+v.Status+":"+v.Quantity+":"+v.Unit, ":"), v.Quantity}
	}
	tag := s.Tag.String()
	return Quote{cmp.Or(labels[tag], labels[tag+"+"+s.Text(0, 0)]), s.String(), s.Text(fault.Element-1, max(fault.Component-1, 0))}
}
