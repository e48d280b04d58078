# The balancing register
balancing_register.overlap:
  en: has an earlier entry for the same time
  de: hat weiter oben schon einen Eintrag für dieselbe Zeit
balancing_register.unknown_regelzone:
  en: is not among regelzonen
  de: gehört nicht zu den angegebenen Regelzonen
balancing_register.replaced:
  en: replaced
  de: ersetzt
balancing_register.no_entries:
  en: the balancing register has no such entries
  de: das Bilanzierungsregister hat dazu keine Einträge

# MaBiS-Zählpunkte
zaehlpunkt.direction_invalid:
  en: must be incoming if the partner sends the series, and else outgoing
  de: muss „eingehend“ (incoming) sein, wenn der Partner die Zeitreihe sendet, sonst „ausgehend“ (outgoing)
zaehlpunkt.kind_unknown:
  en: must be a code of summenzeitreihen.art; makoflow explain 55062 lists them
  de: muss der Code einer Art von Summenzeitreihe sein, wie ihn die Aktivierung eines MaBiS-Zählpunkts (55062) nennt
zaehlpunkt.not_first_of_month:
  en: is not the first of a month, so the receiver will not accept it
  de: ist kein Monatserster; der Empfänger wird das daher ablehnen
zaehlpunkt.neighbour_pinned:
  en: is pinned to UTILMD 5.1, in which a neighbour is not asked; send it to the BIKO
  de: ist auf UTILMD 5.1 festgelegt, wo der Nachbar nicht gefragt wird; senden Sie die Nachricht an den BIKO
zaehlpunkt.gets_no_answer:
  en: is a series that gets no answer; start {{.process}}{{/* .title */}}
  de: ist eine Zeitreihe, deren Aktivierung nicht beantwortet wird; starten Sie „{{.title.Phrase}}“{{/* .process */}}
zaehlpunkt.receiver_is_grid_operator:
  en: is a grid operator, who is asked only for a Netzzeitreihe
  de: ist ein Netzbetreiber, und der wird nur bei einer Netzzeitreihe gefragt
zaehlpunkt.neighbour_not_consented:
  en: the neighbour has not consented to this Netzzeitreihe
  de: der benachbarte Netzbetreiber hat dieser Netzzeitreihe nicht zugestimmt
zaehlpunkt.biko_unknown:
  en: the balancing register does not name the BIKO; send the same to the BIKO yourself
  de: das Bilanzierungsregister nennt den BIKO nicht; senden Sie ihm dieselbe Nachricht selbst
storno.instead_opposite_message:
  en: MaBiS has no Storno; send the opposite message, or a newer one
  de: senden Sie die gegenteilige Nachricht oder eine neuere

# Zuordnungsermächtigungen
ermaechtigung.gebiet_not_ours:
  en: the Bilanzierungsgebiet is not ours on that date
  de: das Bilanzierungsgebiet gehört an diesem Tag nicht zu uns
ermaechtigung.sender_not_bkv:
  en: our register does not have the sender as the BKV of that Bilanzkreis
  de: unser Register führt den Absender nicht als BKV dieses Bilanzkreises
ermaechtigung.not_in_force:
  en: no such Zuordnungsermächtigung is in force on that date
  de: an diesem Tag gilt keine solche Zuordnungsermächtigung

# Summenzeitreihen and their statuses
series.refused:
  en: refused the series with {{.answer}}
  de: wir haben die Zeitreihe mit {{.answer}} abgewiesen
series.refused_by_partner:
  en: the series was refused with {{.answer}}
  de: die Zeitreihe wurde mit {{.answer}} abgewiesen
series.zaehlpunkt_unknown:
  en: our register does not have the MaBiS-Zählpunkt, so the series was not checked
  de: unser Register kennt den MaBiS-Zählpunkt nicht, daher wurde die Zeitreihe nicht geprüft
series.no_checker:
  en: the series was not passed on, since the Zählpunkt's activation has reached nobody who checks it
  de: die Zeitreihe wurde nicht weitergeleitet, da die Aktivierung des Zählpunkts niemanden erreicht hat, der sie prüft
series_status.series_not_exchanged:
  en: we have exchanged no such series with the receiver, who will refuse this message if it has none either
  de: wir haben mit dem Empfänger keine solche Zeitreihe ausgetauscht; kennt auch er sie nicht, wird er diese Nachricht abweisen
series_status.series_unknown:
  en: we have exchanged no series with this Zählpunkt, month and version
  de: wir haben keine Zeitreihe mit diesem Zählpunkt, diesem Monat und dieser Version ausgetauscht
series_status.opened:
  en: opened for a Summenzeitreihe
  de: eröffnet zu einer Summenzeitreihe

# The Bilanzierungsmonat
month.invalid:
  en: must be a month such as 2027-03
  de: muss ein Monat sein, etwa 2027-03
month.milestone:
  en: '{{.month}}: {{.title}}'
  de: '{{.month.Date}}: {{.title.Phrase}}'
month.series_missing:
  en:
    one: '{{.month}}: {{.title}}; {{.count}} of {{.expected}} series is missing'
    other: '{{.month}}: {{.title}}; {{.count}} of {{.expected}} series are missing'
  de:
    one: '{{.month.Date}}: {{.title.Phrase}}; {{.count}} von {{.expected.Number}} Zeitreihen fehlt'
    other: '{{.month.Date}}: {{.title.Phrase}}; {{.count.Number}} von {{.expected.Number}} Zeitreihen fehlen'
settlement.run_invalid:
  en: must be bka or kbka
  de: muss die Bilanzkreisabrechnung (bka) oder ihre Korrektur (kbka) sein
settlement.clearing_open:
  en: the clearing is open until {{.until.Due}}
  de: das Clearing läuft noch bis {{.until.Due}}
settlement.done:
  en: '{{.run}}: {{.count}} series'
  de:
    one: '{{.run.Phrase}}: eine Zeitreihe'
    other: '{{.run.Phrase}}: {{.count.Number}} Zeitreihen'
