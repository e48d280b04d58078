# Received values
mscons.in_segment:
  en: 'segment {{.segment}}: {{.cause}}'
  de: 'Segment {{.segment}}: {{.cause}}'
values.sender_role:
  en: the sender has a role that does not send {{.pid}}
  de: die Marktrolle des Absenders sendet diese Nachricht ({{.pid}}) nicht
values.number_reused:
  en: the partner has used this document number before, for another message; both count
  de: der Partner hat diese Dokumentennummer schon für eine andere Nachricht verwendet; beide gelten
values.at_location:
  en: '{{.location}}: {{.cause}}'
  de: '{{.location}}: {{.cause}}'
values.location_unknown:
  en: the register has no such location
  de: das Register kennt diese Lokation nicht
values.receiver_unassigned:
  en: the register does not assign the location to us for all of that time
  de: laut Register ist uns die Lokation nicht im ganzen Zeitraum zugeordnet
values.sender_unassigned:
  en: the register does not assign the location to the sender for all of that time
  de: laut Register ist die Lokation dem Absender nicht im ganzen Zeitraum zugeordnet
values.more_foreign_locations:
  en: more locations than these are not ours
  de: weitere Lokationen sind uns ebenfalls nicht zugeordnet
values.locations_refused:
  en: we refused some of its locations with {{.answer}}, and stored the others
  de: wir haben einige der Lokationen mit {{.answer}} abgewiesen und die übrigen gespeichert
series.more_flaws:
  en:
    one: the series have {{.count}} more flaw
    other: the series have {{.count}} more flaws
  de:
    one: die Zeitreihen haben eine weitere Auffälligkeit
    other: die Zeitreihen haben {{.count.Number}} weitere Auffälligkeiten

# Values that are held
hold.sender_is_supplier:
  en: the sender is a supplier and not the meter operator, and its reading would go on to another supplier
  de: der Absender ist ein Lieferant und nicht der Messstellenbetreiber, und sein Zählerstand ginge an einen anderen Lieferanten weiter
hold.sender_not_meter_operator:
  en: the sender is not the location's meter operator for all of that time
  de: der Absender ist nicht im ganzen Zeitraum der Messstellenbetreiber der Lokation
hold.meter_unknown:
  en: the register does not have the meter {{.meterNumber}} at the location at that time
  de: laut Register ist der Zähler {{.meterNumber}} zu dieser Zeit nicht an der Lokation eingebaut
hold.held:
  en: held, since the register has another meter operator or meter
  de: zurückgehalten, da das Register einen anderen Messstellenbetreiber oder Zähler führt
hold.takes_no_codes:
  en: must be left out, since the sender of values gets no answer
  de: muss leer bleiben, da der Absender von Werten keine Antwort erhält
hold.takes_no_data:
  en: must be left out; values are released as they came
  de: muss leer bleiben; Werte werden so freigegeben, wie sie kamen
hold.released:
  en: 'released{{if .remark.Given}}: {{.remark}}{{end}}'
  de: 'freigegeben{{if .remark.Given}}: {{.remark}}{{end}}'
hold.discarded:
  en: 'discarded{{if .remark.Given}}: {{.remark}}{{end}}'
  de: 'verworfen{{if .remark.Given}}: {{.remark}}{{end}}'
hold.released_by_register:
  en: released, since the register now agrees
  de: freigegeben, da das Register nun dazu passt

# Values that are not passed on
forwarding.outdated:
  en: newer values are here already, so these were not passed on; send those of them that are in force
  de: es liegen schon neuere Werte vor, daher wurden diese nicht weitergeleitet; senden Sie diejenigen, die noch gelten
forwarding.straddles_supply:
  en: a quantity runs across the start or end of a supply, and was not passed on to {{.supplier}}; send its part
  de: eine Menge reicht über Beginn oder Ende einer Belieferung hinaus und wurde nicht an {{.supplier}} weitergeleitet; senden Sie diesem Lieferanten seinen Anteil
forwarding.several_locations:
  en: the message holds several locations, and was not passed on to {{.supplier}}; send their values
  de: die Nachricht enthält mehrere Lokationen und wurde nicht an {{.supplier}} weitergeleitet; senden Sie diesem Lieferanten seine Werte
forwarding.supplier_gone:
  en: the register no longer has {{.supplier}} for their time, so they were not passed on; send them
  de: das Register führt {{.supplier}} für den Zeitraum der Werte nicht mehr, daher wurden sie nicht weitergeleitet; senden Sie sie selbst
forwarding.own_fault:
  en: the values were not passed on to {{.supplier}} through a fault of ours; see the log
  de: die Werte wurden wegen eines internen Fehlers nicht an {{.supplier}} weitergeleitet; die Ursache steht im Protokoll
forwarding.switch_fault:
  en: the readings at {{.location}} were not passed on to its suppliers through a fault of ours; see the log
  de: die Zählerstände an {{.location}} wurden wegen eines internen Fehlers nicht an die Lieferanten weitergeleitet; die Ursache steht im Protokoll
