label.findings:
  en:
    one: 1 finding
    other: '{{.count.Number}} findings'
  de:
    one: 1 Befund
    other: '{{.count.Number}} Befunde'
label.in_register_of:
  en: In the register of {{.party}}
  de: Im Register von {{.party}}
label.for_party:
  en: for {{.party}}
  de: für {{.party}}
label.partner_id:
  en: Partner (MP-ID)
  de: Partner (MP-ID)
label.back:
  en: Back
  de: Abbrechen
label.status:
  en: Status
  de: Status
label.all:
  en: all
  de: alle
label.filter:
  en: Filter
  de: Filtern
label.open_in_temporal:
  en: Open in Temporal
  de: In Temporal öffnen
label.vorgang:
  en: Vorgang
  de: Vorgang
label.location:
  en: Location
  de: Lokation
label.partner:
  en: Partner
  de: Partner
label.action:
  en: Action
  de: Aktion
label.correct:
  en: Correct
  de: Korrigieren
label.result:
  en: Result
  de: Ergebnis
label.file:
  en: File
  de: Datei
label.tick_all:
  en: All
  de: Alle
label.standing:
  en: Where it stands
  de: Stand
label.note:
  en: Note
  de: Notiz
label.dismiss:
  en: Dismiss
  de: Als erledigt ablegen
label.details:
  en: Details
  de: Eckdaten
label.we:
  en: We
  de: Wir
label.vorgaenge:
  en: Vorgänge
  de: Vorgänge
label.started:
  en: Started
  de: Begonnen
label.show:
  en: Show
  de: Zeigen
label.own_party:
  en: Own party
  de: Eigener Marktpartner
label.overdue:
  en: overdue
  de: überfällig
label.export_csv:
  en: Export CSV
  de: Als CSV
label.process:
  en: Process
  de: Prozess
label.first_page:
  en: First page
  de: Zum Anfang
label.next_page:
  en: Next page
  de: Weiter
label.customer_and_location:
  en: Customer and location
  de: Kunde und Lokation
label.no_data:
  en: No data.
  de: Keine Angaben.
label.no_segments:
  en: There are no segments to show.
  de: Es gibt keine Segmente zu zeigen.
label.shortened:
  en: 'Shortened: the file is longer.'
  de: 'Gekürzt: Die Datei ist länger.'
label.what_to_do:
  en: 'What to do:'
  de: 'Was tun:'
label.crm_id:
  en: CRM ID
  de: CRM-ID
label.firm_continued: {en: "Company, continued", de: "Firma, Fortsetzung"}
label.detail_of_reason: {en: Detail of the reason, de: Ergänzung zum Transaktionsgrund}
label.line:
  en: Line {{.line}}{{if .column.Given}}, {{.column.Quoted}}{{end}}
  de: Zeile {{.line}}{{if .column.Given}}, {{.column.Quoted}}{{end}}
label.use_case:
  en: '{{.name}} ({{.pid}})'
  de: '{{.name}} ({{.pid}})'
label.unknown_use_case:
  en: Prüfidentifikator {{.pid}} (no rule book)
  de: Prüfidentifikator {{.pid}} (ohne Regelwerk)
label.message_of_type:
  en: '{{.type}} {{.useCase}}'
  de: '{{.type}} {{.useCase}}'

layout.other_language:
  en: Deutsch
  de: English
label.unknown_partner:
  en: unknown
  de: unbekannt
label.customer_in_register:
  en: 'Customer in our register: {{.name}}'
  de: 'Kunde laut unserem Register: {{.name}}'
label.read_only:
  en: You may only read here. Someone who may write has to deal with this.
  de: Sie dürfen hier nur lesen. Bearbeiten muss das jemand mit Schreibrecht.
layout.last_act:
  en: 'The last to act was {{.actor}}, on {{.at}}: {{.event}}'
  de: 'Zuletzt hat {{.actor}} am {{.at}} gehandelt: {{.event}}'
layout.skip_to_content:
  en: Skip to content
  de: Zum Inhalt
layout.search_hint:
  en: Customer, location, number or file
  de: Kunde, Lokation, Nummer oder Datei
layout.sign_out:
  en: Sign out
  de: Abmelden
layout.sections:
  en: Sections
  de: Bereiche
layout.stale:
  en: This page is not being updated. Reload it.
  de: Diese Seite wird gerade nicht aktualisiert. Bitte neu laden.

form.answer_due:
  en: The answer will be due by {{.due}}.
  de: Die Antwort ist dann fällig bis {{.due}}.
form.locations_concerned:
  en: 'Locations concerned: {{.count.Number}}'
  de: 'Betroffene Lokationen: {{.count.Number}}'
form.back_to_form:
  en: Back to the form
  de: Zurück zum Formular
form.nothing_sent:
  en: 'Nothing was sent. Please check:'
  de: 'Es wurde nichts gesendet. Bitte prüfen Sie:'
form.more_fields:
  en: More fields
  de: Weitere Felder
form.send_now:
  en: Send now
  de: Jetzt senden
form.receiver_in_role:
  en: Receiver ({{.role}}, MP-ID)
  de: Empfänger ({{.role}}, MP-ID)
form.fill_in:
  en: Please fill this in.
  de: Bitte ausfüllen.
form.wrong_time:
  en: That is no valid date. Write it as 01.03.2027 or 01.03.2027 08:00.
  de: Das ist kein gültiges Datum. Bitte als 01.03.2027 oder 01.03.2027 08:00 schreiben.
form.value_a_line:
  en: one value a line
  de: ein Wert je Zeile
form.day_pattern:
  en: DD.MM.YYYY
  de: TT.MM.JJJJ
form.month_pattern:
  en: YYYY-MM
  de: JJJJ-MM
form.receiver:
  en: Receiver (MP-ID)
  de: Empfänger (MP-ID)
form.not_before:
  en: Do not send before
  de: Nicht senden vor
form.sender:
  en: Sender
  de: Absender

time.days:
  en: '{{.days.Number}} days'
  de: '{{.days.Number}} Tage'
time.implausible:
  en: implausible
  de: unplausibel
time.due_today:
  en: due today
  de: heute fällig
time.overdue_by:
  en:
    one: 1 Werktag overdue
    other: '{{.count.Number}} Werktage overdue'
  de:
    one: 1 Werktag überfällig
    other: '{{.count.Number}} Werktage überfällig'
time.left:
  en:
    one: 1 Werktag left
    other: '{{.count.Number}} Werktage left'
  de:
    one: noch 1 Werktag
    other: noch {{.count.Number}} Werktage

notice.status_changed:
  en: the Vorgang is {{.status}} by now
  de: der Vorgang hat inzwischen den Status „{{.status}}“
notice.not_carried_out:
  en: 'Not carried out: {{.why}}.'
  de: 'Nicht ausgeführt: {{.why}}.'
notice.done_meanwhile:
  en: this has been done meanwhile
  de: das ist inzwischen geschehen
notice.about_field:
  en: '{{.field.Field}}: {{.problem}}'
  de: '{{.field.Field}}: {{.problem}}'

error_page.to_work_list:
  en: To the work list
  de: Zur Arbeitsliste
error_page.title:
  en: That did not work
  de: Das hat nicht geklappt
error_page.other_site:
  en: The form came from another site.
  de: Das Formular kam von einer fremden Seite.
error_page.too_large:
  en: The input is too large. The command “makoflow validate” checks files above 16 MiB.
  de: Die Eingabe ist zu groß. Dateien über 16 MiB prüft der Befehl „makoflow validate“.
error_page.unreadable:
  en: The input cannot be read.
  de: Die Eingabe ist nicht lesbar.
error_page.not_found:
  en: There is no such thing, or it belongs to another party.
  de: Das gibt es nicht, oder es gehört einem anderen Marktpartner.
error_page.no_database:
  en: The database cannot be reached. Try again shortly.
  de: Die Datenbank ist nicht erreichbar. Bitte gleich noch einmal versuchen.
error_page.internal:
  en: A fault in makoflow. The log names the cause.
  de: Ein Fehler in makoflow. Das Log nennt die Ursache.
error_page.read_only:
  en: This token may only read.
  de: Mit diesem Token dürfen Sie nur lesen.
error_page.too_fast:
  en: Too many requests. Wait a moment.
  de: Zu viele Anfragen. Bitte kurz warten.

sign_in.about:
  en: Whoever runs makoflow can give you a token.
  de: Ihr Token erhalten Sie von der Person, die makoflow betreibt.
sign_in.needs_https:
  en: Signing in needs HTTPS.
  de: Die Anmeldung braucht HTTPS.
sign_in.token:
  en: Token
  de: Token
sign_in.unknown_token:
  en: This token is unknown.
  de: Dieses Token ist unbekannt.
sign_in.gateway_token:
  en: This is a gateway's token.
  de: Das ist das Token eines Gateways.
sign_in.title:
  en: Sign in
  de: Anmelden
