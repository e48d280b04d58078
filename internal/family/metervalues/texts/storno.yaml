value_storno.no_such_values:
  en: must be the Vorgangsnummer of values that we have sent, unless {{.field.Field}} is their location
  de: muss die Vorgangsnummer von Werten sein, die wir gesendet haben, sofern „{{.field.Field}}“ nicht deren Lokation nennt
value_storno.of_time_series:
  en: the handbook corrects a time series by sending it again, so the partner may not act on its Storno
  de: laut Anwendungshandbuch wird eine Zeitreihe durch erneutes Senden korrigiert; der Partner beachtet das Storno daher womöglich nicht
value_storno.exists:
  en: 'these values have a Storno already: Vorgang {{.vorgangId}}'
  de: 'zu diesen Werten gibt es schon ein Storno: Vorgang {{.vorgangId}}'
value_storno.not_left_yet:
  en: the values have not left yet; POST /v1/vorgaenge/{{.vorgangId}}/storno takes them back
  de: die Werte sind noch nicht gesendet; stornieren Sie den Vorgang {{.vorgangId}} selbst, um sie zurückzunehmen
value_storno.nothing_to_cancel:
  en: the Vorgang is {{.status}} and the partner does not have its values, so there is nothing to cancel
  de: der Vorgang ist {{.status.Phrase}} und der Partner hat die Werte nicht, also ist nichts zu stornieren
value_storno.failed:
  en: the Storno was {{.status}}, so the partner still counts these values
  de: das Storno wurde {{.status.Phrase}}, daher gelten diese Werte beim Partner weiter
value_storno.waits:
  en: names values that we do not have; they are withdrawn when they come
  de: nennt Werte, die uns nicht vorliegen; sie werden zurückgezogen, sobald sie eingehen
value_storno.withdrawn:
  en: withdrawn by the Storno {{.vorgangsnummer}}
  de: zurückgezogen durch das Storno {{.vorgangsnummer}}
value_storno.not_passed_on:
  en: 'the Storno could not be passed on to {{.partner}}: {{.cause}}'
  de: 'das Storno ließ sich nicht an {{.partner}} weiterleiten: {{.cause}}'
value_storno.invalid:
  en: 'invalid: {{.fields.Field}}'
  de: 'diese Angaben sind ungültig: {{.fields.Field}}'

# What takes the place of a Storno
storno.instead_corrected_values:
  en: send the corrected values, which supersede these
  de: senden Sie die korrigierten Werte, die diese ersetzen
storno.instead_replay_values:
  en: a Storno cannot be cancelled; replay the cancelled Vorgang
  de: senden Sie den stornierten Vorgang erneut, denn ein Storno lässt sich nicht stornieren
storno.instead_resolve_kept_values:
  en: resolve it as cancelled, or store corrected values
  de: schließen Sie den Vorgang von Hand als storniert ab, oder speichern Sie korrigierte Werte
storno.instead_resolve_value_request:
  en: resolve it as cancelled; values that still come are stored
  de: schließen Sie den Vorgang von Hand als storniert ab; Werte, die noch eingehen, werden gespeichert
storno.instead_send_reading:
  en: send the reading once it has been taken
  de: senden Sie den Zählerstand, sobald er abgelesen ist
storno.instead_end_subscription:
  en: end the subscription by an order with abonnement Z02
  de: beenden Sie das Abonnement durch eine Bestellung mit Z02 (Ende des Abonnements)
