# Our Änderung or Anfrage
stammdaten.no_assignment:
  en: by our register, the supplier or meter operator has no assignment there from that date on
  de: laut unserem Register ist der Lieferant oder Messstellenbetreiber dort ab diesem Tag nicht zugeordnet
stammdaten.not_for_future_supplier:
  en: is not for a supplier whose supply starts after {{.field.Field}}
  de: ist nicht für einen Lieferanten bestimmt, dessen Belieferung erst nach dem Änderungsdatum beginnt{{/* .field */}}
aenderung.misses_lead_time:
  en: 'may be rejected with E17: it must be the first of a month, at the earliest {{.earliest}}'
  de: muss ein Monatserster sein, frühestens der {{.earliest.Date}}; sonst kann der Partner mit E17 (Frist nicht eingehalten) ablehnen
aenderung.none_of_its_fields:
  en: names nothing that changes; it takes {{.fields.Field}}
  de: 'nennt nichts, was sich ändert; möglich sind: {{.fields.Field}}'
aenderung.device_removed:
  en: 'is left out, and so removed: the devices are always reported together'
  de: 'fehlt und wird daher entfernt: die Geräte werden immer zusammen gemeldet'
aenderung.instead_of_storno:
  en: send a new Stammdatenänderung with the right values and the same aenderungsdatum
  de: senden Sie eine neue Stammdatenänderung mit den richtigen Werten und demselben Änderungsdatum
anfrage.instead_of_storno:
  en: an Anfrage only draws the owner's values, so let it run and send a new one if need be
  de: lassen Sie die Anfrage laufen, da sie nur die Werte des Verantwortlichen abruft, und senden Sie nötigenfalls eine neue

# The receiver's checks
stammdaten.sender_unassigned:
  en: the sender has no assignment there from the date of the change on
  de: der Absender ist dort ab dem Änderungsdatum nicht zugeordnet
stammdaten.receiver_unassigned:
  en: we have no assignment there from the date of the change on
  de: wir sind dort ab dem Änderungsdatum nicht zugeordnet
aenderung.sender_not_meter_operator:
  en: the sender is not the meter operator on the date of the change
  de: der Absender ist am Änderungsdatum nicht der Messstellenbetreiber
aenderung.waits_for_earlier:
  en: an earlier change of this location comes first
  de: zuerst wird eine frühere Änderung dieser Lokation abgewartet
aenderung.too_late:
  en: the date is not the first of a month that keeps the lead time
  de: das Änderungsdatum ist kein Monatserster, der die Vorlauffrist einhält
aenderung.bilanzkreis_not_permitted:
  en: the supplier may not use this Bilanzkreis
  de: der Lieferant darf diesen Bilanzkreis nicht nutzen
aenderung.forecast_too_high:
  en: the forecast is above the limit of a load profile (ZI4)
  de: die Jahresverbrauchsprognose liegt über der Grenze eines Standardlastprofils, was ein Grund zur Ablehnung ist (ZI4)
aenderung.kundenwert_too_high:
  en: the Kundenwert is above its limit (ZI6)
  de: der Kundenwert liegt über seiner Grenze, was ein Grund zur Ablehnung ist (ZI6)
anfrage.not_entitled_yet:
  en: the sender is not entitled to this data before its supply starts
  de: der Absender hat vor seinem Lieferbeginn keinen Anspruch auf diese Daten
anfrage.owner_asked:
  en: the meter operator owns this data, and is asked
  de: für diese Daten ist der Messstellenbetreiber verantwortlich; er wird gefragt
anfrage.no_data_and_no_code:
  en: the register lacks this data, and the market has no code that says so
  de: dem Register fehlen diese Daten, und der Markt hat dafür keinen Antwortcode
anfrage.no_data:
  en: the register has no such data
  de: das Register hat diese Daten nicht
anfrage.too_late:
  en: it proposes other values for a date on which they can no longer change
  de: die Anfrage schlägt andere Werte zu einem Tag vor, zu dem sie sich nicht mehr ändern lassen
anfrage.values_differ:
  en: the sender has other values than our register for {{.fields.Field}}; if it is right, send a change
  de: der Absender hat für {{.fields.Field.Quoted.And}} andere Werte als unser Register; wenn er recht hat, senden Sie eine Änderung
anfrage.owners_answer_unfit:
  en: the meter operator's answer does not fit into ours
  de: die Antwort des Messstellenbetreibers lässt sich nicht in unsere übernehmen

# The grid operator's own change
verteiler.receiver_follows:
  en: 'follows from the register: all who are entitled receive the change'
  de: 'ergibt sich aus dem Register: alle Berechtigten erhalten die Änderung'
verteiler.not_a_gas_day:
  en: must be a date, or the start of a gas day
  de: muss ein Datum oder der Beginn eines Gastags sein
verteiler.misses_lead_time:
  en: must be the first of a month, at the earliest {{.earliest}}, since the data counts for the Bilanzierung
  de: muss ein Monatserster sein, frühestens der {{.earliest.Date}}, da die Daten bilanzierungsrelevant sind
verteiler.location_required:
  en: or {{.field.Field}} must name a location in the register
  de: muss eine Lokation aus dem Register sein, sofern „{{.field.Field}}“ keine nennt
verteiler.nobody_entitled:
  en: nobody is entitled to this data from that date on, so only the register changes
  de: ab diesem Tag hat niemand Anspruch auf diese Daten, daher ändert sich nur das Register
verteiler.several_messlokationen:
  en: may have several entries only beside {{.field.Field}}, whose structure it then changes
  de: darf nur zusammen mit einer Marktlokation mehrere Einträge haben, und ändert dann deren Struktur{{/* .field */}}
verteiler.foreign_messlokation:
  en: must be a Messlokation of this location; a new one joins it first, by {{.field.Field}}
  de: muss eine Messlokation dieser Lokation sein; nehmen Sie eine neue zuerst unter „{{.field.Field}}“ auf
verteiler.not_exchanged:
  en: is not exchanged by a Stammdatenänderung; PUT /v1/locations/{id} changes it in the register
  de: wird nicht per Stammdatenänderung ausgetauscht; ändern Sie die Lokation dafür direkt im Register
verteiler.other_owner:
  en: belongs to the {{.role}}, who is asked to check it by a Stammdatenanfrage
  de: gehört zu den Daten, die der {{.role.Phrase}} verantwortet; bitten Sie ihn mit einer Stammdatenanfrage um Prüfung
verteiler.needs_marktlokation:
  en: belongs to a Marktlokation, so {{.field.Field}} must name one
  de: gehört zu einer Marktlokation, daher muss „{{.field.Field}}“ eine nennen
verteiler.nothing_changes:
  en: names nothing that changes
  de: nennt nichts, was sich ändert
verteiler.problem_in_leg:
  en: '{{.problem}} (in {{.pid}} to {{.partner}})'
  de: '{{.problem}} (in der Stammdatenänderung {{.pid}} an {{.partner}})'
verteiler.distributed:
  en:
    one: changed the register; {{.count}} change goes to the entitled parties
    other: changed the register; {{.count}} changes go to the entitled parties
  de:
    one: Register geändert; eine Änderung geht an die Berechtigten
    other: Register geändert; {{.count.Number}} Änderungen gehen an die Berechtigten
verteiler.leg_not_confirmed:
  en: 'the change to {{.partner}} is {{.status}}: Vorgang {{.vorgangId}}'
  de: 'die Änderung an {{.partner}} hat den Status „{{.status.Phrase}}“: Vorgang {{.vorgangId}}'
verteiler.done:
  en: each change has ended
  de: alle Änderungen sind abgeschlossen

# The Geschäftsdatenanfrage
geschaeftsdaten.unknown_address:
  en: no location has this address
  de: keine Lokation hat diese Anschrift
geschaeftsdaten.several_locations:
  en: several locations fit
  de: mehrere Lokationen passen
geschaeftsdaten.needs_authority:
  en: the sender has no assignment there; does it have the customer's authority?
  de: der Absender ist dort nicht zugeordnet; hat er eine Vollmacht des Kunden?
geschaeftsdaten.location_required:
  en: must name one location in the register
  de: muss genau eine Lokation aus dem Register nennen
geschaeftsdaten.usual_value_sent:
  en: is required in the answer and is not in the register, so the usual value was sent
  de: ist in der Antwort erforderlich und steht nicht im Register, daher wurde der übliche Wert gesendet
geschaeftsdaten.instead_of_storno:
  en: it only asks for data, so let it run
  de: lassen Sie die Anfrage laufen, da sie nur Daten abruft
