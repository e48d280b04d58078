package api_test

import (
	"bytes"
	"fmt"
	"net/http"
	"net/url"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/dev/testkernel"
	"github.com/makoflow/makoflow/internal/family/geligas"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/reading"
	"github.com/makoflow/makoflow/internal/sample"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

const powerOutsider = "9900123400007"

type messagePage struct {
	Items []vorgang.MessageView
	Next  *string
}

func (f front) messagesOf(file *store.Interchange, query string) messagePage {
	return decode[messagePage](f, f.get("/v1/interchanges/"+file.ID.String()+"/messages"+query))
}

// numbered builds a file with so many examples of a table, under the numbers N0, N1 and so on.
func (f front) numbered(from, to, pid string, n int) []byte {
	data, message := f.TableExample(pid, nil), ahb.Message{}
	for i := range n {
		message.Vorgaenge = append(message.Vorgaenge, ahb.Vorgang{PID: pid, Vorgangsnummer: "N" + strconv.Itoa(i), Data: data})
	}
	return f.Build(from, to, message)
}

// spoil changes the first occurrence of a text after a mark.
func (f front) spoil(content []byte, after, old, with string) []byte {
	before, rest, _ := bytes.Cut(content, []byte(after))
	require.Contains(f.T, string(rest), old)
	return fmt.Appendf(nil, "%s%s%s", before, after, bytes.Replace(rest, []byte(old), []byte(with), 1))
}

// told lists our APERAKs on a file, each as its codes and the Vorgang that it names, with TN where it does so by RFF+TN.
func (f front) told(file *store.Interchange) (all []string) {
	for _, m := range f.Sent(process.AperakAccepted, process.AperakError) {
		if a := process.ReadAperak(m.Data)[0]; a.Reference == file.Reference && a.Vorgangsnummer != "" {
			all = append(all, fmt.Sprint(a.Codes, " TN ", a.Vorgangsnummer))
		} else if a.Reference == file.Reference {
			all = append(all, fmt.Sprint(a.Codes, " ", a.DocumentNumber))
		}
	}
	return all
}

func TestAMessageWithoutAProcessIsAcknowledgedByItsSparteAndType(t *testing.T) {
	t.Parallel()
	f := start(t)
	for _, c := range []struct {
		from, to, pid string
		count         int
		old, with     string // in the Vorgang N1
		want          []string
	}{
		{powerOutsider, sample.PowerGridOperator, "23001", 3, "STS+Z06+Z11", "STS+Z06+Z09",
			[]string{"[] TN N0", "[Z39] TN N1", "[] TN N2"}},
		{sample.Outsider, sample.GridOperator, "33001", 1, "", "", nil},
		{powerOutsider, sample.PowerSupplier, "31009", 3, "IMD++MSB", "IMD++WIM", []string{"[] N0", "[Z39] N1", "[] N2"}},
		{powerOutsider, sample.PowerSupplier, "55016", 3, "STS+7++E03", "STS+7++E01", []string{"[] TN N0", "[Z39] TN N1", "[] TN N2"}},
		{powerOutsider, sample.PowerSupplier, "25001", 2, "", "", []string{"[] TN N0", "[] TN N1"}},
		{powerOutsider, sample.PowerSupplier, "37001", 1, "", "", []string{"[] N0"}},
		{powerOutsider, sample.PowerGridOperator, "33003", 1, "", "", []string{"[] N0"}},
	} {
		content := f.numbered(c.from, c.to, c.pid, c.count)
		if c.old != "" {
			content = f.spoil(content, "+N1", c.old, c.with)
		}
		file := f.HandIn(content)
		assert.Equal(t, c.want, f.told(file), c.pid)
		assert.Equal(t, c.from == sample.Outsider, file.Contrl != nil, "%s: only gas has a CONTRL for a sound file", c.pid)
		assert.Equal(t, store.AttentionNoProcess, file.Attention, c.pid)
		shown := f.messagesOf(file, "").Items
		require.Len(t, shown, c.count, c.pid)
		for i, m := range shown {
			assert.Equal(t, c.old != "" && i == 1, m.State == store.MessageRefused, c.pid)
			assert.Equal(t, c.from, fields.Text(m.Data, fields.Absender, fields.ID))
			for _, language := range []string{"de", "en"} {
				page := f.callIn(language, http.MethodGet, "/files/"+file.ID.String()+"/messages/"+m.ID.String(), "")
				require.Equal(t, http.StatusOK, page.Code)
				assert.NotContains(t, page.Body.String(), "‹", c.pid)
				assert.Equal(t, m.State == store.MessageRefused, strings.Contains(page.Body.String(), "Z39</span>"), c.pid)
			}
		}
	}
}

func TestAFileOfManyInvoicesIsTakenInOnceAndAcknowledgedInFewFiles(t *testing.T) {
	t.Parallel()
	const count = 450
	f := start(t)
	file := f.Receive(f.spoil(f.numbered(powerOutsider, sample.PowerSupplier, "31009", count), "+N333", "IMD++MSB", "IMD++WIM"))
	f.Exec(`CREATE FUNCTION fail() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN RAISE ''no''; END';
		CREATE TRIGGER fail BEFORE INSERT ON messages FOR EACH ROW WHEN (NEW.vorgangsnummer = 'N250') EXECUTE FUNCTION fail()`)
	reader := reading.Reader{Service: f.Service}
	file, err := reader.Acknowledge(t.Context(), file)
	require.NoError(t, err)
	_, err = reader.Match(t.Context(), file)
	require.Error(t, err)
	assert.Len(t, f.messagesOf(file, "?limit=1000").Items, count-1, "its neighbours go on")

	f.Exec("DROP TRIGGER fail ON messages")
	require.Equal(t, store.InterchangeProcessed, f.Read(file).Status)
	assert.Len(t, f.SealFiles(), 2, "one for each kind of APERAK")
	assert.Len(t, f.told(file), count)

	numbers := map[string]bool{}
	for page := f.messagesOf(file, ""); ; page = f.messagesOf(file, "?cursor="+*page.Next) {
		for _, m := range page.Items {
			numbers[m.Vorgangsnummer] = true
		}
		if page.Next == nil {
			break
		}
	}
	assert.Len(t, numbers, count)
	refused := f.messagesOf(file, "?state=refused").Items
	require.Len(t, refused, 1)
	assert.Equal(t, "rechnungstyp", refused[0].Findings[0].Field)
	assert.NotContains(t, f.get("/files/"+file.ID.String()), refused[0].ID.String())
	assert.Contains(t, f.get("/files/"+file.ID.String()+"?only=refused"), refused[0].ID.String())

	require.Equal(t, http.StatusAccepted, f.call("POST", "/v1/interchanges/"+file.ID.String()+"/reprocess", "").Code)
	f.Read(file)
	assert.Len(t, f.told(file), count, "the partner has been told all of it")
}

func TestALongAdviceIsShownAPartAtATime(t *testing.T) {
	t.Parallel()
	f := start(t)
	data := f.TableExample("33001", nil)
	var positions []ahb.Data
	for i := range 120 {
		number := ahb.Data{"rechnungsnummer": fmt.Sprintf("RE-%d-", i)}
		positions = append(positions, fields.Patch(fields.Object(data, "avispositionen"), number))
	}
	data["avispositionen"] = fields.List(positions...)
	file := f.HandIn(f.Compose(powerOutsider, sample.PowerGridOperator, "33001", data))
	m := f.messagesOf(file, "").Items[0]
	assert.Len(t, m.Data["avispositionen"], 120)
	path := "/files/" + file.ID.String() + "/messages/" + m.ID.String()
	assert.Equal(t, 50, strings.Count(f.get(path), "RE-"))
	last := f.get(path + "?from=100")
	assert.Equal(t, 20, strings.Count(last, "RE-"))
	assert.Contains(t, last, "RE-119-")
	assert.NotContains(t, last, `id="next"`)

	other := f.HandIn(f.numbered(sample.Outsider, sample.Supplier, "31001", 1))
	assert.Equal(t, http.StatusNotFound, f.call("GET", "/files/"+other.ID.String()+"/messages/"+m.ID.String(), "").Code)
}

func TestAMessageThatWasStoredWithoutABookStillOpens(t *testing.T) {
	t.Parallel()
	f := start(t)
	file := f.HandIn(f.spoil(f.numbered(sample.Outsider, sample.Supplier, "31001", 1), "UNH", ":2.8e'", ":2.8d'"))
	f.Exec("UPDATE messages SET version = '2.8e', dated_at = NULL WHERE type = 'INVOIC'") // as before there was one for that version
	m := f.messagesOf(file, "").Items[0]
	assert.Empty(t, m.Data)
	assert.NotNil(t, m.Deadline)
	assert.Contains(t, f.get("/files/"+file.ID.String()+"/messages/"+m.ID.String()), `id="unchecked"`)
}

func TestALoweredRuleRefusesNothing(t *testing.T) {
	t.Parallel()
	f := start(t, testkernel.Config(func(c *config.Config) {
		c.Rules.WarnOnly = []config.WarnRule{
			{Book: "INVOIC", PID: "31009", Segment: "IMD"}, {Book: "UTILMD G1.2", PID: "44016", Segment: "STS+7"},
		}
	}))
	content := f.spoil(f.numbered(powerOutsider, sample.PowerSupplier, "31009", 1), "+N0", "IMD++MSB", "IMD++WIM")
	file := f.HandIn(content)
	assert.Equal(t, []string{"[] N0"}, f.told(file))
	m := f.messagesOf(file, "").Items[0]
	assert.Equal(t, store.MessageNoProcess, m.State)
	assert.Equal(t, ahb.ByConfiguration, m.Findings[0].Lowered)
	pasted := url.Values{"text": {strings.ToValidUTF8(string(content), "a")}}
	assert.Contains(t, f.call("POST", "/check", pasted.Encode()).Body.String(), "standing confirmed")

	request := f.Example(geligas.Kuendigung, ahb.Data{"transaktionsgrund": "E01"})
	response := f.call("POST", "/v1/processes/kuendigung?dryRun=true", f.encode(request))
	require.Equal(t, http.StatusOK, response.Code, response.Body)
	assert.Contains(t, response.Body.String(), "lowered.finding")
	assert.Contains(t, response.Body.String(), "STS+7++E01")
}

func TestAMessageBetweenOtherRolesIsKeptWithAWarning(t *testing.T) {
	t.Parallel()
	f := start(t)
	for to, warnings := range map[string]int{sample.PowerSupplier: 1, sample.PowerGridOperator: 0} {
		m := f.messagesOf(f.HandIn(f.numbered(powerOutsider, to, "55001", 1)), "").Items[0]
		assert.Equal(t, store.MessageNoProcess, m.State)
		require.Len(t, m.Findings, warnings)
		if warnings > 0 {
			assert.Contains(t, m.Findings[0].Text, "meant for LF → NB")
		}
	}
}

func TestAMessagesPageWordsItsFieldsByTheirMeaning(t *testing.T) {
	t.Parallel()
	f := start(t)
	for _, c := range []struct {
		pid       string
		patch     ahb.Data
		want, not string
	}{
		{"55002", nil, "Ergänzung zum Transaktionsgrund", "Grund des Lieferendes"},
		{"37001", nil, "Wochentag", "Segmentkennung"},
		{"31009", ahb.Data{"absender": ahb.Data{"name1": "Stadtwerke Musterstadt-Oberhausen Netz GmbH"}}, "Firma, Fortsetzung", "Vorname"},
	} {
		vorgaenge := []ahb.Vorgang{{PID: c.pid, Vorgangsnummer: "N" + c.pid, Data: f.TableExample(c.pid, c.patch)}}
		file := f.HandIn(f.Build(powerOutsider, sample.PowerSupplier, ahb.Message{Vorgaenge: vorgaenge}))
		path := "/files/" + file.ID.String() + "/messages/" + f.messagesOf(file, "").Items[0].ID.String()
		page := f.callIn("de", http.MethodGet, path, "").Body.String()
		assert.Contains(t, page, c.want)
		assert.NotContains(t, page, c.not)
	}
}
