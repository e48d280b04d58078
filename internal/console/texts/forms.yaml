form.as_soon_as_possible:
  en: as soon as possible
  de: so früh wie möglich
form.optional:
  en: optional
  de: optional
start_page.sent_already:
  en: This form has started a Vorgang already, with other data, so nothing was sent. To start a second one, review and send it again.
  de: Dieses Formular hat mit anderen Angaben schon einen Vorgang gestartet, daher wurde nichts gesendet. Für einen zweiten Vorgang prüfen und senden Sie es erneut.
answer_page.bound_until:
  en: Bound by contract until
  de: Vertraglich gebunden bis
answer_page.not_sent_yet:
  en: The answer has not been sent. Correct it, or send it in spite of these warnings.
  de: Die Antwort wurde noch nicht gesendet. Korrigieren Sie sie, oder senden Sie sie trotz dieser Warnungen.
answer_page.send_anyway:
  en: Send it nevertheless
  de: Trotzdem senden
answer_page.needs_remark:
  en: Give the reason in the remark below.
  de: Bitte begründen Sie das unten in der Bemerkung.
answer_page.tick_a_code:
  en: Please tick a reason.
  de: Bitte wählen Sie einen Grund.
label.requested:
  en: 'requested: {{.value}}'
  de: 'angefragt: {{.value}}'
label.pid_with_name:
  en: '{{.pid}} {{.name.Quoted}}'
  de: '{{.pid}} {{.name.Quoted}}'
label.answered_by:
  en: Answer from {{.partner}}
  de: Antwort von {{.partner}}

notice_form.days:
  en: {one: 'day{{/* .count */}}', other: 'days{{/* .count */}}'}
  de: {one: 'Tag{{/* .count */}}', other: 'Tage{{/* .count */}}'}
notice_form.weeks:
  en: {one: 'week{{/* .count */}}', other: 'weeks{{/* .count */}}'}
  de: {one: 'Woche{{/* .count */}}', other: 'Wochen{{/* .count */}}'}
notice_form.months:
  en: {one: 'month{{/* .count */}}', other: 'months{{/* .count */}}'}
  de: {one: 'Monat{{/* .count */}}', other: 'Monate{{/* .count */}}'}
notice_form.to_end_of_month: {en: to the end of a month, de: zum Monatsende}
notice_form.to_end_of_quarter: {en: to the end of a quarter, de: zum Quartalsende}
notice_form.to_end_of_half_year: {en: to the end of a half-year, de: zum Halbjahresende}
notice_form.to_end_of_year: {en: to the end of a year, de: zum Jahresende}
notice_form.to_date: {en: to a fixed date, de: zum festen Termin}
notice_form.rolling: {en: to any day, de: zu jedem Tag}
notice_form.date_help:
  en: Only for a notice period to a fixed date. Leave out the year if it returns each year (01.07.).
  de: Nur bei einer Frist zum festen Termin. Ohne Jahr (01.07.), wenn er jährlich wiederkehrt.

crossing.confirmed_first:
  en: '{{.partner}} has confirmed while our Storno was under way. The confirmation holds, unless the Storno is confirmed too.'
  de: '{{.partner}} hat bestätigt, während unsere Stornierung lief. Die Bestätigung gilt, sofern der Partner nicht auch die Stornierung bestätigt.'
crossing.confirmation_holds:
  en: '{{.partner}} has confirmed, and our Storno has failed. The confirmation holds.'
  de: '{{.partner}} hat bestätigt, und unsere Stornierung ist gescheitert. Die Bestätigung gilt.'
crossing.to_undo:
  en: To undo it, {{.instead}}.
  de: Um die Bestätigung rückgängig zu machen, {{.instead}}.
crossing.ended_anyway:
  en: '{{.how}}, so our Storno is no longer needed. Dismiss the Vorgang, unless you want to send it again after all.'
  de: '{{.how}}; unsere Stornierung hat sich damit erledigt. Legen Sie den Vorgang ab, sofern Sie ihn nicht doch erneut senden wollen.'
crossing.leg_answered:
  en: '{{.partner}} answered the {{.title}} before our Storno could take effect, so this Vorgang goes on. To stop it, cancel it again or record a Widerruf.'
  de: '{{.partner}} hat den Teilvorgang „{{.title}}“ beantwortet, bevor unsere Stornierung wirkte; dieser Vorgang läuft daher weiter. Um ihn zu stoppen, stornieren Sie erneut oder erfassen Sie einen Widerruf.'
crossing.storno_failed:
  en: Our Storno has failed, so the request stands and {{.partner}} has yet to answer it. Look up why, and cancel again if need be.
  de: Unsere Stornierung ist gescheitert; die Anfrage gilt weiter, und die Antwort von {{.partner}} steht aus. Prüfen Sie den Grund, und stornieren Sie nötigenfalls erneut.
crossing.storno_received:
  en: '{{.partner}} has sent a Storno of this request. That is decided first.'
  de: '{{.partner}} hat diese Anfrage storniert. Zuerst wird über die Stornierung entschieden.'
crossing.storno_too_late:
  en: '{{.partner}} has answered the request before this Storno, so the request is {{.status}}. Its page says what comes next.'
  de: '{{.partner}} hat die Anfrage vor dieser Stornierung beantwortet; sie ist daher {{.status}}. Wie es weitergeht, steht bei der Anfrage.'

standing.supply_has_no_end:
  en: our supply does not end on {{.end}} by itself, so the grid operator needs an Abmeldung
  de: unsere Belieferung endet nicht von selbst zum {{.end}}, dazu braucht der Netzbetreiber eine Abmeldung
standing.abmeldung_under_way:
  en: our Abmeldung is under way
  de: unsere Abmeldung läuft
standing.to_abmeldung:
  en: To the Abmeldung
  de: Zur Abmeldung
vorgang_page.next_message:
  en: Next message initiated
  de: Nächste Nachricht veranlasst
form.anmeldung_due:
  en: To keep the start, the Anmeldung must leave by {{.due}}, once the Kündigung is confirmed.
  de: Damit es beim Lieferbeginn bleibt, muss die Anmeldung nach der bestätigten Kündigung bis {{.due}} hinausgehen.
form.other_deadline:
  en: '{{.name}}: by {{.due}}.'
  de: '{{.name}}: bis {{.due}}.'
standing.ended_but:
  en: '{{.how}}. {{.next}}'
  de: '{{.how}}. {{.next}}'
standing.both_attempts:
  en: '{{.partner}} has confirmed this attempt after it was replayed, so both may be in force; look at the new one, and agree with the partner which holds.'
  de: '{{.partner}} hat diesen Versuch bestätigt, nachdem er erneut gesendet wurde; nun können beide gelten. Prüfen Sie den neuen Versuch, und klären Sie mit dem Partner, welcher gilt.'
standing.never_sent:
  en: The message was not valid, and has not left
  de: Die Nachricht war ungültig und wurde nicht gesendet
standing.objection_received:
  en: it objects to a series of ours, so check that, send a new version if need be, and dismiss this Vorgang
  de: er beanstandet eine unserer Zeitreihen. Prüfen Sie diese, senden Sie nötigenfalls eine neue Version, und legen Sie den Vorgang ab
standing.goes_on_in_whole:
  en: it goes on in the Vorgang that this one is part of
  de: weiter geht es im übergeordneten Vorgang
standing.child_needs_you:
  en: its child Vorgang "{{.title}}" needs you
  de: bitte sehen Sie sich den Teilvorgang „{{.title}}“ an
standing.child_running:
  en: its child Vorgang "{{.title}}" is still running
  de: der Teilvorgang „{{.title}}“ läuft noch
standing.being_undone:
  en: that holds until the partner confirms the "{{.title}}" of the Widerruf
  de: das gilt, bis der Partner den Teilvorgang „{{.title}}“ zum Widerruf bestätigt
standing.annulled_since:
  en: the assignment has been annulled since
  de: die Zuordnung wurde inzwischen aufgehoben
standing.to_storno: {en: To the Storno, de: Zur Stornierung}
standing.to_request: {en: To the request, de: Zur Anfrage}
standing.to_whole: {en: To the whole Vorgang, de: Zum übergeordneten Vorgang}
standing.to_child: {en: To the child Vorgang, de: Zum Teilvorgang}
standing.to_our_list: {en: To our list, de: Zu unserer Liste}
standing.start_process:
  en: 'Start: {{.title}}'
  de: '{{.title}} starten'

word.next.incomplete:
  en: The list exchanged with {{.partner}} lacks rows or parts, which the warnings name; see that they follow, then dismiss the Vorgang.
  de: Der Liste im Austausch mit {{.partner}} fehlen Zeilen oder Teile; die Hinweise nennen sie. Sorgen Sie für die Nachlieferung, und legen Sie den Vorgang dann ab.
word.next.not_passed_on:
  en: The values from {{.partner}} are stored, but were not passed on; mend the cause that the warnings name, and send them yourself.
  de: Die Werte von {{.partner}} sind gespeichert, wurden aber nicht weitergeleitet. Beheben Sie die Ursache laut Hinweis, und senden Sie die Werte selbst.
word.next.failed:
  en: A message from {{.partner}} could not be processed; reprocess its file once the cause is mended.
  de: Eine Nachricht von {{.partner}} ließ sich nicht verarbeiten; verarbeiten Sie ihre Datei erneut, sobald die Ursache behoben ist.
