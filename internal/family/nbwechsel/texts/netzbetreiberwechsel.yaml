# The takeover of an area
netzbetreiberwechsel.receiver_follows:
  en: 'follows from the register: each supplier and meter operator in the area is told'
  de: 'ergibt sich aus dem Register: jeder Lieferant und Messstellenbetreiber im Netzgebiet wird informiert'
netzbetreiberwechsel.unknown_field:
  en: is not a field of netzbetreiberwechsel, which takes {{.fields.Field.And}}
  de: ist kein Feld des Netzbetreiberwechsels; er hat nur {{.fields.Field.Quoted.And}}
netzbetreiberwechsel.not_a_day:
  en: must be the day of the takeover, such as 2027-03-01
  de: muss der Tag der Netzübernahme sein, etwa der 01.03.2027
netzbetreiberwechsel.misses_lead_time:
  en: misses the lead time, so suppliers may object with E17; it would be kept for {{.earliest}}
  de: hält die Vorlauffrist nicht ein, daher können Lieferanten mit E17 (Frist nicht eingehalten) widersprechen; der früheste Termin ist der {{.earliest.Date}}
netzbetreiberwechsel.wrong_former_operator:
  en: must be the MP-ID of the grid operator who hands the area over, as a string
  de: muss die MP-ID des abgebenden Netzbetreibers sein, als Text
netzbetreiberwechsel.area_empty:
  en: is the grid operator of no location in the register before that day; load the area first
  de: ist vor diesem Tag für keine Lokation im Register der Netzbetreiber; laden Sie zuerst das Netzgebiet ins Register
netzbetreiberwechsel.preview_cut:
  en: only the first {{.most}} locations are shown
  de: nur die ersten {{.most.Number}} Lokationen werden gezeigt
netzbetreiberwechsel.progress:
  en: took over {{.locations}}, with {{.messages}} so far
  de: bisher {{.locations}} übernommen, mit {{.messages}}
netzbetreiberwechsel.done:
  en: took over {{.locations}}, with {{.messages}}
  de: '{{.locations}} übernommen, mit {{.messages}}'
netzbetreiberwechsel.locations:
  en:
    one: '{{.count}} location'
    other: '{{.count}} locations'
  de:
    one: '{{.count}} Lokation'
    other: '{{.count.Number}} Lokationen'
netzbetreiberwechsel.messages:
  en:
    one: '{{.count}} message'
    other: '{{.count}} messages'
  de:
    one: '{{.count}} Nachricht'
    other: '{{.count.Number}} Nachrichten'
netzbetreiberwechsel.messages_invalid:
  en:
    one: '{{.count}} message would not be valid and was not sent; it is a refused Vorgang with the externalId {{.externalId}}'
    other: '{{.count}} messages would not be valid and were not sent; they are refused Vorgänge with the externalId {{.externalId}}'
  de:
    one: eine Nachricht wäre ungültig und wurde nicht gesendet; Sie finden sie als abgewiesenen Vorgang mit der externen ID {{.externalId}}
    other: '{{.count.Number}} Nachrichten wären ungültig und wurden nicht gesendet; Sie finden sie als abgewiesene Vorgänge mit der externen ID {{.externalId}}'
netzbetreiberwechsel.instead_of_storno:
  en: send an update (44104 or 44102) with the right values, or with the reason ZE4 for a location that is not taken over
  de: senden Sie aktualisierte Stammdaten zur Marktlokation (44104) oder Messlokation (44102) mit den richtigen Werten, oder mit dem Grund ZE4 (weggefallene Lokation), wenn sie nicht übernommen wird

# The message about one location
netzbetreiberwechsel.former_operator_required:
  en: is required, since the register names no earlier grid operator
  de: ist erforderlich, da das Register keinen früheren Netzbetreiber nennt
netzbetreiberwechsel.day_required:
  en: 'is required: the day of the takeover'
  de: 'ist erforderlich: der Tag der Netzübernahme'
netzbetreiberwechsel.no_assignment:
  en: by our register, the receiver has no assignment there from that date on
  de: laut unserem Register ist der Empfänger dort ab diesem Tag nicht zugeordnet
netzbetreiberwechsel.bilanzkreis_not_assigned:
  en: the new grid operator could not assign our Bilanzkreis
  de: der neue Netzbetreiber konnte unseren Bilanzkreis nicht zuordnen
netzbetreiberwechsel.receiver_unassigned:
  en: we have no assignment there from the date of the takeover on
  de: wir sind dort ab dem Tag der Netzübernahme nicht zugeordnet
netzbetreiberwechsel.no_grid_operator_known:
  en: the register has none
  de: das Register nennt keinen Netzbetreiber
netzbetreiberwechsel.third_grid:
  en: the location is in the grid of neither the sender nor the grid operator that it names
  de: die Lokation liegt weder im Netz des Absenders noch in dem des Netzbetreibers, den er nennt
