start_page.none_to_start:
  en: Your parties start no process.
  de: Ihre Marktpartner starten keinen Prozess.
start_page.title:
  en: Start a Vorgang
  de: Vorgang starten
start_page.what_stays_empty:
  en: What stays empty comes from your defaults and the register.
  de: Was leer bleibt, kommt aus Ihren Voreinstellungen und dem Register.
start_page.fill_in_example:
  en: Fill in an example
  de: Beispiel eintragen
start_page.this_will_be_sent:
  en: This will be sent
  de: Das wird gesendet
start_page.review:
  en: Review
  de: Prüfen

answer_page.your_decision:
  en: Your decision
  de: Ihre Entscheidung
answer_page.none_ticked:
  en: With none ticked, it is accepted as sent.
  de: Ohne Auswahl gilt die Zustimmung ohne Korrekturen.
answer_page.what_stays_empty:
  en: What stays empty comes from the request and the register.
  de: Was leer bleibt, kommt aus der Anfrage und dem Register.
answer_page.send_answer:
  en: Send the answer
  de: Antwort senden
answer_page.request:
  en: The request
  de: Die Anfrage
answer_page.title:
  en: Answer
  de: Antworten
answer_page.remark:
  en: Remark to the partner
  de: Bemerkung an den Partner

replay_page.answer:
  en: Answer
  de: Antwort
replay_page.proposal:
  en: 'Proposed, and entered below:'
  de: 'Vorschlag, unten schon eingetragen:'
replay_page.changes:
  en: What changes from the last attempt
  de: Das ändert sich gegenüber dem letzten Versuch
replay_page.field:
  en: Field
  de: Feld
replay_page.before:
  en: Before
  de: Bisher
replay_page.now:
  en: Now
  de: Neu
replay_page.no_change:
  en: 'Nothing: the same data goes out again.'
  de: 'Nichts: Dieselben Angaben gehen noch einmal hinaus.'
replay_page.review_change:
  en: Review the change
  de: Änderung prüfen
replay_page.title:
  en: Correct and replay
  de: Korrigieren und erneut senden

bulk.progress:
  en: '{{.done.Number}} of {{.all.Number}} done.'
  de: '{{.done.Number}} von {{.all.Number}} bearbeitet.'
bulk.count_replayed:
  en: '{{.count.Number}} replayed'
  de: '{{.count.Number}} gesendet'
bulk.count_failed:
  en: '{{.count.Number}} failed'
  de: '{{.count.Number}} gescheitert'
bulk.count_waiting:
  en:
    one: 1 waiting
    other: '{{.count.Number}} waiting'
  de:
    one: 1 wartet
    other: '{{.count.Number}} warten'
bulk.would_be_valid:
  en:
    one: 1 of {{.all.Number}} would be valid with this change.
    other: '{{.count.Number}} of {{.all.Number}} would be valid with this change.'
  de:
    one: 1 von {{.all.Number}} wäre mit dieser Änderung gültig.
    other: '{{.count.Number}} von {{.all.Number}} wären mit dieser Änderung gültig.'
bulk.too_many:
  en: Narrow the filter. The limit is {{.most.Number}}
  de: 'Bitte enger filtern. Höchstzahl: {{.most.Number}}'
bulk.count_open:
  en: 'Open rejections: {{.count.Number}}'
  de: 'Offene Ablehnungen: {{.count.Number}}'
bulk.progress_label:
  en: Progress
  de: Fortschritt
bulk.replayed:
  en: replayed
  de: erneut gesendet
bulk.confirmed:
  en: confirmed
  de: bestätigt
bulk.rejected_again:
  en: rejected again
  de: wieder abgelehnt
bulk.not_sent:
  en: not sent
  de: nicht gesendet
bulk.new_attempt:
  en: New attempt
  de: Neuer Versuch
bulk.waiting:
  en: waiting
  de: wartet
bulk.about:
  en: 'One change for many rejections: select, change, preview, send.'
  de: 'Eine Änderung für viele Ablehnungen: auswählen, ändern, prüfen, senden.'
bulk.your_own_filter:
  en: Your own filter
  de: Eigener Filter
bulk.open_rejections:
  en: Open rejections
  de: Offene Ablehnungen
bulk.reason:
  en: Reason
  de: Grund
bulk.no_open_rejections:
  en: No open rejections
  de: Keine offenen Ablehnungen
bulk.none_yet:
  en: Rejections that share a reason are grouped here.
  de: Ablehnungen mit demselben Grund werden hier zusammengefasst.
bulk.latest_runs:
  en: Latest runs
  de: Letzte Läufe
bulk.title:
  en: Bulk replay
  de: Sammelkorrektur
bulk.preview:
  en: Preview
  de: Vorschau
bulk.no_change:
  en: 'No change: the same data goes out again.'
  de: 'Keine Änderung: Dieselben Angaben gehen noch einmal hinaus.'
bulk.send_those_ticked:
  en: Send those ticked
  de: Angehakte senden
bulk.verdict:
  en: Check
  de: Prüfung
bulk.valid:
  en: valid
  de: gültig
bulk.select:
  en: Select
  de: Auswählen
bulk.change:
  en: Change
  de: Ändern
bulk.applies_to_all:
  en: What you enter applies to all. What stays empty stays as each Vorgang has it.
  de: Was Sie eintragen, gilt für alle. Was leer bleibt, bleibt wie in jedem Vorgang.
bulk.none_ticked:
  en: No Vorgang is ticked.
  de: Es ist kein Vorgang angehakt.
bulk.rejected_from:
  en: Rejected from
  de: Abgelehnt ab
bulk.rejected_until:
  en: Rejected until
  de: Abgelehnt bis
bulk.answer_code:
  en: Answer code
  de: Antwortcode
bulk.other_receiver:
  en: Other receiver (MP-ID)
  de: Anderer Empfänger (MP-ID)
