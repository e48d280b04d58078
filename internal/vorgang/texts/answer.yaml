answer.no_decision:
  en: must be confirm or reject
  de: muss „bestätigen“ (confirm) oder „ablehnen“ (reject) sein
answer.own_request:
  en: this is our own request; its answer comes from the partner
  de: das ist unsere eigene Anfrage; die Antwort kommt vom Partner
answer.checks_pending:
  en: the automatic checks have not run yet, or wait for another Vorgang at this location; try again later
  de: die automatischen Prüfungen sind noch nicht gelaufen oder warten auf einen anderen Vorgang an dieser Lokation; versuchen Sie es später erneut
answer.third_party_asked:
  en: another partner has been asked and has not answered yet; until then the request can only be rejected
  de: ein anderer Partner wurde gefragt und hat noch nicht geantwortet; bis dahin lässt sich die Anfrage nur ablehnen
answer.storno_first:
  en: 'the partner has sent a Storno, which is settled first: Vorgang {{.vorgangId}}'
  de: 'der Partner hat ein Storno gesendet, über das zuerst entschieden wird: Vorgang {{.vorgangId}}'
answer.files_being_read:
  en: files from this partner are still being read, and may hold a Storno; try again shortly
  de: Dateien dieses Partners werden noch gelesen und könnten ein Storno enthalten; versuchen Sie es gleich erneut
vorgang.ended_already_by:
  en: the Vorgang is {{.status}} already ({{.how}}, by {{.actor}} on {{.at.Due}})
  de: der Vorgang ist bereits {{.status.Phrase}} ({{.how}}; {{if eq (print .actor) "system"}}automatisch{{else}}durch {{.actor}}{{end}} am {{.at.Due}})
vorgang.ended_already:
  en: the Vorgang is {{.status}} already
  de: der Vorgang ist bereits {{.status.Phrase}}
answer.accepted_silently:
  en: accepted; the market sends no confirmation
  de: angenommen; der Markt sieht keine Bestätigung vor
answer.no_rejection:
  en: the market has no rejection for {{.process}}{{/* .title */}}
  de: für „{{.title.Phrase}}“ kennt der Markt keine Ablehnung{{/* .process */}}
answer_code.condition_unmet:
  en: the partner may refuse {{.code}}, which its list keeps for {{.condition}}{{/* .meaning */}}
  de: der Partner kann {{.code}} ({{.meaning.Phrase}}) abweisen, da die Codeliste diesen Code nur für {{.condition}} vorsieht
answer_code.contradictory:
  en: E15 says that nothing was changed, so it cannot go with {{.code}}
  de: E15 ist die Zustimmung ohne Korrekturen und passt daher nicht zu {{.code}}
answer_code.not_permitted:
  en: '{{.pid}} takes these codes: {{.codes}}'
  de: 'wählen Sie für diese Antwort ({{.pid}}) einen dieser Codes: {{.codes}}'
check.left_grid:
  en: the location has gone to another grid operator
  de: die Lokation ist an einen anderen Netzbetreiber übergegangen
check.set_to_manual:
  en: the checks would {{.decision}}, but this process is set to manual
  de: die Prüfungen würden {{.decision.Phrase}}, aber über diesen Prozess wird von Hand entschieden
check.answer_lacks_data:
  en: the checks would {{.decision}}, but the register lacks data for the answer
  de: die Prüfungen würden {{.decision.Phrase}}, aber dem Register fehlen Daten für die Antwort
check.none_decides:
  en: no automatic check decides it
  de: keine automatische Prüfung entscheidet darüber
answer.field_not_sent:
  en: is not sent, since the answer has no place for it with these codes
  de: wird nicht gesendet, da die Antwort mit diesen Codes dafür keinen Platz hat
