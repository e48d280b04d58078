# Fields and their types
data.unknown_field:
  en: "{{.about}} is not a field of {{.pid.Explained .useCase}}{{if .suggestion.Given}}; did you mean {{.suggestion}}?{{end}}"
  de: "{{.about}} ist kein Feld des Anwendungsfalls {{.pid.Explained .useCase}}{{if .suggestion.Given}}; meinten Sie {{.suggestion.Quoted}}?{{end}}"
data.not_in_table:
  en: "{{.about}} is not part of {{.pid.Explained .useCase}}"
  de: "{{.about}} gehört nicht zum Anwendungsfall {{.pid.Explained .useCase}}"
data.list_for_one_value:
  en: "{{.about}} must be one value, not a list"
  de: "{{.about}} muss ein einzelner Wert sein, keine Liste"
data.one_entry_only:
  en: "{{.about}} may have one entry only in {{.pid.Explained .useCase}}"
  de: "{{.about}} darf im Anwendungsfall {{.pid.Explained .useCase}} nur einen Eintrag haben"
data.not_an_object:
  en: "{{.about}} must be an object with fields such as {{.fields}}"
  de: "{{.about}} muss ein Objekt sein, mit Feldern wie {{.fields.Quoted}}"
data.not_a_string:
  en: "{{.about}} must be a string"
  de: "{{.about}} muss ein Text sein"
data.not_a_boolean:
  en: "{{.about}} must be true or false"
  de: "{{.about}} muss ja oder nein sein"

# Values
data.unsendable:
  en: "{{.about}} cannot be sent: {{.cause}}"
  de: "{{.about}} lässt sich nicht senden: {{.cause}}"
data.respelt:
  en: "{{.about}} is sent as {{.value.Quoted}}, since EDIFACT cannot hold it as it was written"
  de: "{{.about}} wird als {{.value.Quoted}} gesendet, da EDIFACT die eingegebene Schreibweise nicht darstellen kann"
data.in_wrong_field:
  en: "{{.about}} is {{.value.Quoted}}, which belongs in {{.field.Field}}"
  de: "{{.about}} ist {{.value.Quoted}}; das gehört in das Feld {{.field.Field}}"
data.wrong_id:
  en: "{{.about}} is {{.value.Quoted}}: {{.cause}}"
  de: "{{.about}} kann nicht {{.value.Quoted}} lauten, denn {{.cause}}"
data.name_required:
  en: "{{.about}} is required: the family name, or the name of a firm"
  de: "{{.about}} ist erforderlich: der Familienname oder der Name der Firma"
data.title_of_firm:
  en: "{{.about}} is not sent: it is a person's title, and the name is a firm's (Z02)"
  de: "{{.about}} wird nicht gesendet: Es ist der Titel einer Person, der Name aber der einer Firma (Z02)"

# Dates
data.wrong_date:
  en: '{{.about}} is {{.value.Quoted}}, but must be {{.forms.Join ", or "}}'
  de: '{{.about}} ist {{.value.Quoted}}, verlangt ist aber {{.forms.Join ", oder "}}'
data.character_in_date:
  en: "{{.about}} holds a character that cannot stand in a date"
  de: "{{.about}} enthält ein Zeichen, das in einem Datum nicht stehen kann"
date_form.instant:
  en: a real date or instant, such as 2027-03-01, 01.03.2027 or 2027-03-01T05:00:00Z
  de: ein gültiges Datum oder ein Zeitpunkt wie 01.03.2027, 2027-03-01 oder 2027-03-01T05:00:00Z
date_form.day:
  en: a real date, such as 2027-03-01 or 01.03.2027
  de: ein gültiges Datum wie 01.03.2027 oder 2027-03-01
date_form.month:
  en: a month, such as 2027-03
  de: ein Monat wie 03.2027 oder 2027-03

# Notice periods
notice_period.unreadable:
  en: '{{.about}} is {{.value.Quoted}}, but must be {{.form}}, or an object such as {"anzahl":6,"einheit":"wochen","bezugszeitpunkt":"monatsende"}'
  de: "{{.about}} ist {{.value.Quoted}}, verlangt ist aber die Form {{.form}}, oder ein Objekt aus Anzahl, Einheit und Bezugszeitpunkt"
notice_period.unknown_field:
  en: "{{.about}} is not a field of a notice period; those are anzahl, einheit and bezugszeitpunkt"
  de: "{{.about}} ist kein Feld einer Kündigungsfrist; diese hat die Felder „anzahl“, „einheit“ und „bezugszeitpunkt“"
notice_period.wrong_amount:
  en: "{{.about}} must be a whole number from 0 to {{.most}}"
  de: "{{.about}} muss eine ganze Zahl von 0 bis {{.most}} sein"
notice_period.wrong_word:
  en: "{{.about}} must be one of {{.choices}}"
  de: "{{.about}} muss einer dieser Werte sein: {{.choices}}"

# What a partner sent beyond the book
surplus.not_a_list:
  en: "{{.about}} must be a list as parse prints it"
  de: "{{.about}} muss eine Liste sein, wie sie beim Einlesen einer Datei entsteht"
surplus.no_place:
  en: "{{.about}} has an entry with neither a tag nor a position in the message"
  de: "{{.about}} hat einen Eintrag ohne Segmentkennung und ohne Stelle in der Nachricht"
surplus.wrong_tag:
  en: "{{.about}} has a tag that cannot stand inside a message"
  de: "{{.about}} hat eine Segmentkennung, die in einer Nachricht nicht stehen kann"
surplus.wrong_character:
  en: "{{.about}} has a character that ISO 8859-1 lacks"
  de: "{{.about}} enthält ein Zeichen, das es in ISO 8859-1 nicht gibt"
surplus.too_long:
  en: "{{.about}} has an entry that is too long for a segment"
  de: "{{.about}} hat einen Eintrag, der für ein Segment zu lang ist"
surplus.segment_gone:
  en: "{{.about}} has an entry whose segment is not in the message; remove the entry"
  de: "{{.about}} hat einen Eintrag, dessen Segment nicht in der Nachricht steht; entfernen Sie den Eintrag"
surplus.opens_vorgang:
  en: "{{.about}} opens another Vorgang"
  de: "{{.about}} eröffnet einen weiteren Vorgang"
