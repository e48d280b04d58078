# Who may ask
access.unknown_token:
  en: 'the token is missing or unknown; send it as Authorization: Bearer TOKEN'
  de: 'das Token fehlt oder ist unbekannt; senden Sie es als „Authorization: Bearer TOKEN“'
access.needs_scope:
  en: this route needs a token with the scope {{.scope}}
  de: dieser Aufruf braucht ein Token mit der Berechtigung „{{.scope}}“
access.too_fast:
  en:
    one: the limit is 1 request a second
    other: the limit is {{.count}} requests a second
  de:
    one: erlaubt ist eine Anfrage je Sekunde
    other: erlaubt sind {{.count.Number}} Anfragen je Sekunde

# A request as a whole
request.wrong_fields:
  en: the request has wrong fields
  de: die Anfrage hat fehlerhafte Felder
request.not_found:
  en: there is nothing with this ID
  de: zu dieser ID gibt es nichts
request.no_route:
  en: no route has this method and path; /openapi.json lists them
  de: diese Methode gibt es unter diesem Pfad nicht; /openapi.json nennt alle Aufrufe
process.unknown:
  en: there is no such process; GET /v1/processes lists them
  de: diesen Prozess gibt es nicht; GET /v1/processes nennt alle
process.not_a_list:
  en: this process is no list; POST /v1/processes/{{.process}} starts it
  de: dieser Prozess ist keine Liste; starten Sie ihn mit POST /v1/processes/{{.process}}
process.carries_no_values:
  en: this process carries no values; POST /v1/processes/{{.process}} starts it
  de: dieser Prozess überträgt keine Werte; starten Sie ihn mit POST /v1/processes/{{.process}}
server.no_database:
  en: the database cannot be reached; try again, with the same Idempotency-Key
  de: die Datenbank ist nicht erreichbar; versuchen Sie es mit demselben „Idempotency-Key“ erneut
server.internal_error:
  en: an internal error; the server's log has its cause
  de: ein interner Fehler; die Ursache steht im Protokoll des Servers

# Its body
body.empty:
  en: the body is empty; send the file's bytes, as with curl --data-binary @FILE
  de: der Inhalt ist leer; senden Sie die Bytes der Datei, etwa mit „curl --data-binary @DATEI“
body.too_large:
  en: the body is larger than the limit of {{.most}} bytes
  de: der Inhalt ist größer als die erlaubten {{.most.Number}} Bytes
body.too_much_json:
  en: JSON may have {{.megabytes}} MB; hand in more as CSV
  de: JSON darf höchstens {{.megabytes}} MB haben; reichen Sie mehr als CSV ein
body.too_slow:
  en: the body arrived too slowly
  de: der Inhalt kam zu langsam an
body.cut_short:
  en: the body did not arrive whole
  de: der Inhalt kam nicht vollständig an
body.not_an_object:
  en: the body must be a JSON object
  de: der Inhalt muss ein JSON-Objekt sein
body.not_json:
  en: 'the body is not JSON: line {{.line}}, column {{.column}}: {{.cause}}'
  de: 'der Inhalt ist kein JSON: Fehler in Zeile {{.line}}, Spalte {{.column}}{{/* .cause */}}'

# Its query
query.unreadable:
  en: 'the query cannot be read: {{.cause}}'
  de: die Parameter der Adresse sind nicht lesbar; kodieren Sie % als %25 und ; als %3B{{/* .cause */}}
query.unknown_parameter:
  en: is not a parameter of this route, which takes [{{.known.Join " "}}]
  de: ist kein Parameter dieses Aufrufs; er kennt {{if .known.Given}}{{.known.Quoted.And}}{{else}}keine{{end}}
query.given_twice:
  en: may be given only once
  de: darf nur einmal angegeben werden
query.not_text:
  en: must be UTF-8 text
  de: muss Text in UTF-8 sein
query.not_one_of:
  en: must be one of [{{.choices.Join " "}}]
  de: 'muss einer dieser Werte sein: {{.choices}}'
query.wrong_cursor:
  en: must be the value of next from an earlier page
  de: muss der Wert von „next“ aus einer früheren Seite sein
query.wrong_limit:
  en: must be a number from 1 to {{.most}}
  de: muss eine Zahl von 1 bis {{.most.Number}} sein
query.wrong_duration:
  en: must be a duration such as 30s, of at most {{.most}}
  de: muss eine Dauer wie 30s sein, höchstens {{.most}}
query.space_for_plus:
  en: holds a space; in a URL, write + as %2B
  de: enthält ein Leerzeichen; schreiben Sie + in einer Adresse als %2B

# The types of its fields
field.not_of_request:
  en: is not a field of this request, which takes {{.known}}
  de: ist kein Feld dieser Anfrage; sie kennt {{.known.Quoted.And}}
field.has_unknown_member:
  en: has the unknown field {{.member.Quoted}}
  de: hat das unbekannte Feld {{.member.Quoted}}
field.has_mistyped_member:
  en: has a {{.kind}} in {{.member}}, which takes none
  de: hat in {{.member.Quoted}} einen Wert der falschen Art{{/* .kind */}}
field.not_an_instant:
  en: must be an instant such as 2027-03-01T05:00:00Z
  de: muss ein Zeitpunkt wie 2027-03-01T05:00:00Z sein
field.not_an_object:
  en: must be an object
  de: muss ein Objekt sein
field.not_a_list_of_strings:
  en: must be a list of strings
  de: muss eine Liste von Texten sein
field.not_a_list_of_objects:
  en: must be a list of objects
  de: muss eine Liste von Objekten sein
field.not_a_boolean:
  en: must be true or false
  de: muss „true“ oder „false“ sein
field.not_a_whole_number:
  en: must be a whole number
  de: muss eine ganze Zahl sein
field.not_a_string:
  en: must be a string
  de: muss ein Text sein

# An upload of many
upload.too_many_rows:
  en: the file has more than the limit of {{.most}} rows; split it
  de: die Datei hat mehr als die erlaubten {{.most.Number}} Zeilen; teilen Sie sie auf
upload.json_array:
  en: the body is a JSON array; send one object per line, as jq -c '.[]' writes them
  de: der Inhalt ist eine JSON-Liste; senden Sie ein Objekt je Zeile, wie „jq -c '.[]'“ sie schreibt
upload.line_not_an_object:
  en: the line must be one whole JSON object, nested at most {{.deepest}} deep
  de: die Zeile muss ein ganzes JSON-Objekt mit höchstens {{.deepest}} Ebenen sein
upload.line_too_long:
  en: line {{.line}} is longer than the limit of {{.most}} bytes
  de: Zeile {{.line}} ist länger als die erlaubten {{.most.Number}} Bytes
upload.unknown_column:
  en: is a column that names no field of {{.process}}; rename or remove it, or add ?ignoreUnknownColumns{{/* .title */}}
  de: ist eine Spalte, die kein Feld des Prozesses „{{.title.Phrase}}“ nennt; benennen Sie sie um, entfernen Sie sie oder lassen Sie sie übergehen (?ignoreUnknownColumns){{/* .process */}}
upload.wrong_postcode:
  en: 'must have five digits: a spreadsheet drops a leading zero unless the column is text, and an address abroad needs its land'
  de: 'muss fünf Ziffern haben: eine Tabellenkalkulation lässt die führende Null weg, wenn die Spalte kein Text ist, und eine Anschrift im Ausland braucht ihr Land'
