package audit

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/marktid"
	"github.com/makoflow/makoflow/internal/sample"
)

func TestAConfirmationWithoutAnEndConfirmsNone(t *testing.T) {
	const start, end = "2027-03-01T05:00:00Z", "2027-06-01T04:00:00Z"
	id := marktid.MaLo("6000000001")
	for _, c := range []struct {
		confirmed ahb.Data
		want      []string
	}{
		{ahb.Data{"vertragsende": end, "bilanzierungsende": end, "transaktionsgrundergaenzung": "E03"}, nil},
		{nil, []string{"double_supplier SECOND by " + nb}},
	} {
		tr := &traffic{t: t}
		tr.send(november(2), lf, nb, "44001", "FIRST",
			ahb.Data{"marktlokationsId": id, "vertragsbeginn": start, "vertragsende": end, "transaktionsgrundergaenzung": "E03"})
		at := ahb.Data{"marktlokationsId": id, "terminMarktlokationsId": id, "vertragsbeginn": start}
		for name, value := range c.confirmed {
			at[name] = value
		}
		tr.answer(3, nb, lf, "44002", "FIRST", at)
		tr.send(november(4), otherLF, nb, "44001", "SECOND", ahb.Data{"marktlokationsId": id, "vertragsbeginn": end})
		tr.answer(5, nb, otherLF, "44002", "SECOND", ahb.Data{"marktlokationsId": id, "terminMarktlokationsId": id, "vertragsbeginn": end})

		findings, _ := summary(auditOf(t, tr.save(), november(30)))

		assert.Equal(t, c.want, findings)
	}
}

func TestAFailedReadingRejectsOnlyTheOldestOpenRequest(t *testing.T) {
	tr, at := &traffic{t: t}, ahb.Data{"messlokationsId": sample.MesslokationID(1)}
	tr.send(november(2), nb, sample.MeterOperator, "17004", "OLDEST", at)
	tr.send(november(3), nb, sample.MeterOperator, "17004", "NEXT", at)
	tr.send(november(4), sample.MeterOperator, nb, "21028", "1", at)

	_, statuses := summary(auditOf(t, tr.save(), time.Time{}))

	assert.Subset(t, statuses, map[string]string{"OLDEST": "rejected false", "NEXT": "awaiting_answer false"})
}
