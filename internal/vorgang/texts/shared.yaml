field.not_of_process:
  en: is not a field of {{.process}}{{/* .title */}}
  de: ist kein Feld des Prozesses „{{.title.Phrase}}“{{/* .process */}}
field.must_lie_after:
  en: must lie after {{.field.Field}}
  de: muss nach „{{.field.Field}}“ liegen
field.beside_position:
  en: cannot be given beside the fields of a single position
  de: kann nicht neben den Feldern einer einzelnen Position stehen
edition.no_place:
  en: is left out, since {{.version}} has no place for it
  de: wird weggelassen, da die Formatversion {{.version}} dafür keinen Platz hat
edition.changed:
  en: the edition has changed to {{.version}} since the start
  de: die Formatversion hat seit dem Start auf {{.version}} gewechselt
edition.pinned:
  en: '{{.partner}} is pinned to {{.type}} {{.version}}, which has no {{.lacks}}{{/* .title */}}'
  de: '{{.partner}} ist auf {{.type}} {{.version}} festgelegt, wo es {{if .title.Given}}„{{.title.Phrase}}“{{else}}den Prüfidentifikator {{.lacks}}{{end}} nicht gibt'
party.not_yours:
  en: is none of your parties; GET /v1/info lists them
  de: ist keine Ihrer Parteien
split_list.lacks:
  en: the split list lacks {{.missing}}
  de: 'von der aufgeteilten Liste fehlt noch: {{.missing}}'
split_list.too_many_parts:
  en: would make a list of more than {{.most}} parts
  de: ergäbe eine Liste mit mehr als {{.most}} Teilen
vorgang.opened_by:
  en: opened by {{.process}}{{/* .title */}}
  de: eröffnet durch den Vorgang „{{.title.Phrase}}“{{/* .process */}}
vorgang.taken_over:
  en: taken over
  de: übernommen
answer.given:
  en: answered with {{.answer}}
  de: beantwortet mit {{.answer}}
answer.refusal:
  en: '{{.type}}{{if .codes.Given}} {{.codes.Join " "}}{{end}}'
  de: '{{.type}}{{if .codes.Given}} {{.codes.And}}{{end}}'
answer.message:
  en: '{{.pid}}{{if .codes.Given}} {{.codes.Join " "}}{{end}}'
  de: '{{if .codes.Given}}{{.codes.And}} in {{end}}der Nachricht {{.pid}}'
answer.code:
  en: '{{.code.Explained .meaning}}'
  de: '{{.code}}{{if .meaning.Given}} ({{.meaning.Phrase}}){{end}}'
storno.goes_out:
  en: a Storno goes out
  de: ein Storno wird gesendet
storno.none_for_process:
  en: 'the market has no Storno for {{.process}}: {{.instead}}{{/* .title */}}'
  de: 'für „{{.title.Phrase}}“ kennt der Markt kein Storno: {{.instead}}{{/* .process */}}'
storno.instead_agree:
  en: agree the reversal with the partner, then resolve the Vorgang
  de: vereinbaren Sie die Rückabwicklung mit dem Partner und schließen Sie den Vorgang dann von Hand ab
