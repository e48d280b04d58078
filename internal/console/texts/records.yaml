file_page.answer_due:
  en: The answer is due by {{.due}}
  de: Die Antwort ist fällig bis {{.due}}
file_page.download:
  en: Download
  de: Herunterladen
file_page.skip:
  en: Skip
  de: Überspringen
file_page.stop_reading:
  en: Stop reading
  de: Verarbeitung anhalten
file_page.reprocess:
  en: Reprocess
  de: Erneut verarbeiten
file_page.resend:
  en: Resend
  de: Erneut zustellen
file_page.name_and_size:
  en: Name and size
  de: Name und Größe
file_page.received:
  en: Received
  de: Empfangen
file_page.made:
  en: Made
  de: Erstellt
file_page.delivered:
  en: Delivered
  de: Zugestellt
file_page.accepted:
  en: accepted
  de: angenommen
file_page.duplicate:
  en: Duplicate
  de: Wiederholung
file_page.to_first_file:
  en: To the first file
  de: Zur ersten Datei
file_page.content:
  en: Content
  de: Inhalt
file_page.whom_to_ask:
  en: You may not see its content. Ask a colleague who may read for all own parties, or whoever administers makoflow.
  de: Den Inhalt dürfen Sie nicht sehen. Fragen Sie jemanden mit Leserecht für alle eigenen Parteien oder Ihre Administration.
file_page.reprocessing_started:
  en: Processing was started again on {{.at}}. This page shows the result.
  de: Die erneute Verarbeitung wurde am {{.at}} gestartet. Diese Seite zeigt das Ergebnis.
file_page.reprocessed_in_vain:
  en: The file was processed again on {{.at}}, and still has a problem.
  de: Die Datei wurde am {{.at}} erneut verarbeitet, hat aber weiterhin ein Problem.
file_page.title:
  en: File {{.name}}
  de: Datei {{.name}}

check_page.segments:
  en:
    one: 1 segment
    other: '{{.count.Number}} segments'
  de:
    one: 1 Segment
    other: '{{.count.Number}} Segmente'
check_page.about:
  en: It is checked by the MIG and AHB of the edition in its UNH. Nothing is stored.
  de: Geprüft wird nach MIG und AHB der Version, die in UNH steht. Nichts wird gespeichert.
check_page.unchecked:
  en: The envelope is sound. The content was not checked, for lack of a rule book.
  de: Der Umschlag stimmt. Der Inhalt wurde nicht geprüft, weil das Regelwerk dazu fehlt.
check_page.valid:
  en: The file is valid.
  de: Die Datei ist gültig.
check_page.breaks_ahb:
  en: The file breaks the AHB; its receiver would answer with an APERAK.
  de: Die Datei verletzt das AHB; der Empfänger würde mit APERAK antworten.
check_page.syntax_errors:
  en: The file has syntax errors; its receiver would refuse it by CONTRL.
  de: Die Datei hat Syntaxfehler; der Empfänger würde sie per CONTRL abweisen.
check_page.paste_or_drop:
  en: Paste EDIFACT, or drop a file here
  de: EDIFACT einfügen oder eine Datei hierher ziehen
check_page.check:
  en: Check
  de: Prüfen
check_page.title:
  en: Check a file
  de: Datei prüfen
check_page.cannot_unpack:
  en: The file cannot be unpacked, or unpacks to more than 16 MiB.
  de: Die Datei lässt sich nicht entpacken, oder sie ist entpackt größer als 16 MiB.
check_page.nothing_offered:
  en: Paste EDIFACT or choose a file.
  de: Bitte fügen Sie EDIFACT ein oder wählen Sie eine Datei.

location_page.held_from:
  en: from {{.day}}
  de: ab {{.day}}
location_page.held_until:
  en: until {{.day}}
  de: bis {{.day}}
location_page.master_data:
  en: Master data on {{.day}}
  de: Stammdaten am {{.day}}
location_page.series_summary:
  en:
    one: 1 value · {{.highest}} {{.unit}}
    other: '{{.count.Number}} values · at most {{.highest}} {{.unit}}'
  de:
    one: 1 Wert · {{.highest}} {{.unit}}
    other: '{{.count.Number}} Werte · höchstens {{.highest}} {{.unit}}'
location_page.obis:
  en: OBIS code {{.obis}}
  de: OBIS-Kennzahl {{.obis}}
location_page.as_of:
  en: As of
  de: Stichtag
location_page.holders:
  en: Who supplies and meters when
  de: Wer liefert und misst wann
location_page.nobody:
  en: nobody
  de: niemand
location_page.unknown:
  en: This register does not know the location.
  de: Dieses Register kennt die Lokation nicht.
location_page.values:
  en: Values
  de: Werte
location_page.from:
  en: From
  de: Ab
location_page.up_to:
  en: Up to
  de: Bis vor
location_page.no_values:
  en: There are no values in this period.
  de: In diesem Zeitraum gibt es keine Werte.
location_page.measured:
  en: value
  de: Wert
location_page.substitute:
  en: substitute, provisional or otherwise not measured
  de: Ersatzwert, vorläufig oder sonst nicht gemessen
location_page.more_marks:
  en: '{{.count.Number}} more'
  de: '{{.count.Number}} weitere'
location_page.table:
  en: Table of values ({{.count.Number}})
  de: Tabelle der Werte ({{.count.Number}})
location_page.time:
  en: Time
  de: Zeit
location_page.not_known:
  en: not known to this register
  de: in diesem Register nicht bekannt
location_page.marktlokation:
  en: Marktlokation
  de: Marktlokation
location_page.messlokation:
  en: Messlokation
  de: Messlokation
location_page.ends_before_start:
  en: must lie after the start
  de: muss nach dem Beginn liegen
location_page.all_vorgaenge:
  en: Filter or export
  de: Filtern oder exportieren
location_page.gap:
  en: gap
  de: Lücke
location_page.title:
  en: Location {{.id}}
  de: Lokation {{.id}}
