# The rows of a request
values.required:
  en: 'is required: a row per value, with location, obis, from, to and value'
  de: 'ist erforderlich: eine Zeile je Wert, mit Lokation, OBIS-Kennzahl, Beginn, Ende und Wert'
values.none:
  en: holds no values
  de: enthält keine Werte
values.unknown_columns:
  en: 'has columns that we do not know: {{.columns}}'
  de: 'hat unbekannte Spalten: {{.columns.Quoted}}'
values.csv_invalid:
  en: must be the text of a CSV file, and cannot be given beside {{.field.Field}}
  de: muss der Text einer CSV-Datei sein und kann nicht neben „{{.field.Field}}“ stehen
values.not_objects:
  en: must be a list of objects, one per value
  de: muss eine Liste von Objekten sein, eines je Wert
values.not_quantities:
  en: must be a list of quantities
  de: muss eine Liste von Mengen sein
values.minutes_invalid:
  en: must be the length of a period, from 1 to 60
  de: muss die Länge einer Messperiode sein, von 1 bis 60 Minuten
values.places_beside_rows:
  en: cannot be given beside rows
  de: kann nicht neben Zeilen mit Werten stehen
values.several_messages:
  en: would make {{.messages}} messages, since each takes one location and meter; POST /v1/values/{{.process}} sends them all
  de: ergäbe {{.messages.Number}} Nachrichten, da jede nur eine Lokation und einen Zähler aufnimmt; laden Sie die Werte hoch, um alle zu senden{{/* .process */}}

# Its head
values.supplier_gets_from_msb:
  en: is a supplier, who gets {{.pid}} from the meter operator unless it is pinned to MSCONS 2.2c{{/* .title */}}
  de: ist ein Lieferant und erhält „{{.title.Phrase}}“ ({{.pid}}) vom Messstellenbetreiber, sofern er nicht auf MSCONS 2.2c festgelegt ist
values.receiver_not_supplier:
  en: does not supply the location for all of that time, as far as the register knows
  de: beliefert die Lokation laut Register nicht im ganzen Zeitraum
values.function_is_storno:
  en: must be 9; {{.process}} withdraws values{{/* .title */}}
  de: muss 9 (Original) sein; Werte ziehen Sie mit dem Prozess „{{.title.Phrase}}“ zurück{{/* .process */}}
values.key_reused:
  en: was used for another request
  de: wurde für eine andere Anfrage verwendet

# Values that are stored and not sent
values.kept_without_receiver:
  en: must be left out, since nothing is sent
  de: muss leer bleiben, da nichts gesendet wird
values.kept_needs_process:
  en: must name the process that would send these values, such as {{.process}}{{/* .title */}}
  de: muss den Prozess nennen, der diese Werte senden würde, etwa „{{.title.Phrase}}“ ({{.process}})
values.party_of_other_sparte:
  en: must be of the Sparte {{.sparte}}
  de: muss zur Sparte {{.sparte.Phrase}} gehören
values.stored:
  en: stored
  de: gespeichert

# Reading stored values
values.bound_invalid:
  en: must be a date such as 2027-03-01, or an instant such as 2027-03-01T05:00:00Z
  de: muss ein Datum wie 2027-03-01 oder ein Zeitpunkt wie 2027-03-01T05:00:00Z sein
values.too_many_selected:
  en: and to select more than {{.most}} values; ask for a shorter time
  de: ergibt mit dem Ende mehr als {{.most.Number}} Werte; wählen Sie einen kürzeren Zeitraum
values.several_holders:
  en: is required, since {{.parties}} own parties know this location and none is the default
  de: ist erforderlich, da {{.parties}} eigene Parteien diese Lokation kennen und keine davon voreingestellt ist
values.too_many_beside:
  en: too many values lie beside these to tell which are in force; read them by location
  de: neben diesen Werten liegen zu viele andere, um zu sagen, welche gelten; rufen Sie die Werte je Lokation ab
