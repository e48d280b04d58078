# Our Anmeldung
anmeldung.misses_lead_time:
  en: misses the lead time, so the grid operator may reject it with E17; the earliest start is {{.earliest}}
  de: hält die Vorlauffrist nicht ein, daher kann der Netzbetreiber mit E17 (Frist nicht eingehalten) ablehnen; der früheste Beginn ist der {{.earliest.Date}}
anmeldung.ends_before_earliest_start:
  en: must lie after the earliest start, which is {{.earliest}} by now
  de: muss nach dem frühesten Beginn liegen, und das ist inzwischen der {{.earliest.Date}}
anmeldung.instead_of_storno:
  en: call widerruf if the customer has revoked; else annul a confirmed future start by an abmeldung with ZH2, ZG9 or ZH1, and end a supply that has begun by an ordinary one
  de: erfassen Sie einen Widerruf, wenn der Kunde widerrufen hat; sonst heben Sie einen bestätigten künftigen Lieferbeginn durch eine Abmeldung mit ZH2 (Vertrag aufgehoben), ZG9 (Auszug) oder ZH1 (Stilllegung) auf, und beenden Sie eine laufende Belieferung durch eine gewöhnliche Abmeldung

# The grid operator's checks and answer
identification.several_marktlokationen:
  en: several Marktlokationen fit
  de: mehrere Marktlokationen passen
anmeldung.other_grid:
  en: the Marktlokation belongs to another grid operator on that date
  de: die Marktlokation gehört an diesem Tag zu einem anderen Netzbetreiber
anmeldung.ends_before_start:
  en: the supply would end before it starts
  de: die Belieferung würde vor ihrem Beginn enden
anmeldung.earliest_start:
  en: the earliest start is {{.earliest}}
  de: der früheste Beginn ist der {{.earliest.Date}}
anmeldung.no_bilanzkreis_listed:
  en: the register lists none for this supplier
  de: das Register nennt für diesen Lieferanten keinen Bilanzkreis
anmeldung.bilanzkreis_not_permitted:
  en: the supplier may not use this Bilanzkreis on that date
  de: der Lieferant darf diesen Bilanzkreis an diesem Tag nicht nutzen
anmeldung.sent_before:
  en: the supplier has sent this Anmeldung before
  de: der Lieferant hat diese Anmeldung schon einmal gesendet
anmeldung.assigned_already:
  en: the supplier is assigned on that date already
  de: der Lieferant ist an diesem Tag bereits zugeordnet
anmeldung.another_unanswered:
  en: another Anmeldung for this Marktlokation has not been answered yet
  de: eine andere Anmeldung für diese Marktlokation ist noch nicht beantwortet
anmeldung.another_confirmed:
  en: another supplier's start on that date has been confirmed
  de: zu diesem Tag ist der Lieferbeginn eines anderen Lieferanten bestätigt
anmeldung.waits_for_ersatzversorger:
  en: the answer of the Ersatzversorger comes first
  de: zuerst wird die Antwort des Ersatzversorgers abgewartet
anmeldung.old_supplier_asked:
  en: another supplier is assigned on that date, and is asked to give way
  de: an diesem Tag ist ein anderer Lieferant zugeordnet; er erhält eine Abmeldeanfrage
anmeldung.old_supplier_refuses:
  en: the old supplier has refused
  de: der Altlieferant hat die Abmeldeanfrage abgelehnt
anmeldung.abmeldeanfrage_failed:
  en: the Abmeldeanfrage was {{.status}}
  de: die Abmeldeanfrage wurde {{.status.Phrase}}
anmeldung.old_supplier_ends_later:
  en: the old supplier agrees only to a later end, {{.end}}
  de: der Altlieferant stimmt nur einem späteren Ende zu, dem {{.end.Date}}
anmeldung.location_unknown:
  en: is not in the register
  de: steht nicht im Register

# A confirmation that does not fit
confirmation.another_location:
  en: the confirmation names another Marktlokation than our {{.pid}}
  de: die Bestätigung nennt eine andere Marktlokation als unsere Anfrage ({{.pid}})
confirmation.another_start:
  en: the confirmation names another start than our {{.pid}}
  de: die Bestätigung nennt einen anderen Lieferbeginn als unsere Anmeldung ({{.pid}})
confirmation.another_customer:
  en: the confirmation names another customer than our {{.pid}} is for
  de: die Bestätigung nennt einen anderen Kunden als den unserer Anfrage ({{.pid}})
confirmation.crosses_another:
  en: it was confirmed together with our Anmeldung {{.vorgangsnummer}} for the same time; ask the grid operator which of them holds
  de: sie wurde zugleich mit unserer Anmeldung {{.vorgangsnummer}} für dieselbe Zeit bestätigt; fragen Sie den Netzbetreiber, welche gilt
confirmation.overtaken:
  en: later messages of the grid operator have overtaken this one, and the register has only what they leave of this supply
  de: spätere Nachrichten des Netzbetreibers haben diese überholt; im Register steht nur, was danach von dieser Belieferung bleibt
confirmation.displaces_supplier:
  en: our register had another supplier in this period; the confirmation wins
  de: unser Register nannte für diesen Zeitraum einen anderen Lieferanten; es gilt die Bestätigung
confirmation.ends_own_customer:
  en: it ends our supply of another customer on {{.end}}
  de: damit endet unsere Belieferung eines anderen Kunden zum {{.end.Date}}

# The Ersatzversorgung
ersatzversorgung.gap_closed:
  en: not sent, since this gap in the supply no longer arises
  de: nicht gesendet, da diese Lücke in der Belieferung nicht mehr entsteht
ersatzversorgung.waits_for_abmeldung:
  en: our own Abmeldung has not been answered yet
  de: unsere eigene Abmeldung ist noch nicht beantwortet
ersatzversorgung.not_grundversorger:
  en: we are not known to be the Grundversorger in this grid; grundversorgerIn lists where we are
  de: wir sind in diesem Netz nicht als Grundversorger eingerichtet
ersatzversorgung.assigned_on_silence:
  en: the grid operator has assigned us on our silence, although we are not known to be the Grundversorger in this grid; grundversorgerIn lists where we are
  de: der Netzbetreiber hat uns ohne Antwort zugeordnet, obwohl wir in diesem Netz nicht als Grundversorger eingerichtet sind
ersatzversorgung.no_duty:
  en: the statutory Ersatzversorgung does not cover this case
  de: die gesetzliche Ersatzversorgung erfasst diesen Fall nicht
ersatzversorgung.instead_of_storno:
  en: end the assignment by zuordnung-beendet, or annul it by zuordnung-aufgehoben
  de: senden Sie eine Information zur Beendigung der Zuordnung oder zur Aufhebung einer zukünftigen Zuordnung

# A supplier that has failed
lieferantenausfall.start_required:
  en: 'is required: the day on which the Ersatzversorgung starts'
  de: 'ist erforderlich: der Tag, an dem die Ersatzversorgung beginnt'
lieferantenausfall.wrong_reason:
  en: must be one of {{.codes.Explained .meanings}}
  de: muss {{(.codes.Explained .meanings).Or}} sein
lieferantenausfall.supplier_required:
  en: must be the MP-ID of the supplier that has failed
  de: muss die MP-ID des ausgefallenen Lieferanten sein
lieferantenausfall.receiver_has_failed:
  en: is the supplier that has failed; name who supplies in its place
  de: ist der ausgefallene Lieferant; nennen Sie, wer an seiner Stelle liefert
lieferantenausfall.no_locations:
  en: has no Marktlokation from that day on
  de: beliefert ab diesem Tag keine Marktlokation
lieferantenausfall.progress:
  en:
    one: '{{.count}} more location goes to the Ersatzversorgung'
    other: '{{.count}} more locations go to the Ersatzversorgung'
  de:
    one: eine weitere Lokation geht in die Ersatzversorgung
    other: '{{.count.Number}} weitere Lokationen gehen in die Ersatzversorgung'
lieferantenausfall.done:
  en: the supplier has no location left
  de: dem Lieferanten ist keine Lokation mehr zugeordnet
lieferantenausfall.instead_of_storno:
  en: the supplier sends a new Anmeldung for each location
  de: bitten Sie den Lieferanten, jede Lokation neu anzumelden
