# The head of a list that we send
list.field_of_row:
  en: belongs to a row, so into data.rows
  de: gehört zu einer Zeile und nicht in den Kopf der Liste
list.field_of_part:
  en: is set when the list is split; hand in all of its rows at once
  de: wird beim Aufteilen der Liste gesetzt; reichen Sie alle Zeilen auf einmal ein
list.version_assumed:
  en: is the time at which the list was made, since no series for this month was sent through makoflow
  de: ist der Zeitpunkt, zu dem die Liste erstellt wurde, da für diesen Monat keine Zeitreihe über makoflow gesendet wurde
list.made_from_register:
  en: made from the register
  de: aus dem Register erstellt

# Its rows
list.rows_required:
  en: is required; a long list goes to POST /v1/lists/{{.process}} as CSV or JSON
  de: ist erforderlich; eine lange Liste laden Sie als CSV oder JSON hoch{{/* .process */}}
list.rows_not_objects:
  en: must be a list of objects
  de: muss eine Liste von Objekten sein
list.unknown_columns:
  en: 'a {{.title}} has no place for these columns: {{.columns}}'
  de: '„{{.title.Phrase}}“ hat keinen Platz für diese Spalten: {{.columns.Quoted}}'
list.no_earlier_list:
  en: must be the ID of a whole {{.title}} of the same party
  de: muss die ID einer vollständigen Liste „{{.title.Phrase}}“ derselben Partei sein
list.too_many_rows:
  en: are more than the {{.most}} that this list can have
  de: sind mehr als die {{.most.Number}}, die diese Liste haben kann
list.too_many_segments:
  en: need more than the {{.most}} segments of a message, and {{.pid}} cannot be split
  de: brauchen mehr als die {{.most.Number}} Segmente einer Nachricht, und diese Liste ({{.pid}}) lässt sich nicht aufteilen
list.needs_row:
  en: must hold a row, since {{.pid}} {{.version}} has no empty list
  de: muss eine Zeile enthalten, da diese Liste ({{.pid}}) in der Formatversion {{.version}} nicht leer sein darf
list.empty:
  en: 'the list has no rows: {{.cause}}'
  de: 'die Liste hat keine Zeilen: {{.cause}}'
row.at_location:
  en: '{{.location}}: {{.cause}}'
  de: '{{.location}}: {{.cause}}'
row.field_of_head:
  en: holds a field of the list's head
  de: enthält ein Feld, das in den Kopf der Liste gehört

# Rows from the register
list.register_has_no_rows:
  en: is required, since the register has no location for this list
  de: ist erforderlich, da das Register keine Lokation für diese Liste hat
list.starts_assumed:
  en: the register has no start for some assignments; they are listed from the first of the month
  de: für manche Zuordnungen kennt das Register keinen Beginn; sie stehen ab dem Monatsersten in der Liste
list.locations_left_out:
  en:
    one: '{{.count}} location is left out, since the register lacks data for a valid row'
    other: '{{.count}} locations are left out, since the register lacks data for a valid row'
  de:
    one: eine Lokation wird weggelassen, da dem Register Daten für eine gültige Zeile fehlen
    other: '{{.count.Number}} Lokationen werden weggelassen, da dem Register Daten für eine gültige Zeile fehlen'
row.doubtful:
  en: may belong on this list, but the register lacks {{.lacks}}
  de: 'gehört vielleicht in diese Liste, aber im Register fehlt: {{.lacks}}'

# What comes back
list.rows_refused_by_partner:
  en: the partner refused rows by APERAK; each shows why
  de: der Partner hat Zeilen per APERAK abgewiesen; der Grund steht bei jeder Zeile
correction.received:
  en: the partner has sent {{.pid}}{{/* .title */}}
  de: der Partner hat „{{.title.Phrase}}“ ({{.pid}}) gesendet
correction.unknown_list:
  en: it refers to no list that we have sent
  de: die Korrektur bezieht sich auf keine Liste, die wir gesendet haben
