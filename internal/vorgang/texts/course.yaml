deadline.passed:
  en: '{{.deadline}} passed on {{.dueAt.Due}}'
  de: die Frist ist am {{.dueAt.Due}} verstrichen{{/* .deadline */}}
deadline.silence_is_consent:
  en: no answer by {{.dueAt.Due}}, which counts as consent
  de: keine Antwort bis {{.dueAt.Due}}, was als Zustimmung gilt
deadline.decision_due:
  en: a decision is due by {{.dueAt.Due}}
  de: eine Entscheidung ist bis {{.dueAt.Due}} fällig
vorgang.end_conflicts:
  en: '{{.what}}, but the Vorgang stays {{.status}}'
  de: '{{.what}}; der Vorgang bleibt aber {{.status.Phrase}}'
vorgang.end_overturns:
  en: '{{.what}}, although the Vorgang was {{.status}} already'
  de: '{{.what}}, obwohl der Vorgang bereits {{.status.Phrase}} war'
vorgang.not_sent_invalid:
  en: not sent, since it would not be valid; replay it with what the warnings name
  de: nicht gesendet, da die Nachricht ungültig wäre; ergänzen Sie, was die Hinweise nennen, und senden Sie erneut
storno.none_once_running:
  en: '{{.process}} cannot be cancelled once it runs: {{.instead}}{{/* .title */}}'
  de: '„{{.title.Phrase}}“ lässt sich nach dem Start nicht mehr stornieren: {{.instead}}{{/* .process */}}'
storno.leg_just_answered:
  en: a leg has just been answered; try again in a moment
  de: ein Teilvorgang wurde soeben beantwortet; versuchen Sie es gleich erneut
edition.was_left_out:
  en: was left out, since {{.version}} has no place for it
  de: wurde weggelassen, da die Formatversion {{.version}} dafür keinen Platz hat
vorgang.not_sent_no_longer_valid:
  en: not sent, since the message is no longer valid
  de: nicht gesendet, da die Nachricht nicht mehr gültig ist
step.stuck_warning:
  en: a step keeps failing, and is tried again; its timeline and the log say why
  de: ein Schritt schlägt immer wieder fehl und wird weiter versucht; Verlauf und Protokoll nennen die Ursache
step.keeps_failing:
  en: 'the step {{.step}} keeps failing: {{.cause}}'
  de: 'ein Schritt ({{.step}}) schlägt immer wieder fehl: {{.cause}}'
step.succeeded:
  en: the step {{.step}} has succeeded
  de: der Schritt ({{.step}}) ist nun gelungen
step.keeps_failing_in_workflow:
  en: the step {{.step}} keeps failing, and is tried again; the log says why
  de: ein Schritt ({{.step}}) schlägt immer wieder fehl und wird weiter versucht; die Ursache steht im Protokoll
