csv.in_line:
  en: "line {{.line}}: {{.cause}}"
  de: "Zeile {{.line}}: {{.cause}}"
csv.in_cell:
  en: "line {{.line}}, column {{.column.Quoted}}: {{.cause}}"
  de: "Zeile {{.line}}, Spalte {{.column.Quoted}}: {{.cause}}"

# The file and its rows
csv.empty:
  en: the file is empty
  de: die Datei ist leer
csv.is_workbook:
  en: this is an Excel workbook or an archive; save the sheet as CSV
  de: das ist eine Excel-Arbeitsmappe oder ein Archiv; speichern Sie das Tabellenblatt als CSV
csv.open_quote:
  en: a quote is opened and never closed
  de: ein Anführungszeichen wird geöffnet und nie geschlossen
csv.row_too_long:
  en: the row is longer than the limit of {{.most}} bytes; is a closing quote missing?
  de: die Zeile ist länger als die erlaubten {{.most.Number}} Byte; fehlt ein schließendes Anführungszeichen?
csv.too_many_cells:
  en: the row has {{.cells}} cells but the header only {{.columns}}; a cell that holds {{.delimiter.Character}} must stand in quotes
  de: die Zeile hat {{.cells.Number}} Zellen, die Kopfzeile aber nur {{.columns.Number}}; eine Zelle, die das Trennzeichen {{.delimiter.Character}} enthält, muss in Anführungszeichen stehen

# The header. Columns are named as the file must name them.
csv.no_header:
  en: no header row was found; it names columns such as {{.columns}}
  de: es wurde keine Kopfzeile gefunden; sie nennt Spalten wie {{.columns.Quoted}}
csv.columns_missing:
  en: the header lacks {{.missing}}
  de: "in der Kopfzeile fehlt: {{.missing.Quoted}}"
csv.columns_missing_others_unknown:
  en: "the header lacks {{.missing}}; it has columns that we do not know: {{.unknown}}"
  de: "in der Kopfzeile fehlt: {{.missing.Quoted}}; sie hat unbekannte Spalten: {{.unknown.Quoted}}"
csv.column_twice:
  en: columns {{.first}} and {{.second}} both mean {{.column.Field}}; remove one
  de: die Spalten {{.first}} und {{.second}} stehen beide für {{.column.Field}}; entfernen Sie eine
csv.remark_changes_meaning:
  en: the remark {{.remark.Quoted}} may mean something other than {{.column.Field}}; rename the column
  de: mit dem Zusatz {{.remark.Quoted}} ist womöglich etwas anderes gemeint als {{.column.Field}}; benennen Sie die Spalte um
csv.remark_no_unit:
  en: the remark {{.remark.Quoted}} is no unit that we know, or not the only one; convert the values, and write a unit such as kWh, or none
  de: der Zusatz {{.remark.Quoted}} ist keine bekannte Einheit oder nicht die einzige; rechnen Sie die Werte um und nennen Sie eine Einheit wie kWh oder keine
csv.remark_includes_end:
  en: the remark {{.remark.Quoted}} says that the end belongs to the period; give the first day or instant after it
  de: laut dem Zusatz {{.remark.Quoted}} gehört das Ende zum Zeitraum; nennen Sie den ersten Tag oder Zeitpunkt danach
csv.remark_no_zone:
  en: the remark {{.remark.Quoted}} is no zone that we know, or not the only one; write UTC, UTC+1, MEZ or Ortszeit, or none
  de: der Zusatz {{.remark.Quoted}} ist keine bekannte Zeitzone oder nicht die einzige; schreiben Sie UTC, UTC+1, MEZ, Ortszeit oder nichts
