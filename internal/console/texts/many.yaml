bulk.not_to_be_sent:
  en: will not be sent
  de: wird nicht gesendet
bulk.none_selected:
  en: No open rejection fits this filter.
  de: Zu diesem Filter gibt es keine offene Ablehnung.
bulk.only_shared_fields:
  en: Location, customer, address, meter and references can be corrected only one Vorgang at a time.
  de: Lokation, Kunde, Anschrift, Zähler und Referenzen lassen sich nur im einzelnen Vorgang korrigieren.
bulk.correct_singly:
  en: This rejection is about the data of each single case. Correct these Vorgänge one by one.
  de: Diese Ablehnung betrifft Angaben des einzelnen Falls. Bitte korrigieren Sie diese Vorgänge einzeln.
differences.tick_all:
  en:
    one: Tick the 1 difference
    other: Tick all {{.count.Number}}
  de:
    one: Die eine Abweichung anhaken
    other: Alle {{.count.Number}} anhaken
differences.on_all_pages:
  en: '(also those on other pages)'
  de: '(auch die auf den anderen Seiten)'
differences.correct_so_many:
  en:
    one: Correct the 1 difference
    other: Correct all {{.count.Number}}
  de:
    one: Die eine Abweichung korrigieren
    other: Alle {{.count.Number}} korrigieren
differences.apart:
  en:
    one: “All” leaves out 1 difference that was refused by APERAK or is in doubt. Tick it to send it.
    other: “All” leaves out {{.count.Number}} differences that were refused by APERAK or are in doubt. Tick each to send it.
  de:
    one: „Alle“ lässt 1 Abweichung aus, die per APERAK abgewiesen oder zweifelhaft ist. Haken Sie sie bei Bedarf einzeln an.
    other: „Alle“ lässt {{.count.Number}} Abweichungen aus, die per APERAK abgewiesen oder zweifelhaft sind. Haken Sie sie bei Bedarf einzeln an.
differences.field:
  en: Field
  de: Feld
differences.listed:
  en: In the list
  de: In der Liste
differences.ours:
  en: With us
  de: Bei uns
differences.note:
  en: Note
  de: Hinweis
list_rows.title:
  en: Rows
  de: Zeilen
list_rows.count:
  en:
    one: 1 row
    other: '{{.count.Number}} rows'
  de:
    one: 1 Zeile
    other: '{{.count.Number}} Zeilen'
list_rows.find_location:
  en: Location, or a part of its ID
  de: Lokation oder ein Teil ihrer ID
list_rows.none_found:
  en: No row has this location
  de: Keine Zeile zu dieser Lokation
list_rows.none:
  en: The list has no rows
  de: Die Liste hat keine Zeilen
file_list.title:
  en: Files
  de: Dateien
file_list.reference:
  en: Reference
  de: Referenz
file_list.type:
  en: Message type
  de: Nachrichtentyp
file_list.name:
  en: File name
  de: Dateiname
file_list.size:
  en: Size
  de: Größe
file_list.time:
  en: Received or made
  de: Empfangen oder erstellt
file_list.none:
  en: No file fits this filter
  de: Keine Datei zu diesem Filter
file_page.act:
  en: On {{.at}}, by {{.actor}}, {{.what}}
  de: Am {{.at}} von {{.actor}} {{.what}}
file_page.acts:
  en: What was done
  de: Bearbeitung
file_page.unchecked:
  en:
    one: The content of 1 message was not checked, for lack of a rule book.
    other: The content of {{.count.Number}} messages was not checked, for lack of a rule book.
  de:
    one: Der Inhalt einer Nachricht wurde nicht geprüft, weil das Regelwerk dazu fehlt.
    other: Der Inhalt von {{.count.Number}} Nachrichten wurde nicht geprüft, weil das Regelwerk dazu fehlt.
check_page.partly_checked:
  en: Only a part was checked, and has no errors. There is no rule book for the rest.
  de: Nur ein Teil wurde geprüft, und er hat keine Fehler. Für den Rest fehlt das Regelwerk.
check_page.more_unchecked:
  en: Not all of the content was checked, for lack of a rule book. It may have more errors.
  de: Nicht der ganze Inhalt wurde geprüft, weil ein Regelwerk fehlt. Er kann weitere Fehler haben.
file_page.not_taken_in:
  en:
    one: We refused 1 message or could not process it. If the cause was ours and is mended, reprocess the file.
    other: We refused {{.count.Number}} messages or could not process them. If the cause was ours and is mended, reprocess the file.
  de:
    one: 1 Nachricht wurde abgewiesen oder nicht verarbeitet. Lag es an uns und ist behoben, verarbeiten Sie die Datei erneut.
    other: '{{.count.Number}} Nachrichten wurden abgewiesen oder nicht verarbeitet. Lag es an uns und ist behoben, verarbeiten Sie die Datei erneut.'
file_page.only_refused:
  en: Show only the refused ({{.refused.Number}})
  de: Nur die abgewiesenen zeigen ({{.refused.Number}})
file_page.all_messages:
  en: Show all
  de: Alle zeigen
message_page.unchecked:
  en: There was no rule book for this message when it came, so its fields were not read. Its file has the EDIFACT; reprocess that to try today's rule books.
  de: Als die Nachricht kam, gab es kein Regelwerk für sie, daher wurden ihre Felder nicht gelesen. Das EDIFACT steht in der Datei; verarbeiten Sie diese erneut, um die heutigen Regelwerke anzuwenden.
message_page.long_list:
  en: The message lists {{.entries.Number}} entries. This page shows a part of them.
  de: Die Nachricht führt {{.entries.Number}} Einträge auf. Diese Seite zeigt einen Teil davon.
