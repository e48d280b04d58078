personal_page.title: {en: Personal data, de: Datenschutz}
personal_page.about:
  en: Find a person by name, by contract number, or by location and period. Beside a name, either of the others tells namesakes apart.
  de: Suchen Sie eine Person nach Name, Vertragsnummer oder Lokation und Zeitraum. Zusammen mit dem Namen trennen die anderen Angaben Namensvettern.
personal_page.needs_scope:
  en: This page is only for those who are entrusted with personal data.
  de: Diese Seite ist denen vorbehalten, die mit dem Datenschutz betraut sind.
personal_page.name: {en: Name, de: Name}
personal_page.contract: {en: Contract number, de: Vertragsnummer}
personal_page.location: {en: Location, de: Lokation}
personal_page.from: {en: First day there, de: Erster Tag dort}
personal_page.to: {en: First day no longer there, de: Erster Tag nicht mehr dort}
personal_page.same_person: {en: All who have this very name are one person, de: Alle mit genau diesem Namen sind dieselbe Person}
personal_page.name_needed: {en: "Give the name, or remove the tick.", de: Geben Sie den Namen an oder entfernen Sie den Haken.}
personal_page.search: {en: Search, de: Suchen}
personal_page.download: {en: Download the report, de: Auskunft herunterladen}
personal_page.preview: {en: Preview the erasure, de: Löschung prüfen}

personal_page.report: {en: Report, de: Auskunft}
personal_page.would_go: {en: This would be erased, de: Das würde gelöscht}
personal_page.has_gone: {en: This was erased, de: Das wurde gelöscht}
personal_page.nobody: {en: Nothing is stored on this person., de: Zu dieser Person ist nichts gespeichert.}
personal_page.obstacle: {en: "Cannot be erased now:", de: "Derzeit nicht löschbar:"}
personal_page.messages: {en: Messages without a Vorgang, de: Nachrichten ohne Vorgang}
personal_page.assignments: {en: Assignments, de: Zuordnungen}
personal_page.locations: {en: Locations in the register, de: Lokationen im Register}
personal_page.values: {en: Values, de: Werte}
personal_page.list_rows: {en: Rows of lists, de: Listenzeilen}
personal_page.mentions: {en: Mentions elsewhere, de: Erwähnungen an anderer Stelle}
personal_page.restricted_records: {en: Restricted records, de: Gesperrte Datensätze}
personal_page.letters: {en: Business letters, de: Geschäftsbriefe}
personal_page.invoices: {en: Invoices, de: Rechnungen}
personal_page.value_files: {en: Files of values, de: Dateien mit Werten}
personal_page.restricted_until:
  en: "restricted, and deleted on {{.day}} (records: {{.records}}, files: {{.files}})"
  de: "gesperrt und am {{.day}} gelöscht (Datensätze: {{.records}}, Dateien: {{.files}})"
personal_page.recipients:
  en: "These partners have had the person's data from us, and may have to be told:"
  de: "Diese Partner haben Daten der Person von uns erhalten und sind gegebenenfalls zu unterrichten:"
personal_page.reason: {en: Reason, de: Grund}
personal_page.reason_help:
  en: Only a case number such as DSB-2027-14 is recorded for good. The rest goes with the restricted data.
  de: Nur ein Aktenzeichen wie DSB-2027-14 bleibt dauerhaft im Protokoll. Der Rest wird mit den gesperrten Daten gelöscht.
personal_page.erase: {en: Erase for good, de: Endgültig löschen}

personal_page.erasures: {en: Erasures, de: Löschungen}
personal_page.no_erasures: {en: None so far., de: Bisher keine.}
personal_page.when: {en: When and by whom, de: Wann und von wem}
personal_page.case_numbers: {en: Case number, de: Aktenzeichen}
personal_page.restricted: {en: Kept by law, de: Gesetzlich aufbewahrt}
personal_page.older: {en: Older, de: Ältere}
personal_page.holds: {en: Legal hold, de: Löschsperre}
personal_page.hold_configured: {en: set in the configuration, de: in der Konfiguration gesetzt}
personal_page.hold_since: {en: "since {{.day}}", de: "seit {{.day}}"}
personal_page.place_hold: {en: Stop all deleting, de: Alles Löschen anhalten}
personal_page.lift_hold: {en: Lift, de: Aufheben}
