# A user's rows
row.no_json_object:
  en: this is no whole JSON object of at most 1 MiB; what follows was not read
  de: das ist kein vollständiges JSON-Objekt von höchstens 1 MiB; was folgt, wurde nicht gelesen
row.no_location:
  en: the row names no location
  de: die Zeile nennt keine Lokation
csv.no_key_column:
  en: the header has no column that says what a row is about, such as {{.column}}
  de: die Kopfzeile hat keine Spalte, die sagt, wofür eine Zeile gilt, etwa {{.column.Quoted}}
cell.no_id:
  en: this is no ID; remove rows of totals and notes
  de: das ist keine ID; entfernen Sie Zeilen mit Summen und Anmerkungen

# What a register lacks to tell whether a row belongs on a list
doubt.activation:
  en: the activation of the MaBiS-ZP
  de: die Aktivierung des MaBiS-Zählpunkts
doubt.fields:
  en: '{{.fields.Field.Join " and "}}'
  de: '{{.fields.Field.Quoted.And}}'

# What takes the place of a Storno
storno.instead_new_list:
  en: a list that was sent cannot be cancelled; send a new one
  de: senden Sie eine neue Liste, denn eine gesendete lässt sich nicht stornieren
storno.instead_new_aenderungsmeldung:
  en: send another Änderungsmeldung with the right data
  de: senden Sie eine weitere Änderungsmeldung mit den richtigen Daten
