# What is wrong with a period
invoice.period_reversed:
  en: the invoice's period ends before it begins
  de: der Abrechnungszeitraum endet vor seinem Beginn
invoice.position_reversed:
  en: the period of position {{.position}} ends before it begins
  de: der Zeitraum der Position {{.position}} endet vor seinem Beginn

# Why a check cannot tell
invoice.no_period:
  en: the invoice names no usable period
  de: die Rechnung nennt keinen brauchbaren Zeitraum
invoice.no_figures:
  en: the invoice has neither positions nor sums
  de: die Rechnung hat weder Positionen noch Summen
invoice.months_not_set_off:
  en: the year's settlement neither sets off nor takes back the monthly invoices {{.numbers.And}}
  de: die Jahresrechnung verrechnet die Monatsrechnungen {{.numbers.And}} nicht und nimmt sie auch nicht zurück
invoice.price_without_term:
  en: the price sheet does not say whether the price of the article {{.article}} is for a day, a month or a year
  de: das Preisblatt sagt nicht, ob der Preis des Artikels {{.article}} je Tag, Monat oder Jahr gilt
invoice.other_unit:
  en: position {{.position}} bills energy or load in another unit than kWh or kW
  de: Position {{.position}} berechnet Arbeit oder Leistung in einer anderen Einheit als kWh oder kW
invoice.only_takes_back:
  en: the article {{.article}} charges for no time, so no values can be held against it
  de: der Artikel {{.article}} berechnet keinen Zeitraum, daher lassen sich keine Werte mit ihm vergleichen
invoice.taken_back_differs:
  en: the article {{.article}} charges what was measured, but the values in force do not confirm the {{.billed}} kWh that it takes back; compare the earlier invoices
  de: der Artikel {{.article}} berechnet die gemessene Menge, aber die gültigen Werte bestätigen die zurückgenommenen {{.billed.Number}} kWh nicht; vergleichen Sie die früheren Rechnungen
invoice.only_difference:
  en: the article {{.article}} may bill only the difference to the monthly invoices
  de: der Artikel {{.article}} berechnet womöglich nur die Differenz zu den Monatsrechnungen
invoice.values_provisional:
  en: the invoice differs a little from the provisional values, and the final ones are missing
  de: die Rechnung weicht wenig von den vorläufigen Werten ab, und die endgültigen fehlen
invoice.load_of_last_year:
  en: "{{.billed}} kW were reached only before the calendar year; the contract says whether that counts"
  de: "{{.billed.Number}} kW wurden nur vor dem Kalenderjahr erreicht; ob das zählt, regelt der Vertrag"
invoice.no_mehr_minder:
  en: no position has the article of a Mehrmenge or Mindermenge
  de: keine Position hat den Artikel einer Mehr- oder Mindermenge
