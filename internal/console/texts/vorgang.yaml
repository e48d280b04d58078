vorgang_page.ask_for_reading:
  en: Ask for the reading of {{.day}}
  de: Zählerstand zum {{.day}} anfordern
vorgang_page.not_shown:
  en: 'Not shown: {{.count.Number}}'
  de: 'Nicht gezeigt: {{.count.Number}}'
vorgang_page.see_differences:
  en: See the differences
  de: Abweichungen ansehen
vorgang_page.to_new_attempt:
  en: To the new attempt
  de: Zum neuen Versuch
vorgang_page.release_values:
  en: Release the values
  de: Werte freigeben
vorgang_page.discard_values:
  en: Discard the values
  de: Werte verwerfen
vorgang_page.storno:
  en: Cancel (Storno)
  de: Stornieren
vorgang_page.widerruf:
  en: Revoke (Widerruf)
  de: Widerruf
vorgang_page.resolve_by_hand:
  en: Resolve by hand
  de: Von Hand abschließen
vorgang_page.storno_question:
  en: Cancel the request?
  de: Anfrage stornieren?
vorgang_page.storno_effect:
  en: If it has left, the partner gets a Storno and must confirm it.
  de: Ist sie schon versendet, erhält der Partner eine Stornierung und muss sie bestätigen.
vorgang_page.do_storno:
  en: Send the Storno
  de: Stornieren
vorgang_page.keep_it:
  en: Keep it
  de: Abbrechen
vorgang_page.widerruf_question:
  en: Has the customer revoked the contract?
  de: Hat der Kunde widerrufen?
vorgang_page.widerruf_effect:
  en: An open request is cancelled, a confirmed start annulled, and a supply that has begun is ended on the earliest day. A confirmed Kündigung stands.
  de: Eine offene Anfrage wird storniert, ein bestätigter Beginn aufgehoben, eine laufende Belieferung zum frühesten Termin abgemeldet. Eine bestätigte Kündigung bleibt bestehen.
vorgang_page.do_widerruf:
  en: Carry out the Widerruf
  de: Widerruf ausführen
vorgang_page.close:
  en: Close
  de: Abbrechen
vorgang_page.dismiss_effect:
  en: The Vorgang leaves the work list. Its status stays, and nothing is sent.
  de: Der Vorgang verlässt die Arbeitsliste. Sein Status bleibt, und nichts wird gesendet.
vorgang_page.do_dismiss:
  en: Dismiss
  de: Ablegen
vorgang_page.resolve_effect:
  en: For what was agreed outside EDIFACT. The register follows, and nothing is sent.
  de: Für das, was außerhalb von EDIFACT vereinbart wurde. Das Register folgt, gesendet wird nichts.
vorgang_page.resolve_reason:
  en: What was agreed, and with whom?
  de: Was wurde mit wem vereinbart?
vorgang_page.do_resolve:
  en: Resolve
  de: Abschließen
vorgang_page.timeline:
  en: Timeline
  de: Verlauf
vorgang_page.messages:
  en: Messages
  de: Nachrichten
vorgang_page.fields:
  en: Fields
  de: Felder
vorgang_page.data:
  en: Data
  de: Angaben
vorgang_page.month_and_rows:
  en: Month and rows
  de: Monat und Zeilen
vorgang_page.vorgangsnummer:
  en: Vorgangsnummer
  de: Vorgangsnummer
vorgang_page.workflow:
  en: Workflow
  de: Workflow
vorgang_page.related_vorgaenge:
  en: Related Vorgänge
  de: Verbundene Vorgänge
vorgang_page.automatic_checks:
  en: Automatic checks
  de: Automatische Prüfung
vorgang_page.passed:
  en: passed
  de: bestanden
vorgang_page.stop:
  en: stop
  de: Halt
vorgang_page.open:
  en: open
  de: offen
vorgang_page.parent:
  en: Part of
  de: Gehört zu
vorgang_page.earlier_attempt:
  en: Earlier attempt
  de: Früherer Versuch
vorgang_page.later_attempt:
  en: Later attempt
  de: Neuer Versuch
vorgang_page.child:
  en: Child
  de: Teilvorgang

standing.storno_under_way:
  en: A Storno is under way; once it is confirmed, this Vorgang ends.
  de: Die Stornierung läuft; sobald sie bestätigt ist, endet der Vorgang.
standing.held_back:
  en: Held back until {{.until}}; then it goes to {{.partner}}.
  de: Zurückgestellt bis {{.until}}; dann geht die Nachricht an {{.partner}}.
standing.widerruf_under_way:
  en: The Widerruf is under way; the partner has yet to answer.
  de: Der Widerruf läuft; die Antwort des Partners steht aus.
standing.leg_overdue:
  en: An answer is missing, and the date is at risk; please ask the partner of the open child Vorgang.
  de: Eine Antwort fehlt, und der Termin ist in Gefahr; bitte fragen Sie beim Partner des offenen Teilvorgangs nach.
standing.legs_running:
  en: Its child Vorgänge are running; it ends with the last of them.
  de: Die Teilvorgänge laufen; mit dem letzten endet dieser Vorgang.
standing.correction_awaited:
  en: We wait for new values from {{.partner}}. If it keeps to the old ones, end the Vorgang by hand.
  de: Wir warten auf neue Werte von {{.partner}}. Bleibt es bei den alten, schließen Sie den Vorgang von Hand ab.
standing.to_be_sent:
  en: The message waits to be sent to {{.partner}}.
  de: Die Nachricht wartet auf den Versand an {{.partner}}.
standing.being_checked:
  en: Received from {{.partner}}; the automatic checks have not finished.
  de: Von {{.partner}} eingegangen; die automatische Prüfung läuft noch.
standing.to_be_decided:
  en: '{{.partner}} waits for your decision; please answer{{if .due.Given}} by {{.due}}{{end}}.'
  de: '{{.partner}} wartet auf Ihre Entscheidung; bitte antworten Sie{{if .due.Given}} bis {{.due}}{{end}}.'
standing.third_party_asked:
  en: We have asked a third party; then we answer {{.partner}}{{if .due.Given}} by {{.due}}{{end}}.
  de: Wir haben einen Dritten gefragt; danach antworten wir {{.partner}}{{if .due.Given}} bis {{.due}}{{end}}.
standing.unanswered:
  en: '{{.partner}} has not answered{{if .due.Given}} by {{.due}}{{end}}; please ask them.'
  de: '{{.partner}} hat nicht{{if .due.Given}} bis {{.due}}{{end}} geantwortet; bitte fragen Sie dort nach.'
standing.silence_is_consent:
  en: '{{.partner}} may answer{{if .due.Given}} by {{.due}}{{end}}; silence means consent.'
  de: '{{.partner}} kann{{if .due.Given}} bis {{.due}}{{end}} antworten; Schweigen gilt als Zustimmung.'
standing.sent:
  en: Sent; {{.partner}} must answer{{if .due.Given}} by {{.due}}{{end}}.
  de: Gesendet; {{.partner}} muss{{if .due.Given}} bis {{.due}}{{end}} antworten.
standing.ended:
  en: '{{.how}}; {{.next}}.'
  de: '{{.how}}; {{.next}}.'
standing.ended_by_hand:
  en: Recorded by hand as {{.ended}}
  de: Von Hand als {{.ended}} erfasst
standing.ended_as:
  en: The Vorgang is {{.ended}}
  de: Der Vorgang ist {{.ended}}
standing.counts_as_confirmed:
  en: The Vorgang counts as confirmed
  de: Der Vorgang gilt als bestätigt
standing.ended_by_partner:
  en: '{{.partner}} has {{.ended}} it'
  de: '{{.partner}} hat {{.ended}}'
standing.ended_by_us:
  en: We have {{.ended}} the request of {{.partner}}
  de: Wir haben die Anfrage von {{.partner}} {{.ended}}
standing.replayed_already:
  en: there is a new attempt already
  de: es gibt bereits einen neuen Versuch
standing.to_be_corrected:
  en: correct the data and send it again
  de: korrigieren Sie die Angaben und senden Sie erneut
standing.next_step_overdue:
  en: the next step was due by {{.due}}
  de: der nächste Schritt war bis {{.due}} fällig
standing.next_deadline:
  en: the next deadline ends on {{.due}}
  de: die nächste Frist endet am {{.due}}
standing.needs_attention:
  en: 'please note: {{.attention}}'
  de: 'bitte beachten Sie: {{.attention}}'
standing.nothing_left:
  en: nothing is left to do
  de: es ist nichts mehr zu tun
