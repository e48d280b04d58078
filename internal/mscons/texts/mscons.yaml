mscons.other_type:
  en: the message is no MSCONS, so it holds no values
  de: die Nachricht ist keine MSCONS und enthält daher keine Werte
mscons.obis_cut_short:
  en: the OBIS code is cut short; its one colon must be released, as in 1-1?:1.29.0
  de: die OBIS-Kennzahl ist abgeschnitten; vor ihrem Doppelpunkt muss das Freigabezeichen stehen, wie in 1-1?:1.29.0

# Quantities
mscons.decimal_mark:
  en: the quantity must have at most one decimal mark, and UNA declares it as '{{.mark}}'
  de: die Menge darf höchstens ein Dezimalzeichen haben, und laut UNA ist das {{.mark.Quoted}}
mscons.quantity_no_number:
  en: the quantity is not a number
  de: die Menge ist keine Zahl
mscons.quantity_missing:
  en: the quantity is missing
  de: die Menge fehlt

# Times and periods
mscons.time_format_unknown:
  en: the format of the time must be 102, 203, 204, 303, 304 or 610
  de: das Format der Zeitangabe muss 102 (Tag), 203 oder 204 (Uhrzeit), 303 oder 304 (Uhrzeit mit Zeitzone) oder 610 (Monat) sein
mscons.time_skipped:
  en: 'German time has no such time: that hour is skipped when summer time begins'
  de: 'diese Uhrzeit gibt es in Deutschland nicht: Die Stunde entfällt, wenn die Sommerzeit beginnt'
mscons.time_invalid:
  en: the time does not exist or is not written in format {{.format}}
  de: diesen Zeitpunkt gibt es nicht, oder er steht nicht im angegebenen Format ({{.format}})
mscons.period_length_invalid:
  en: the length of the period must be a number of hours (805), minutes (806) or seconds (807)
  de: die Länge der Messperiode muss eine Anzahl von Stunden (805), Minuten (806) oder Sekunden (807) sein
mscons.period_reversed:
  en: the value's period ends before it starts
  de: der Zeitraum des Werts endet vor seinem Beginn
mscons.period_empty:
  en: the value's period has no length
  de: der Zeitraum des Werts hat keine Länge
mscons.period_repeated:
  en: the series has a value for this period already
  de: die Zeitreihe hat für diesen Zeitraum schon einen Wert
