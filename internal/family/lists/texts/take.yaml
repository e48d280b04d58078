# A list that we receive
split_list.part_received:
  en: part {{.number}} has come; the list lacks {{.missing}}
  de: 'Teil {{.number}} ist eingegangen; es fehlt noch: {{.missing}}'
split_list.last_part_received:
  en: part {{.number}} has come
  de: Teil {{.number}} ist eingegangen
list.number_reused:
  en: the partner sent other rows under the same number; only the first count
  de: der Partner hat unter derselben Nummer andere Zeilen gesendet; nur die ersten gelten
list.rows_refused:
  en: we refused {{.refused}} of its {{.rows}} rows by APERAK
  de: wir haben {{.refused.Number}} von {{.rows.Number}} Zeilen per APERAK abgewiesen
row.refused:
  en: '{{.answer}}: {{.remark}}'
  de: '{{.answer}}: {{.remark}}'
row.marktlokation_unknown:
  en: the Marktlokation is not known
  de: die Marktlokation ist unbekannt
list.not_received:
  en: this is no list that we have received
  de: das ist keine Liste, die wir empfangen haben
list.void:
  en: the list is {{.status}}
  de: die Liste ist {{.status.Phrase}}
list.stands:
  en: no correction by {{.dueAt.Due}}, so the list stands
  de: keine Korrektur bis {{.dueAt.Due}}, daher gilt die Liste
list.accepted:
  en: accepted as it is
  de: unverändert angenommen
list.disputed:
  en: disputed
  de: beanstandet

# Its comparison
comparison.result:
  en: 'against the {{.against}}: {{.equal}} equal, {{.different}} different, {{.missing}} missing, {{.surplus}} surplus'
  de: 'Abgleich mit {{if eq (print .against) "file"}}der Datei{{else}}dem Register{{end}}: {{.equal.Number}} gleich, {{.different.Number}} abweichend, {{.missing.Number}} fehlend, {{.surplus.Number}} überzählig'
comparison.needs_rows:
  en: the register does not hold what a {{.title}} lists; send the rows to compare it with
  de: das Register führt nicht, was in „{{.title.Phrase}}“ steht; laden Sie die Zeilen für den Abgleich hoch
comparison.under_way:
  en: the list is being compared with the register; try again in a moment
  de: die Liste wird gerade mit dem Register abgeglichen; versuchen Sie es gleich erneut
comparison.missing:
  en: the list has not been compared; POST …/compare does that
  de: die Liste wurde noch nicht abgeglichen; starten Sie zuerst den Abgleich
comparison.too_many_rows:
  en: are more than {{.most}}
  de: sind mehr als {{.most.Number}}
row.names_no_location:
  en: names no location
  de: nennt keine Lokation
list.doubtful_locations:
  en:
    one: the register cannot tell whether {{.count}} of the missing locations belongs on this list; for {{.location}} it lacks {{.lacks}}
    other: the register cannot tell whether {{.count}} of the missing locations belong on this list; for {{.location}} it lacks {{.lacks}}
  de:
    one: 'bei einer der fehlenden Lokationen lässt das Register offen, ob sie in diese Liste gehört; bei {{.location}} fehlt: {{.lacks}}'
    other: 'bei {{.count.Number}} der fehlenden Lokationen lässt das Register offen, ob sie in diese Liste gehören; bei {{.location}} fehlt: {{.lacks}}'

# Its correction
correction.takes_no_data:
  en: a list takes none; POST …/correction picks the rows to dispute
  de: muss bei einer Liste leer bleiben; wählen Sie die zu beanstandenden Zeilen in der Korrektur aus
correction.one_code:
  en: a list is refused with one code
  de: eine Liste wird mit genau einem Code abgelehnt
correction.not_drafted:
  en: makoflow drafts no correction of a {{.title}}
  de: zu „{{.title.Phrase}}“ entwirft makoflow keine Korrektur
correction.code_misplaced:
  en: refuses a MaBiS list as a whole, and goes with no locations
  de: lehnt eine MaBiS-Liste als Ganzes ab und kann nicht neben einzelnen Lokationen stehen
correction.code_not_permitted:
  en: is none by which {{.pid}} {{.tree}} refuses a whole list
  de: ist kein Code, mit dem die Korrektur ({{.pid}}{{if .tree.Given}}, Entscheidungsbaum {{.tree}}{{end}}) eine ganze Liste ablehnt
correction.locations_without_difference:
  en: 'these have no difference that is left to send: {{.locations}}'
  de: 'für diese Lokationen ist keine Abweichung mehr zu senden: {{.locations}}'
correction.nothing_left:
  en: no difference is left to send; confirm the list to let it stand
  de: es ist keine Abweichung mehr zu senden; bestätigen Sie die Liste, damit sie gilt
correction.too_many:
  en: must pick at most {{.most}} of the {{.differences}} differences at a time
  de: darf höchstens {{.most.Number}} der {{.differences.Number}} Abweichungen auf einmal auswählen
correction.drafted:
  en: drafted from {{.vorgangsnummer}}
  de: aus der Liste {{.vorgangsnummer}} erstellt
correction.sent:
  en: disputed by {{.pid}} {{.vorgangsnummer}}{{/* .title */}}
  de: beanstandet mit „{{.title.Phrase}}“ ({{.pid}}), Vorgangsnummer {{.vorgangsnummer}}

# The Änderungsmeldung zur Bestandsliste
list_change.drafted:
  en: drafted from the Bestandsliste {{.vorgangsnummer}}
  de: aus der Bestandsliste {{.vorgangsnummer}} erstellt
list_change.sent:
  en: disputed by {{.count}} × {{.pid}}
  de:
    one: beanstandet mit einer Änderungsmeldung ({{.pid}})
    other: beanstandet mit {{.count.Number}} Änderungsmeldungen ({{.pid}})
list_change.other_supplier:
  en: another supplier is assigned in that period
  de: in diesem Zeitraum ist ein anderer Lieferant zugeordnet
list_change.cannot_displace:
  en: another supplier is assigned in that period; only a Lieferbeginn can displace it
  de: in diesem Zeitraum ist ein anderer Lieferant zugeordnet; nur ein Lieferbeginn kann ihn ablösen
list_change.register_differs:
  en: the register says something else than the supplier
  de: das Register weicht von den Angaben des Lieferanten ab
