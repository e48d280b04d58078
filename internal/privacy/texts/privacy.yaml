person.not_named:
  en: "say who is meant: by name, by externalId, or by location with from and to"
  de: "geben Sie an, wer gemeint ist: mit Namen, mit Vertragsnummer oder mit Lokation und Zeitraum"
person.named_twice:
  en: cannot be given together with externalId
  de: kann nicht zusammen mit einer Vertragsnummer angegeben werden
person.name_too_short:
  en: must have at least two letters
  de: muss mindestens zwei Buchstaben haben
person.name_too_common:
  en: stands in more than {{.most}} records, which is more than one request can take
  de: steht in mehr als {{.most.Number}} Datensätzen, und das ist zu viel für eine Anfrage
person.only_with_name:
  en: can only be given together with a name
  de: kann nur zusammen mit einem Namen angegeben werden
person.only_with_location:
  en: can only be given together with a location
  de: kann nur zusammen mit einer Lokation angegeben werden
person.period_empty:
  en: must lie after the start of the period
  de: muss nach dem Beginn des Zeitraums liegen
person.period_needed:
  en: is required, since a location has one customer after another
  de: ist erforderlich, weil eine Lokation nacheinander verschiedene Kunden hat

person.several_customers:
  en: this fits {{.people}} customers; add the name, or give a shorter period
  de: das passt auf {{.people}} Kunden; ergänzen Sie den Namen oder wählen Sie einen kürzeren Zeitraum
person.several_names:
  en: "{{.people}} different names fit; give the full name, or add the person's externalId or location"
  de: "{{.people}} verschiedene Namen passen; geben Sie den vollen Namen an oder ergänzen Sie Vertragsnummer oder Lokation"
person.namesakes:
  en: >-
    this name stands in {{.people}} places that share no location, contract, customer number or address, and so may be that of several
    people; add the person's externalId or location, or samePerson if all are one
  de: >-
    dieser Name steht an {{.people}} Stellen ohne gemeinsame Lokation, Vertragsnummer, Kundennummer oder Anschrift und kann daher mehreren
    Personen gehören; ergänzen Sie Vertragsnummer oder Lokation, oder bestätigen Sie, dass alle dieselbe Person sind
person.namesakes_left_out:
  en:
    one: the same name stands in one more place that nothing links to this person; that is left out, as are remarks that could mean either
    other: the same name stands in {{.count}} more places that nothing links to this person; those are left out, as are remarks that could mean any
  de:
    one: derselbe Name steht an einer weiteren Stelle ohne Bezug zu dieser Person; sie bleibt außen vor, ebenso mehrdeutige Bemerkungen
    other: derselbe Name steht an {{.count}} weiteren Stellen ohne Bezug zu dieser Person; sie bleiben außen vor, ebenso mehrdeutige Bemerkungen
person.similar_left_out:
  en:
    one: one other name has these words too, and is left out
    other: "{{.count}} other names have these words too, and are left out"
  de:
    one: ein anderer Name enthält diese Wörter ebenfalls und bleibt außen vor
    other: "{{.count}} andere Namen enthalten diese Wörter ebenfalls und bleiben außen vor"
person.unnamed:
  en: no customer is named there, so makoflow cannot check that all of this is one person's
  de: dort ist kein Kunde genannt, daher kann makoflow nicht prüfen, ob all dies zu einer Person gehört
person.shares_vorgaenge:
  en:
    one: one Vorgang about this person's time at a location names another customer, who is left out; an erasure leaves it in place
    other: "{{.count}} Vorgänge about this person's time at a location name another customer, who is left out; an erasure leaves them in place"
  de:
    one: ein Vorgang zur Zeit dieser Person an einer Lokation nennt einen anderen Kunden, der außen vor bleibt; eine Löschung lässt ihn stehen
    other: "{{.count}} Vorgänge zur Zeit dieser Person an einer Lokation nennen einen anderen Kunden, der außen vor bleibt; eine Löschung lässt sie stehen"

erasure.reason_too_long:
  en: must be text of at most {{.most}} characters
  de: muss ein Text von höchstens {{.most.Number}} Zeichen sein
erasure.vorgaenge_open:
  en:
    one: "a Vorgang with this person's data is open, or has an open leg or a running deadline: {{.vorgangIds}}"
    other: "{{.count}} Vorgänge with this person's data are open, or have an open leg or a running deadline, such as {{.vorgangIds}}"
  de:
    one: "ein Vorgang mit Daten dieser Person ist offen oder hat einen offenen Teilvorgang oder eine laufende Frist: {{.vorgangIds}}"
    other: "{{.count}} Vorgänge mit Daten dieser Person sind offen oder haben einen offenen Teilvorgang oder eine laufende Frist, etwa {{.vorgangIds}}"
erasure.contract_runs:
  en: the person's supply or meter operation has not ended at {{.locations}}
  de: die Belieferung oder der Messstellenbetrieb der Person an {{.locations}} ist nicht beendet
erasure.files_busy:
  en:
    one: "a file with this person's data is still to be read, delivered or dealt with: {{.interchangeIds}}"
    other: "{{.count}} files with this person's data are still to be read, delivered or dealt with, such as {{.interchangeIds}}"
  de:
    one: "eine Datei mit Daten dieser Person ist noch einzulesen, zuzustellen oder zu bearbeiten: {{.interchangeIds}}"
    other: "{{.count}} Dateien mit Daten dieser Person sind noch einzulesen, zuzustellen oder zu bearbeiten, etwa {{.interchangeIds}}"

legal_hold.stops_deleting:
  en: a legal hold stops all deleting
  de: eine Löschsperre verhindert jedes Löschen
legal_hold.placed:
  en: a legal hold was placed
  de: eine Löschsperre wurde gesetzt
legal_hold.lifted:
  en: the legal hold was lifted
  de: die Löschsperre wurde aufgehoben

personal_data.reported:
  en: a report on a person was made
  de: eine Auskunft über eine Person wurde erstellt
personal_data.erased:
  en: an erasure was carried out
  de: eine Löschung wurde ausgeführt
personal_data.file_read:
  en: a restricted file was downloaded
  de: eine gesperrte Datei wurde heruntergeladen
retention.only_in_dry_run:
  en: can only be given for a dry run
  de: kann nur für einen Probelauf angegeben werden
retention.applied:
  en:
    one: one record has passed its period, and was deleted
    other: "{{.count}} records have passed their period, and were deleted"
  de:
    one: ein Datensatz wurde nach Ablauf seiner Frist gelöscht
    other: "{{.count.Number}} Datensätze wurden nach Ablauf ihrer Frist gelöscht"
