contracts.title: {en: Contracts, de: Verträge}
contracts.number: {en: Contract number, de: Vertragsnummer}
contracts.renewal: {en: After that, de: Danach}
contracts.renewed:
  en:
    one: renewed by {{.count}} month at a time
    other: renewed by {{.count}} months at a time
  de:
    one: Verlängerung um jeweils {{.count}} Monat
    other: Verlängerung um jeweils {{.count}} Monate
contracts.open_ended: {en: open-ended, de: unbefristet}
contracts.no_terms: {en: No terms are recorded., de: Es sind keine Vertragsbedingungen hinterlegt.}
word.field.vertrag: {en: Terms of the contract, de: Vertragsbedingungen}
word.field.mindestlaufzeitBis: {en: Minimum term until, de: Mindestlaufzeit bis}
word.field.verlaengerungMonate: {en: Renewal in months, de: Verlängerung in Monaten}
