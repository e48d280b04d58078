package upgrade

import (
	"fmt"
	"strings"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"go.temporal.io/sdk/client"
)

// Of the market that dev hosts.
const (
	supplier      = "9800000000013"
	gridOperator  = "9800000000021"
	oldSupplier   = "9800000000039"
	meterOperator = "9800000000047"
	outsider      = "9800000000097"

	powerGridOperator = "9900000000110"

	suppliedLocation = "51238696781"
	unknownLocation  = "50000000013"
)

// far is the day on which things take effect, so that no lead time runs out under a fixture.
const far = "2060-01-01"

// manual lists the processes that would not wait for a person by themselves.
var manual = []string{
	"storno", "ersatzversorgung", "aenderung-lf", "aenderung-nb", "aenderung-nb-an-msb", "aenderung-geraete-an-lf",
	"anfrage-geraete-an-msb", "netzbetreiberwechsel-marktlokation-aktualisierung", "lieferantenclearingliste", "mabis-zp-aktivierung",
}

// longDeadlines get the four years that a rule can have at most. Each scene must end the same way after that.
var longDeadlines = []string{
	"anmeldung.answer", "abmeldeanfrage.answer", "kuendigung.answer", "storno.answer", "ersatzversorgung.answer",
	"msb-kuendigung.answer", "sperranfrage.answer", "sperrauftrag.result",
	"aenderung-lf.answer", "aenderung-nb.answer", "aenderung-nb-an-msb.answer", "aenderung-geraete-an-lf.answer",
	"netzbetreiberwechsel-marktlokation-aktualisierung.answer", "lieferantenclearingliste.correction",
	"mabis-zp-aktivierung.answer", "werte-anfrage.answer",
}

// scenes play at once, each at locations of its own. Fixtures know their names and roles, so those stay.
var scenes = map[string]scene{
	"Anmeldung that waits for its Abmeldeanfrage": {
		leave: func(s *stage) {
			body := s.example("anmeldung", data{"marktlokationsId": suppliedLocation, "vertragsbeginn": far})
			sent := s.vorgang(s.sendOnce(keyed("anmeldung", post(s.t, "/v1/processes/anmeldung", body)), "Erika", "Erna")[0])
			s.keep("Anmeldung", sent, awaitingAnswer, confirmed)
			received := s.received(sent)
			s.keep("Anmeldung received", received, awaitingAnswer, confirmed)
			s.keepAsked("Abmeldeanfrage", s.legs(received.ID, "abmeldeanfrage")[0], confirmed)
		},
		finish: confirms("Abmeldeanfrage received"),
		check: func(s *stage) {
			s.checkHolder(s.kept("Anmeldung"), "LF", supplier)
			s.checkHolder(s.kept("Anmeldung received"), "LF", supplier)
		},
	},
	"Lieferantenwechsel in its first leg": {
		leave: func(s *stage) {
			wechsel := s.beginExample("lieferantenwechsel", data{"vertragsbeginn": far})
			s.keepAsked("Kündigung", s.legs(wechsel.ID, "kuendigung")[0], confirmed)
			s.keep("Wechsel", wechsel, awaitingAnswer, confirmed)
		},
		finish: confirms("Kündigung received"),
		check: func(s *stage) {
			assert.Equal(s.t, supplier, s.location(gridOperator, s.kept("Wechsel").Location).Holders["LF"])
		},
	},
	"Storno under way": {
		leave: func(s *stage) {
			sent := s.beginExample("kuendigung", data{"vertragsende": far})
			s.keepAsked("Kündigung", sent, cancelled)
			s.storno(sent.ID)
			s.keepAsked("Storno", s.legs(sent.ID, "storno")[0], confirmed)
		},
		finish: confirms("Storno received"),
		check:  func(s *stage) { s.checkHolder(s.kept("Kündigung received"), "LF", oldSupplier) },
	},
	"held back until after the upgrade": {
		leave: func(s *stage) {
			body := s.example("anmeldung", data{"vertragsbeginn": far})
			body.NotBefore = s.soon
			s.keep("Anmeldung", s.begin("anmeldung", body), pending, confirmed)
		},
		check: func(s *stage) { s.checkHolder(s.kept("Anmeldung"), "LF", supplier) },
	},
	"held back and then cancelled": {
		leave: func(s *stage) {
			body := s.toOutsider("50000000021")
			body.NotBefore = time.Date(2059, time.June, 1, 0, 0, 0, 0, time.UTC)
			s.keep("Anmeldung", s.begin("anmeldung", body), pending, cancelled)
		},
		finish: func(s *stage) { s.storno(s.kept("Anmeldung").ID) },
		check:  func(s *stage) { assert.Zero(s.t, s.timesSent(s.kept("Anmeldung"))) },
	},
	"outside partner that answers during and after the upgrade": {
		leave: func(s *stage) {
			s.keep("during", s.begin("anmeldung", s.toOutsider("50000000039")), awaitingAnswer, rejected)
			s.keep("after", s.begin("anmeldung", s.toOutsider("50000000047")), awaitingAnswer, rejected)
		},
		meanwhile: func(s *stage) { s.outsiderRejects(s.kept("during")) },
		finish:    func(s *stage) { s.outsiderRejects(s.kept("after")) },
		check: func(s *stage) {
			assert.Equal(s.t, 1, s.timesSent(s.kept("during")))
			assert.Equal(s.t, 1, s.timesSent(s.kept("after")))
		},
	},
	"Ersatzversorgung": {
		leave: func(s *stage) {
			s.keepAsked("offer", s.beginExample("ersatzversorgung", data{"vertragsbeginn": far}), confirmed)
		},
		finish: confirms("offer received"),
		check:  func(s *stage) { s.checkHolder(s.kept("offer"), "LF", oldSupplier) },
	},
	"Lieferantenausfall that is held back": {
		leave: func(s *stage) {
			body := s.example("lieferantenausfall", data{"vertragsbeginn": far})
			body.ExternalID, body.NotBefore = "failure", s.soon
			s.keep("Ausfall", s.begin("lieferantenausfall", body), pending, completed)
		},
		check: func(s *stage) {
			offers := call[page[vorgang]](s.t, s.dev, get("/v1/vorgaenge?externalId=failure&process=ersatzversorgung")).Items
			require.NotEmpty(s.t, offers)
			s.confirmAll(offers)
			for _, offer := range offers {
				assert.Equal(s.t, oldSupplier, s.location(gridOperator, offer.Location).Holders["LF"])
			}
		},
	},
	"upload of many and their bulk replay": {
		leave: func(s *stage) {
			row := gridOperator + "," + unknownLocation + "," + far + ",E03,true,Müßiggang,Erika,Feldweg,1,54321,Nirgendwo"
			ids := s.sendOnce(upload("/v1/processes/anmeldung/bulk",
				"externalId,receiver,MaLo-ID,Lieferbeginn,transaktionsgrund,haushaltskunde,Nachname,Vorname,Straße,Hausnummer,PLZ,Ort",
				"row-1,"+row), "Erika", "Erna")
			s.awaitStatus("the row", ids[0], rejected)
			correction := data{"vorgaenge": ids, "receiver": outsider, "data": data{"bemerkung": "Elke"}}
			bulk := s.sendOnce(keyed("replay", post(s.t, "/v1/replays", correction)), "Elke", "Erna")[0]
			var results []struct{ ReplayID string }
			s.await(s.t, func() string {
				results = call[struct{ Results []struct{ ReplayID string } }](s.t, s.dev, get("/v1/replays/"+bulk)).Results
				if results[0].ReplayID == "" {
					return "the row has not been replayed"
				}
				return ""
			})
			s.keep("replay", s.vorgang(results[0].ReplayID), awaitingAnswer, rejected)
		},
		finish: func(s *stage) { s.outsiderRejects(s.kept("replay")) },
	},

	"Kündigung of a meter operator": {
		leave: func(s *stage) {
			changes := data{"vertragsende": far, "messlokationsId": s.example("msb-scheitern", nil).Data["messlokationsId"]}
			s.keepAsked("Kündigung", s.beginExample("msb-kuendigung", changes), confirmed)
		},
		finish: confirms("Kündigung received"),
	},
	"Beginn of a meter operator that waits for its report": {
		leave: func(s *stage) {
			body := s.example("msb-anmeldung", data{"leistungsbeginn": far})
			delete(body.Data, "vertragsbeginn") // its other name, which earlier releases lack
			sent := s.begin("msb-anmeldung", body)
			s.keep("Beginn", sent, confirmed, confirmed)
			s.keep("Beginn received", s.received(sent), confirmed, confirmed)
		},
		finish: func(s *stage) {
			v := s.kept("Beginn")
			report := s.begin("msb-erfolg", start{Party: v.Party, Data: data{"messlokationsId": v.Location}})
			s.awaitStatus("the report", report.ID, confirmed)
		},
		check: func(s *stage) {
			s.checkHolder(s.kept("Beginn"), "MSB", s.kept("Beginn").Party)
			s.checkHolder(s.kept("Beginn received"), "MSB", s.kept("Beginn").Party)
		},
	},
	"Ende of a meter operator that waits for a successor": {
		leave: func(s *stage) {
			s.keep("Ende received", s.received(s.beginExample("msb-abmeldung", data{"vertragsende": far})), confirmed, confirmed)
		},
		check: func(s *stage) { s.checkHolder(s.kept("Ende received"), "MSB", "") },
	},
	"Sperrauftrag that waits for its result": {
		leave: func(s *stage) {
			sent := s.beginExample("sperrauftrag", nil)
			s.confirmAll([]vorgang{sent})
			received := s.received(sent)
			s.keep("order", sent, confirmed, confirmed)
			s.keep("order received", received, confirmed, confirmed)
			s.keepAsked("Anfrage", s.legs(received.ID, "sperranfrage")[0], confirmed)
		},
		finish: func(s *stage) {
			s.confirm(s.kept("Anfrage received").ID, nil)
			s.awaitStatus("the Anfrage", s.kept("Anfrage").ID, confirmed)
			result := s.begin("sperrergebnis", start{Data: data{"marktlokationsId": s.kept("order").Location}})
			s.awaitStatus("the result", s.received(result).ID, completed)
		},
		check: func(s *stage) {
			for _, party := range []string{supplier, gridOperator} {
				assert.Equal(s.t, "ZB9", s.location(party, s.kept("order").Location).Data["betriebszustand"], party)
			}
		},
	},

	"Stammdatenänderung of a supplier": {
		leave:  func(s *stage) { s.keepAsked("change", s.beginExample("aenderung-lf", nil), confirmed) },
		finish: confirms("change received"),
		check: func(s *stage) {
			_, body := s.send(s.t, get("/v1/locations/"+s.kept("change").Location+"?party="+gridOperator))
			assert.Contains(s.t, string(body), "Musterfrau")
		},
	},
	"Verteiler with open legs": {
		leave: func(s *stage) {
			own := s.beginExample("stammdatenaenderung", nil)
			s.keepLegs(own, "aenderung-nb")
			s.keepLegs(own, "aenderung-nb-an-msb")
			s.keep("own change", own, awaitingAnswer, completed)
			passedOn := s.received(s.beginExample("aenderung-geraete", nil))
			s.keepLegs(passedOn, "aenderung-geraete-an-lf")
			s.keep("meter operator's change", passedOn, confirmed, confirmed)
		},
		finish: func(s *stage) {
			for role, v := range s.Vorgaenge {
				if strings.HasSuffix(role, " received") {
					s.confirm(v.ID, nil)
				}
			}
		},
		check: func(s *stage) {
			known := s.location(supplier, s.kept("own change").Location).Data
			assert.Equal(s.t, "2.5", known["gemeinderabatt"])
			assert.Contains(s.t, fmt.Sprint(known["zaehler"]), "7BSP0000004711")
		},
	},
	"Anfrage whose owner misses its Frist during the upgrade": {
		leave: func(s *stage) {
			sent := s.beginExample("anfrage-geraete", nil)
			received := s.received(sent)
			s.keep("Anfrage", sent, awaitingAnswer, rejected)
			s.keep("Anfrage received", received, awaitingAnswer, rejected)
			s.keepAsked("passed on", s.legs(received.ID, "anfrage-geraete-an-msb")[0], confirmed)
		},
		finish: func(s *stage) {
			s.awaitStatus("the Anfrage", s.kept("Anfrage").ID, rejected)
			s.confirm(s.kept("passed on received").ID, nil)
			s.confirmAll(s.legs(s.kept("passed on").ID, "aenderung-geraete-an-lf")) // the late answer, as a change
		},
	},
	"Netzbetreiberwechsel that is held back": {
		leave: func(s *stage) {
			body := s.example("netzbetreiberwechsel", data{"aenderungsdatum": far})
			body.ExternalID, body.NotBefore = "area", s.soon
			s.keep("area", s.begin("netzbetreiberwechsel", body), pending, completed)
		},
		check: func(s *stage) {
			const query = "/v1/vorgaenge?externalId=area&process=netzbetreiberwechsel-marktlokation"
			messages := call[page[vorgang]](s.t, s.dev, get(query)).Items
			require.NotEmpty(s.t, messages)
			for _, sent := range messages {
				s.awaitStatus("a location's message", s.received(sent).ID, completed)
				assert.Equal(s.t, gridOperator, s.location(sent.Partner, sent.Location).Holders["NB"])
			}
		},
	},
	"Netzbetreiberwechsel that waits for a person": {
		leave: func(s *stage) {
			first := s.beginExample("netzbetreiberwechsel-marktlokation", data{"aenderungsdatum": far})
			s.awaitStatus("the takeover", s.received(first).ID, completed)
			update := s.beginExample("netzbetreiberwechsel-marktlokation-aktualisierung", nil)
			s.keep("update received", s.received(update), awaitingDecision, completed)
		},
		finish: confirms("update received"),
		check: func(s *stage) {
			v := s.kept("update received")
			assert.Equal(s.t, "19500", s.location(v.Party, v.Location).Data["jahresverbrauchsprognose"])
		},
	},

	"received list that awaits a decision": {
		leave: func(s *stage) {
			const process = "lieferantenclearingliste"
			example := s.example(process, nil)
			month, series := example.Data["bilanzierungsmonat"], example.Data["mabisZaehlpunkt"]
			if month == nil { // an earlier release
				month, series = example.Data["gueltigkeitsmonat"], example.Data["liste"].(data)["mabisZaehlpunkt"]
			}
			path := fmt.Sprintf("/v1/lists/%s?receiver=%s&gueltigkeitsmonat=%s&anfragereferenz=ORDER-1&mabisZaehlpunkt=%s&version=%s",
				process, example.Receiver, month, series, "20260101060000%2B00")
			sent := s.sendOnce(keyed("list", post(s.t, path, example.Data["rows"])), `"3500"`, `"3600"`)[0]
			s.keep("list received", s.received(s.vorgang(sent)), awaitingDecision, completed)
		},
		finish: confirms("list received"),
	},
	"subscription": {
		leave:  func(s *stage) { s.orderLists("Z01") },
		finish: func(s *stage) { s.orderLists("Z02") },
	},

	"activation of a MaBiS-Zählpunkt": {
		leave: func(s *stage) {
			s.keepAsked("activation", s.beginExample("mabis-zp-aktivierung", data{"bilanzierungsbeginn": far}), confirmed)
		},
		finish: confirms("activation received"),
		check: func(s *stage) {
			for _, v := range s.Vorgaenge {
				path := "/v1/mabis/zaehlpunkte?party=" + v.Party + "&id=" + v.Location + "&activeOn=" + far
				assert.NotEmpty(s.t, call[page[data]](s.t, s.dev, get(path)).Items, path)
			}
		},
	},
	"Bilanzierungsmonat": {
		leave: func(s *stage) {
			s.Month = s.soon.Format("2006-01")
			nightly := s.temporal.ScheduleClient().GetHandle(s.t.Context(), "bilanzierungsmonate")
			require.NoError(s.t, nightly.Trigger(s.t.Context(), client.ScheduleTriggerOptions{}))
		},
		check: func(s *stage) {
			s.await(s.t, func() string {
				path := "/v1/mabis/months/" + s.Month + "?party=" + powerGridOperator
				all := call[struct{ Milestones []struct{ Passed bool } }](s.t, s.dev, get(path)).Milestones
				if !all[len(all)-1].Passed {
					return s.Month + " has not passed its last milestone"
				}
				return ""
			})
		},
	},

	"request for values": {
		leave: func(s *stage) {
			melo := s.example("werte-anfrage", nil).Data["messlokationsId"].(string)
			path := "/v1/values/zaehlerstand-gas?party=" + meterOperator + "&receiver=" + gridOperator
			sent := s.sendOnce(keyed("values", upload(path, readings(melo, "2025-01-01", "1000")...)), ",1000,", ",1001,")[0]
			s.awaitStatus("the reading", sent, completed)
			s.keepAsked("request", s.beginExample("werte-anfrage", data{"startdatum": "2026-01-01", "enddatum": "2026-01-02"}), confirmed)
		},
		finish: func(s *stage) {
			v := s.kept("request received")
			s.confirm(v.ID, data{"csv": strings.Join(readings(v.Location, "2026-01-01", "4711"), "\n")})
		},
		check: func(s *stage) {
			path := "/v1/locations/" + s.kept("request").Location + "/values?party=" + supplier + "&from=2026-01-01&to=2026-01-02"
			assert.Equal(s.t, []struct{ Value string }{{"4711"}}, call[page[struct{ Value string }]](s.t, s.dev, get(path)).Items)
		},
	},
}

func (s *stage) toOutsider(location string) start {
	body := s.example("anmeldung", data{"marktlokationsId": location, "vertragsbeginn": far})
	body.Receiver = outsider
	return body
}

func (s *stage) keepLegs(parent vorgang, process string) {
	for _, leg := range s.legs(parent.ID, process) {
		s.keepAsked(process+" to "+leg.Partner, leg, confirmed)
	}
}

// orderLists starts or ends a subscription on the far day, so that one that has ended covers no month.
func (s *stage) orderLists(abonnement string) {
	order := s.beginExample("anforderung-bilanzkreiszuordnungsliste", data{"abonnement": abonnement, "ausfuehrungsdatum": far})
	s.awaitStatus("the order", s.received(order).ID, completed)
}

func readings(melo, day, value string) []string {
	return []string{"location,obis,from,value,meterNumber", melo + ",7-0:3.0.0," + day + "," + value + ",7BSP5600000001"}
}
