# What is odd about a series
series.gap:
  en: the series {{.obis}} has no value from {{.from}} to {{.to}}
  de: die Zeitreihe {{.obis}} hat von {{.from.Date}} bis {{.to.Date}} keinen Wert
series.overlap:
  en: the series {{.obis}} has more than one value from {{.from}} to {{.to}}
  de: die Zeitreihe {{.obis}} hat von {{.from.Date}} bis {{.to.Date}} mehr als einen Wert
series.day_length:
  en: the series {{.obis}} counts 24 hours for the day of a clock change from {{.from}} to {{.to}}
  de: die Zeitreihe {{.obis}} zählt 24 Stunden für den Tag der Zeitumstellung von {{.from.Date}} bis {{.to.Date}}
mscons.too_many_values:
  en: the message holds more values than UNT can count
  de: die Nachricht enthält mehr Werte, als ihr Endesegment (UNT) zählen kann

# A user's rows
values.too_many_rows:
  en: has more than {{.most}} rows; hand them in as several files
  de: hat mehr als {{.most.Number}} Zeilen; reichen Sie sie in mehreren Dateien ein
values.too_many_fields:
  en: has more kinds of field than a row can have
  de: hat mehr verschiedene Felder, als eine Zeile haben kann
values.not_a_string:
  en: must be a string
  de: muss ein Text sein
values.too_many_digits:
  en: has more digits than the {{.most}} that MSCONS can carry
  de: hat mehr als die {{.most}} Ziffern, die eine MSCONS übertragen kann
values.notes_malformed:
  en: must be STS codes with their category, such as Z32:Z92 Z40:Z74
  de: muss Statuszusatzinformationen (STS) jeweils als Kategorie und Code nennen, etwa „Z32:Z92 Z40:Z74“
values.unit_differs:
  en: is {{.unit}}, but the rows say {{.inRows}}
  de: ist {{.unit}}, die Zeilen nennen aber {{.inRows}}
unit.implied_by_obis:
  en: '{{.cause}}, the unit of {{.obis}}'
  de: '{{.cause}}, die Einheit der OBIS-Kennzahl {{.obis}}'

# Their times
cell.no_month:
  en: must be a month, such as 2027-03
  de: muss ein Monat sein, etwa 03.2027
cell.date_in_foreign_zone:
  en: is a date alone, which could be a German day or midnight in {{.zone}}; add the time
  de: ist nur ein Datum und kann einen deutschen Tag oder Mitternacht in {{.zone}} meinen; ergänzen Sie die Uhrzeit
values.end_before_start:
  en: lies before from
  de: liegt vor dem Beginn
values.not_whole_minutes:
  en: and to must be whole minutes
  de: muss wie das Ende auf eine volle Minute fallen
values.open_end:
  en: must be a real time; a date in the year 9999 means no end, and a value has one
  de: muss ein echter Zeitpunkt sein; ein Datum im Jahr 9999 bedeutet „ohne Ende“, ein Wert hat aber eines
values.time_occurs_twice:
  en: 'that time occurs twice when summer time ends, and the rows around it do not tell which is meant: add +02:00 or +01:00'
  de: 'diese Uhrzeit gibt es am Ende der Sommerzeit zweimal, und die Zeilen davor und danach zeigen nicht, welche gemeint ist: Ergänzen Sie +02:00 oder +01:00'
