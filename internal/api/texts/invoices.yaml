upload.rows_apart:
  en: line {{.line}} has the {{.field}} of the rows from line {{.first}} on, but others stand between them; sort the file by that column
  de: Zeile {{.line}} hat den Wert für {{.field}} der Zeilen ab Zeile {{.first}}, aber andere stehen dazwischen; sortieren Sie die Datei nach dieser Spalte
upload.rows_differ:
  en: line {{.line}} has another value here than the rows before it
  de: Zeile {{.line}} hat hier einen anderen Wert als die Zeilen davor
upload.beside_unread_row:
  en: line {{.line}} cannot be read, and may belong to these rows
  de: Zeile {{.line}} ist nicht lesbar und könnte zu diesen Zeilen gehören
upload.in_line:
  en: "line {{.line}}: {{.cause}}"
  de: "Zeile {{.line}}: {{.cause}}"
upload.too_many_rows_joined:
  en: the rows from line {{.line}} on are more than the {{.most}} that one request can have
  de: die Zeilen ab Zeile {{.line}} sind mehr als die {{.most.Number}}, die eine Anfrage haben kann
invoices.choose_one_way:
  en: name the invoices either by ids, or by all together with a filter in the query
  de: nennen Sie die Rechnungen entweder mit ids oder mit all zusammen mit einem Filter in der Abfrage
upload.totals_row:
  en: this is a row of totals, which starts nothing
  de: dies ist eine Summenzeile; sie startet nichts
