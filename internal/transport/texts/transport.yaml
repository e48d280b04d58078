delivery.no_transport:
  en: the partner has no transport, and no outbox is configured
  de: für den Partner ist kein Übertragungsweg eingerichtet, und es gibt keinen Ausgangsordner
delivery.no_file_name:
  en: '{{printf "%q" .name}} is no file name'
  de: „{{.name}}“ ist kein Dateiname
delivery.http_status:
  en: the receiver answered {{.status}} {{.statusText}}
  de: die Gegenstelle hat mit dem HTTP-Status {{.status}} geantwortet{{/* .statusText */}}
delivery.unreachable:
  en: 'the receiver cannot be reached: {{.cause}}'
  de: 'die Gegenstelle ist nicht erreichbar: {{.cause}}'
