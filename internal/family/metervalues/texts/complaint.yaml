# Complaints in gas
complaint.gas_by_letter:
  en: 17113 does not carry this complaint in gas; start {{.process}}, which drafts a letter and waits for the correction{{/* .title */}}
  de: diese Reklamation lässt sich in der Sparte Gas nicht per EDIFACT senden; starten Sie „{{.title.Phrase}}“, dort entsteht ein Anschreiben{{/* .process */}}
complaint.gas_by_request:
  en: 17113 does not report missing values in gas; ask for them with {{.process}}{{/* .title */}}
  de: fehlende Werte werden in der Sparte Gas nicht reklamiert; fordern Sie sie mit „{{.title.Phrase}}“ an{{/* .process */}}
complaint.answer_needs_old_edition:
  en: 19114 carries a rejection in gas only up to ORDRSP {{.version}}; pin the partner to that edition, or tell it by letter and resolve the Vorgang
  de: eine Ablehnung in der Sparte Gas gibt es nur bis ORDRSP {{.version}}; legen Sie den Partner auf diese Version fest, oder antworten Sie schriftlich und schließen Sie den Vorgang von Hand ab
complaint.wrong_code:
  en: must be one of {{.codes.Explained .meanings}}
  de: 'muss einer dieser Werte sein: {{.codes.Explained .meanings}}'
complaint.one_location:
  en: give either a Marktlokation or a Messlokation
  de: geben Sie entweder eine Marktlokation oder eine Messlokation an
complaint.instant_or_period:
  en: cannot be given beside a start or an end
  de: kann nicht neben Beginn oder Ende stehen
complaint.not_text:
  en: must be a text of at most {{.most}} characters
  de: muss ein Text von höchstens {{.most.Number}} Zeichen sein
complaint.no_such_values:
  en: we have no such values from the partner, so the letter names no message
  de: vom Partner liegen keine solchen Werte vor, daher nennt das Anschreiben keine Nachricht
complaint.letter_ready:
  en: the letter is ready; send it to {{.partner}} yourself
  de: das Anschreiben liegt bereit; senden Sie es selbst an {{.partner}}
complaint.instead_resolve:
  en: tell the partner, and resolve the Vorgang as cancelled
  de: informieren Sie den Partner und schließen Sie den Vorgang von Hand als storniert ab
complaint.letter:
  en: |-
    Complaint {{.vorgangsnummer}} from {{.party}} to {{.partner}}.
    We dispute these values: {{.service}} of the location {{.location}}, {{.time}} (German time).
    Reason: {{.reason}}.{{if .messages.Given}}
    Document numbers of the MSCONS: {{.messages}}.{{end}}{{if .description.Given}}
    {{.description}}{{end}}
    Please withdraw wrong values (13006) and send the right ones by MSCONS, or tell us why they stand
  de: |-
    Reklamation {{.vorgangsnummer}} von {{.party}} an {{.partner}}.
    Wir beanstanden diese Werte: {{.service}} der Lokation {{.location}}, {{.time}} Uhr.
    Grund: {{.reason}}.{{if .messages.Given}}
    Dokumentennummern der MSCONS: {{.messages}}.{{end}}{{if .description.Given}}
    {{.description}}{{end}}
    Bitte stornieren Sie falsche Werte (13006) und senden Sie die richtigen per MSCONS, oder teilen Sie uns mit, warum es bei ihnen bleibt.
