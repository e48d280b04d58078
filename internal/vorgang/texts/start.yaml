check.odd_date:
  en: '{{.field.Field}} lies outside the years 1900 to 2199'
  de: „{{.field.Field}}“ liegt außerhalb der Jahre 1900 bis 2199
field.odd_date:
  en: lies outside the years 1900 to 2199
  de: liegt außerhalb der Jahre 1900 bis 2199
field.needs_real_day:
  en: must be a real day here; a date in the year 9999 means no end
  de: muss hier ein echter Tag sein; ein Datum im Jahr 9999 bedeutet „ohne Ende“
receiver.required:
  en: 'is required: the MP-ID of the {{.role}}'
  de: 'ist erforderlich: die MP-ID des Empfängers ({{.role.Phrase}})'
receiver.is_sender:
  en: is the sender itself
  de: ist der Absender selbst
receiver.wrong_role:
  en: has the role {{.role}}, to which a {{.senderRole}} sends no {{.process}}{{/* .title */}}
  de: ist {{.role.Phrase}}; als {{.senderRole.Phrase}} können Sie „{{.title.Phrase}}“ nicht an diese Marktrolle senden{{/* .process */}}
receiver.not_configured:
  en: is not among the configured partners
  de: gehört nicht zu den eingerichteten Partnern
receiver.wrong_sparte:
  en: is an MP-ID of the Sparte {{.sparte}}, and {{.process}} belongs to {{.processSparte}}{{/* .title */}}
  de: ist eine MP-ID der Sparte {{.sparte.Phrase}}, und „{{.title.Phrase}}“ gehört zur Sparte {{.processSparte.Phrase}}{{/* .process */}}
field.label_too_long:
  en: is longer than {{.most}} characters
  de: ist länger als {{.most}} Zeichen
field.label_not_text:
  en: must be UTF-8 text without control characters
  de: muss Text in UTF-8 ohne Steuerzeichen sein
key.reused:
  en: was used for another request, which started Vorgang {{.vorgangId}}
  de: wurde für eine andere Anfrage verwendet, die den Vorgang {{.vorgangId}} gestartet hat
party.no_default:
  en: is required, since {{.count}} own parties fit and none is the default
  de: ist erforderlich, da {{.count}} eigene Parteien passen und keine die Vorgabe ist
party.none_fits:
  en: no own party has a role and Sparte that fit
  de: keine eigene Partei hat die passende Marktrolle und Sparte
party.does_not_fit:
  en: does not have a role and Sparte that fit
  de: hat nicht die passende Marktrolle und Sparte
party.other_default_fits:
  en: was left out, so the {{.takenRole}} {{.taken}} was taken; the request is right for the {{.fittingRole}} {{.fitting}}
  de: fehlt, daher wurde {{.taken}} ({{.takenRole.Phrase}}) genommen; die Anfrage passt aber zu {{.fitting}} ({{.fittingRole.Phrase}})
vorgang.started:
  en: started
  de: gestartet
key.row_differs:
  en: an earlier row with this externalId and location had other data, and started Vorgang {{.vorgangId}}; replay that one, or give this row another externalId
  de: eine frühere Zeile mit dieser externen ID und Lokation hatte andere Daten und hat den Vorgang {{.vorgangId}} gestartet; senden Sie jenen erneut, oder geben Sie dieser Zeile eine andere externe ID
vorgang.started_by_upload:
  en: started by upload
  de: aus einer hochgeladenen Datei gestartet
edition.none_in_force:
  en: no edition in force has a table for [{{.pids.Join " "}}]
  de: keine geltende Formatversion kennt den Prüfidentifikator {{.pids.Or}}
field.takes_asap:
  en: '"asap" takes the earliest day that is possible when the message is sent'
  de: „asap“ wählt den frühesten Tag, der beim Senden möglich ist
