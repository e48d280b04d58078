# Requests for values
value_request.assignment_unknown:
  en: the register does not say whether the sender is assigned to this location
  de: das Register sagt nicht, ob der Absender dieser Lokation zugeordnet ist
value_request.sender_unassigned:
  en: the sender is not assigned to the location at that time
  de: der Absender ist der Lokation zu dieser Zeit nicht zugeordnet
value_request.complaint_needs_person:
  en: only a person can tell whether the values are wrong
  de: ob die Werte falsch sind, lässt sich nur von Hand entscheiden
value_request.no_values:
  en: we have no such values; hand them in with the answer
  de: diese Werte liegen uns nicht vor; geben Sie sie mit der Antwort an
value_request.gap:
  en: the values that we have leave a gap
  de: die vorliegenden Werte haben eine Lücke
value_request.no_field_of_answer:
  en: is no field of this answer, which takes values in werte or csv
  de: ist kein Feld dieser Antwort; sie nimmt Werte als Zeilen (werte) oder als CSV-Text (csv) an
value_request.values_required:
  en: is required, since we have no such values that the partner may see
  de: ist erforderlich, da uns keine solchen Werte vorliegen, die der Partner sehen darf
value_request.answered:
  en: answered with {{.pid}}{{/* .title */}}
  de: beantwortet mit „{{.title.Phrase}}“ ({{.pid}})
check.no_known_lead_time:
  en: no source gives one
  de: keine Quelle nennt eine solche Frist

# Readings that we expect
reading.not_come:
  en: no reading has come; GET /v1/expected-readings has a request for it
  de: es ist kein Zählerstand eingegangen; bei den erwarteten Zählerständen liegt eine Anfrage dafür bereit
reading.missing:
  en: no reading came by {{.dueAt.Due}}; a request is prepared
  de: bis {{.dueAt.Due}} ist kein Zählerstand eingegangen; eine Anfrage ist vorbereitet
reading.settled:
  en: the missing reading is now {{.state}}
  de: der fehlende Zählerstand ist nun {{.state.Phrase}}
reading.settled_already:
  en: the reading is {{.state}} already
  de: der Zählerstand ist bereits {{.state.Phrase}}
reading.dismissed:
  en: no longer expected
  de: wird nicht mehr erwartet
reading.failed:
  en: 'the reading failed: {{.answer}}'
  de: die Ablesung ist gescheitert, gemeldet mit {{.answer}}
