# Words
cell.id_rounded:
  en: a spreadsheet has turned the ID into a number like 4,1E+10 and lost digits; format the column as text and enter it again
  de: eine Tabellenkalkulation hat aus der ID eine Zahl wie 4,1E+10 gemacht und dabei Ziffern verloren; formatieren Sie die Spalte als Text und geben Sie die ID neu ein
cell.not_yes_or_no:
  en: write ja or nein
  de: schreiben Sie ja oder nein
cell.turned_into_date:
  en: a spreadsheet has turned this into a date or number, as it makes 01. Mrz of 1-3; format the column as text and enter it again, or write it as ="…" if it is meant
  de: eine Tabellenkalkulation hat daraus ein Datum oder eine Zahl gemacht, so wie 01. Mrz aus 1-3; formatieren Sie die Spalte als Text und geben Sie den Wert neu ein, oder schreiben Sie ihn als ="…", wenn er so gemeint ist
cell.failed_formula:
  en: "holds a spreadsheet's mark for a failed formula, such as #NV, instead of its text"
  de: "enthält statt des Textes den Fehlerwert einer Formel, etwa #NV"

# Numbers
cell.not_a_number:
  en: "not a number: write it like 1234,5 or 1234.5"
  de: "keine Zahl: Schreiben Sie sie wie 1234,5 oder 1234.5"
cell.number_with_wrong_unit:
  en: not a number, and {{.unit.Quoted}} is no unit that this column can have
  de: keine Zahl, und {{.unit.Quoted}} ist keine Einheit, die diese Spalte haben kann
cell.number_rounded:
  en: a spreadsheet may have rounded digits away in a number like 1,23E+11; format the column as a number
  de: in einer Zahl wie 1,23E+11 hat eine Tabellenkalkulation womöglich Ziffern weggerundet; formatieren Sie die Spalte als Zahl
cell.ambiguous_mark:
  en: the mark before the last three digits may be a decimal mark or a thousands separator; leave out thousands separators, or add a fourth decimal
  de: das Zeichen vor den letzten drei Ziffern kann ein Dezimal- oder ein Tausendertrennzeichen sein; lassen Sie Tausendertrennzeichen weg oder ergänzen Sie eine vierte Nachkommastelle

# Units
cell.unknown_unit:
  en: "{{.unit.Quoted}} is no unit that we know; convert the values, and write a unit such as kWh"
  de: "{{.unit.Quoted}} ist keine bekannte Einheit; rechnen Sie die Werte um und nennen Sie eine Einheit wie kWh"
cell.no_unit:
  en: is no unit that we know; convert the values, and write a unit such as kWh
  de: ist keine bekannte Einheit; rechnen Sie die Werte um und nennen Sie eine Einheit wie kWh
cell.units_differ:
  en: has both the unit {{.unit}} and the unit {{.other}}; say it in one place
  de: hat zugleich die Einheiten {{.unit}} und {{.other}}; nennen Sie die Einheit nur an einer Stelle
cell.title_has_unknown_unit:
  en: names no unit, while the title names one that we do not know; convert the values, and write a unit such as kWh into this header
  de: nennt keine Einheit, die Titelzeile aber eine unbekannte; rechnen Sie die Werte um und schreiben Sie eine Einheit wie kWh in diesen Spaltenkopf
cell.unit_only_in_title:
  en: names no unit, while the title names {{.unit}}; write that or {{.base}} into this header
  de: nennt keine Einheit, die Titelzeile aber {{.unit}}; schreiben Sie diese oder {{.base}} in diesen Spaltenkopf
cell.unit_in_some_rows:
  en: is empty in some rows and names a unit such as MWh in others; fill it in each row
  de: ist in manchen Zeilen leer und nennt in anderen eine Einheit wie MWh; füllen Sie die Spalte in jeder Zeile aus
cell.unit_for_several:
  en: names {{.unit}}, but the row has several quantities; write the unit into the header of each
  de: nennt {{.unit}}, die Zeile hat aber mehrere Mengen; schreiben Sie die Einheit in den Spaltenkopf jeder Menge

# Times
cell.short_year:
  en: write the year with four digits, as in 01.03.2027
  de: schreiben Sie das Jahr vierstellig, wie in 01.03.2027
cell.date_with_slashes:
  en: in a date with slashes, day and month can be mixed up; write 01.03.2027 or 2027-03-01
  de: in einem Datum mit Schrägstrichen lassen sich Tag und Monat verwechseln; schreiben Sie 01.03.2027 oder 2027-03-01
cell.count_of_days:
  en: this is a spreadsheet's count of days; format the column as a date
  de: das ist die fortlaufende Tageszahl einer Tabellenkalkulation; formatieren Sie die Spalte als Datum
cell.time_with_unknown_zone:
  en: its zone is none that we know; write Z, +01:00, MEZ or MESZ
  de: die Zeitzone ist unbekannt; schreiben Sie Z, +01:00, MEZ oder MESZ
cell.unknown_zone:
  en: is no zone that we know; write UTC, +01:00, MEZ, MESZ or Ortszeit
  de: ist keine bekannte Zeitzone; schreiben Sie UTC, +01:00, MEZ, MESZ oder Ortszeit
cell.title_has_unknown_zone:
  en: names no zone, while the title names one that we do not know; name it in this header
  de: nennt keine Zeitzone, die Titelzeile aber eine unbekannte; nennen Sie die Zeitzone in diesem Spaltenkopf
cell.zone_named_elsewhere:
  en: names no zone, while the title or another column names {{.zone}}; name the zone in this header too
  de: nennt keine Zeitzone, die Titelzeile oder eine andere Spalte aber {{.zone}}; nennen Sie die Zeitzone auch in diesem Spaltenkopf
cell.zone_out_of_season:
  en: is marked {{.zone}}, which German clocks do not show then; write UTC+{{.hours}} for that offset all year, or Ortszeit
  de: ist als {{.zone.Phrase}} gekennzeichnet, die dann in Deutschland nicht gilt; schreiben Sie UTC+{{.hours}}, wenn dieser Versatz das ganze Jahr gilt, sonst Ortszeit
cell.zone_in_some_rows:
  en: is empty in some rows and names a zone in others; fill it in each row
  de: ist in manchen Zeilen leer und nennt in anderen eine Zeitzone; füllen Sie die Spalte in jeder Zeile aus
cell.zones_differ:
  en: names the zone {{.zone}}, but the header of the times names {{.inHeader}}
  de: nennt die Zeitzone {{.zone}}, der Spaltenkopf der Zeiten aber {{.inHeader}}
cell.rate_as_fraction:
  en: a rate of tax is in percent, such as 19 or 19 %
  de: ein Steuersatz steht in Prozent, etwa 19 oder 19 %
cell.name_of_several_codes:
  en: is the name of several codes; write {{.choices.Or}}
  de: ist der Name mehrerer Codes; schreiben Sie {{.choices.Or}}
