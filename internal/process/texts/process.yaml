check.not_evaluated:
  en: 'not evaluated: {{.why}}'
  de: 'nicht geprüft: {{.why}}'
split_list.part:
  en: part {{.number}}
  de: Teil {{.number}}
split_list.parts_after:
  en: what follows part {{.number}}
  de: alles nach Teil {{.number}}
split_list.parts:
  en: '{{.parts.And}}'
  de: '{{.parts.And}}'
answer_date.in_the_past:
  en: '{{.date}} lies in the past'
  de: der {{.date.Date}} liegt in der Vergangenheit
answer_date.before_requested:
  en: '{{.date}} lies before the requested date, {{.requested}}'
  de: der {{.date.Date}} liegt vor dem angefragten Termin, dem {{.requested.Date}}
answer_date.binds_no_longer:
  en: a contract that binds until {{.date}} is no reason to reject a Kündigung for {{.requested}}
  de: eine Vertragsbindung bis zum {{.date.Date}} ist kein Grund, eine Kündigung zum {{.requested.Date}} abzulehnen
answer_date.unchanged:
  en: Z01 consents to another date, but the answer names the requested one
  de: Z01 ist die Zustimmung zu einem anderen Termin, die Antwort nennt aber den angefragten
answer_code.for_fixed_date:
  en: a Kündigung for a fixed date
  de: eine Kündigung zu einem festen Termin
answer_code.for_answer_with:
  en: an answer with {{.field.Field}}
  de: eine Antwort mit der Angabe „{{.field.Field}}“
answer_code.for_move:
  en: a move (E01)
  de: einen Ein- oder Auszug (E01)
answer_code.for_new_connection:
  en: a new connection (E02)
  de: eine Neuanlage (E02)
refusal.meaning:
  en: '{{.meaning}}{{/* .code */}}'
  de: '{{.meaning.Phrase}}{{/* .code */}}'
