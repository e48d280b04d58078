invoice.names_restricted:
  en: it repeats or names an invoice of a customer who was erased, so the checks cannot tell what was paid; ask whoever may see restricted data
  de: sie wiederholt oder nennt eine Rechnung eines gelöschten Kunden, daher wissen die Prüfungen nicht, was bezahlt wurde; fragen Sie beim Datenschutz nach
invoice.number_restricted:
  en: is the number of an invoice for a customer who was erased
  de: ist die Nummer einer Rechnung für einen gelöschten Kunden
