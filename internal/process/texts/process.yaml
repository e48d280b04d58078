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
