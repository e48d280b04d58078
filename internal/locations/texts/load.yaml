load.no_rows:
  en: has no rows
  de: enthält keine Zeilen
load.wrong_rows:
  en:
    one: 1 of {{.rows}} rows is wrong, so none was loaded; skipInvalid loads the others
    other: '{{.count}} of {{.rows}} rows are wrong, so none was loaded; skipInvalid loads the others'
  de:
    one: 1 von {{.rows.Number}} Zeilen ist fehlerhaft, daher wurde keine geladen; überspringen Sie fehlerhafte Zeilen (skipInvalid), um die übrigen zu laden
    other: '{{.count.Number}} von {{.rows.Number}} Zeilen sind fehlerhaft, daher wurde keine geladen; überspringen Sie fehlerhafte Zeilen (skipInvalid), um die übrigen zu laden'
load.loaded:
  en:
    one: loaded 1 row, with {{.added}} new location{{if ne (print .added) "1"}}s{{end}}
    other: loaded {{.count}} rows, with {{.added}} new location{{if ne (print .added) "1"}}s{{end}}
  de:
    one: '1 Zeile geladen; neue Lokationen: {{.added.Number}}'
    other: '{{.count.Number}} Zeilen geladen; neue Lokationen: {{.added.Number}}'
load.json_array:
  en: is a JSON array; give JSON Lines, with one location on each line
  de: ist eine JSON-Liste; erwartet wird je Zeile ein JSON-Objekt mit einer Lokation
load.line_too_long:
  en: is longer than {{.most}} bytes
  de: ist länger als {{.most.Number}} Bytes
load.wrong_json_type:
  en: cannot be a JSON {{.type}}
  de: darf nicht vom JSON-Typ „{{.type}}“ sein
load.not_json:
  en: 'must be one JSON object, on one line: {{.cause}}'
  de: 'muss genau ein JSON-Objekt in einer Zeile sein: {{.cause}}'
load.more_follows:
  en: 'must be one JSON object, on one line: more follows the object'
  de: 'muss genau ein JSON-Objekt in einer Zeile sein: nach dem Objekt folgt noch etwas'
load.no_id_column:
  en: the header has no column marktlokationsId or messlokationsId
  de: die Kopfzeile hat keine Spalte „Marktlokation“ oder „Messlokation“
load.no_location:
  en: is empty, and the row names no Messlokation either
  de: ist leer, und die Zeile nennt auch keine Messlokation
load.period_without_holder:
  en: is empty, although the row has its period
  de: ist leer, obwohl die Zeile einen Zeitraum dafür nennt
load.contradicts:
  en: has other master data than line {{.line}} for the same location and gueltigAb
  de: nennt für dieselbe Lokation und dasselbe Änderungsdatum andere Stammdaten als Zeile {{.line}}
load.overlaps:
  en: overlaps the assignment of {{.holder}}; end that one first, in an earlier row
  de: überschneidet sich mit der Zuordnung von {{.holder}}; beenden Sie diese zuerst, in einer früheren Zeile
load.rest_not_json:
  en: must be one JSON object with data, assignments or both, as an export writes it
  de: muss genau ein JSON-Objekt mit „data“, „assignments“ oder beidem sein, wie ein Export es schreibt
load.rest_without_holder:
  en: names a role for which the row has no holder
  de: nennt eine Marktrolle, für die die Zeile keinen Marktpartner hat
load.also_in_rest:
  en: is also given in the column {{.column}}; change it there
  de: steht auch in der Spalte „{{.column}}“; ändern Sie es dort
