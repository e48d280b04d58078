vorgang.refused_with:
  en: refused with {{.answer}}
  de: der Grund ist {{.answer}}
split_list.waits:
  en: waits for {{.missing}} of its split list
  de: wartet auf {{.missing}} der aufgeteilten Liste
answer.unknown_number:
  en: no request of ours has the number that it refers to
  de: keine unserer Anfragen hat die Nummer, auf die sich die Nachricht bezieht
answer.refused_by_us:
  en: we refused the partner's {{.pid}} with {{.answer}}
  de: wir haben die Antwort des Partners ({{.pid}}) mit {{.answer}} abgewiesen
answer.received:
  en: the partner answered with {{.answer}}
  de: der Partner hat mit {{.answer}} geantwortet
answer.interim_extends:
  en: received {{.pid}}; the answer is now due by {{.dueAt.Due}}
  de: Zwischenbescheid ({{.pid}}) empfangen; die Antwort ist nun bis {{.dueAt.Due}} fällig
answer.interim:
  en: received {{.pid}}
  de: Zwischenbescheid ({{.pid}}) empfangen
message.received_again:
  en: received {{.pid}} again{{/* .title */}}
  de: '{{.title.Phrase}} ({{.pid}}) nochmals empfangen'
message.received:
  en: received {{.pid}}{{/* .title */}}
  de: '{{.title.Phrase}} ({{.pid}}) empfangen'
message.read_again:
  en: its file was reprocessed, so the request is checked anew
  de: die Datei wurde erneut verarbeitet; die Anfrage wird neu geprüft
message.repeat_differs:
  en: the partner sent other data under the same Vorgangsnummer; only the first counts
  de: der Partner hat unter derselben Vorgangsnummer andere Daten gesendet; nur die erste Nachricht zählt
