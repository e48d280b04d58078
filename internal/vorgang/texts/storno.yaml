storno.only_sender:
  en: only the sender can cancel a request; reject it instead
  de: nur der Absender kann eine Anfrage stornieren; lehnen Sie sie stattdessen ab
storno.taken_back:
  en: taken back before it was sent
  de: vor dem Versand zurückgenommen
storno.in_shared_file:
  en: the request lies with others in the undeliverable file {{.interchangeId}}; resend that first, or resolve the Vorgang
  de: die Anfrage liegt mit anderen in der unzustellbaren Datei {{.interchangeId}}; stellen Sie diese erst erneut zu, oder schließen Sie den Vorgang von Hand ab
file.request_taken_back:
  en: the gateway refused it, and its request was then taken back
  de: das Gateway hat sie abgewiesen, und ihre Anfrage wurde danach zurückgenommen
storno.nothing_to_cancel:
  en: the Vorgang is {{.status}}, so there is nothing to cancel; it can be replayed
  de: der Vorgang ist {{.status.Phrase}}, also ist nichts zu stornieren; er lässt sich erneut senden
storno.too_late:
  en: 'the Vorgang is {{.status}}, and a Storno cancels only an unanswered request: {{.instead}}'
  de: 'der Vorgang ist {{.status.Phrase}}, und nur eine unbeantwortete Anfrage lässt sich stornieren: {{.instead}}'
storno.no_such_request:
  en: must be the Vorgangsnummer of a request of ours, unless {{.field.Field}} is the location of one
  de: muss die Vorgangsnummer einer unserer Anfragen sein, sofern „{{.field.Field}}“ nicht deren Lokation nennt
storno.request_answered:
  en: has been answered, so the partner will reject the Storno with {{.code}} unless you have agreed otherwise
  de: ist bereits beantwortet; ohne andere Absprache wird der Partner das Storno daher mit {{.code}} (Vorgang bereits beantwortet) ablehnen
storno.under_way:
  en: 'a Storno of this request is under way: Vorgang {{.vorgangId}}'
  de: 'ein Storno dieser Anfrage läuft bereits: Vorgang {{.vorgangId}}'
storno.not_left_yet:
  en: the request has not left yet; POST /v1/vorgaenge/{{.vorgangId}}/storno takes it back
  de: die Anfrage ist noch nicht gesendet; stornieren Sie den Vorgang {{.vorgangId}} selbst, um sie zurückzunehmen
storno.unknown_number:
  en: no request has the Vorgangsnummer to be cancelled
  de: keine Anfrage hat die zu stornierende Vorgangsnummer
storno.received:
  en: the partner has sent a Storno
  de: der Partner hat ein Storno gesendet
storno.confirmed:
  en: the Storno was confirmed
  de: das Storno wurde bestätigt
storno.answer_overtaken:
  en: '{{.what}}; the Storno has overtaken that, and holds'
  de: '{{.what}}; das Storno hat diese Antwort überholt und gilt'
storno.failed:
  en: the Storno was {{.status}}
  de: das Storno wurde {{.status.Phrase}}
storno.failed_with:
  en: the Storno was {{.status}} with {{.answer}}
  de: das Storno wurde mit {{.answer}} {{.status.Phrase}}
widerruf.revoked:
  en: 'revoked{{if .reason.Given}}: {{.reason}}{{end}}'
  de: 'widerrufen{{if .reason.Given}}: {{.reason}}{{end}}'
widerruf.wrong_process:
  en: a Widerruf undoes our own request for a supply, and this is an {{.direction}} {{.process}}{{/* .title */}}
  de: ein Widerruf macht unsere eigene Anfrage nach einer Belieferung rückgängig; dieser Vorgang ist aber „{{.title.Phrase}}“ ({{.direction.Phrase}}){{/* .process */}}
widerruf.is_leg:
  en: this is a leg; the Widerruf goes to its parent, Vorgang {{.vorgangId}}
  de: das ist ein Teilvorgang; der Widerruf gehört zum übergeordneten Vorgang {{.vorgangId}}
widerruf.was_replayed:
  en: the Vorgang was replayed; the Widerruf goes to the new attempt, Vorgang {{.vorgangId}}
  de: der Vorgang wurde erneut gesendet; der Widerruf gehört zum neuen Versuch, Vorgang {{.vorgangId}}
widerruf.by_customer:
  en: the customer has revoked the contract
  de: der Kunde hat den Vertrag widerrufen
