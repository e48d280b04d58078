date.out_of_range:
  en: must lie in the years 1900 to 2199
  de: muss in den Jahren 1900 bis 2199 liegen
date.unreadable:
  en: "not a date: write 2027-03-01, 01.03.2027, or an instant with its zone such as 2027-03-01T05:00:00Z"
  de: "kein Datum: Schreiben Sie 01.03.2027, 2027-03-01 oder einen Zeitpunkt mit Zeitzone wie 2027-03-01T05:00:00Z"
date.no_such_day:
  en: the calendar has no such day
  de: diesen Tag gibt es im Kalender nicht

time.unreadable:
  en: "not a time: write 2027-03-01T05:00:00Z, or German time as 2027-03-01 06:00 or 01.03.2027 06:00"
  de: "kein Zeitpunkt: Schreiben Sie deutsche Zeit wie 01.03.2027 06:00 oder 2027-03-01 06:00, oder mit Zeitzone 2027-03-01T05:00:00Z"
time.no_such_time:
  en: the day has no such time
  de: diese Uhrzeit gibt es nicht
time.skipped:
  en: that hour is skipped when summer time begins
  de: diese Stunde entfällt beim Beginn der Sommerzeit
time.repeated:
  en: "that time occurs twice when summer time ends: add +02:00 or +01:00"
  de: "diese Uhrzeit gibt es am Ende der Sommerzeit zweimal: Ergänzen Sie +02:00 oder +01:00"
