# The Abmeldung
abmeldung.misses_lead_time:
  en: misses the lead time, so the grid operator may reject it with E17; the earliest end is {{.earliest}}
  de: hält die Vorlauffrist nicht ein, daher kann der Netzbetreiber mit E17 (Frist nicht eingehalten) ablehnen; das früheste Ende ist der {{.earliest.Date}}
abmeldung.start_has_passed:
  en: has passed, so the grid operator may reject the annulment with E17
  de: ist verstrichen, daher kann der Netzbetreiber die Aufhebung mit E17 (Frist nicht eingehalten) ablehnen
abmeldung.sender_unassigned:
  en: the sender has no such assignment
  de: der Absender hat keine solche Zuordnung
abmeldung.other_grid:
  en: the register gives the Marktlokation to another grid operator on that date
  de: laut Register gehört die Marktlokation an diesem Tag zu einem anderen Netzbetreiber
abmeldung.ends_already:
  en: the assignment ends on {{.end}} already
  de: die Zuordnung endet bereits zum {{.end.Date}}
abmeldung.supply_has_begun:
  en: the supply has begun, so it can only be ended
  de: die Belieferung hat begonnen und lässt sich nur noch beenden
abmeldung.earliest_end:
  en: the earliest end is {{.earliest}}
  de: das früheste Ende ist der {{.earliest.Date}}
abmeldung.instead_of_storno:
  en: send a new anmeldung from the date on which the supply ended
  de: senden Sie eine neue Anmeldung zu dem Tag, an dem die Belieferung geendet hat

# The Kündigung
kuendigung.identified_by_id:
  en: is not sent, since the ID names the location; it is with identifikationslogik Z13
  de: wird nicht gesendet, da die ID die Lokation bezeichnet; mit der Identifikationslogik Z13 (alle Identifikationsdaten) wird es gesendet
kuendigung.several_ids:
  en: 'a Kündigung names one ID: the Marktlokation, or else one Messlokation'
  de: 'eine Kündigung nennt genau eine ID: die der Marktlokation oder sonst die einer Messlokation'
kuendigung.end_in_past:
  en: lies in the past, so the old supplier may reject it
  de: liegt in der Vergangenheit, daher kann der Altlieferant ablehnen
kuendigung.forecast_for_consumption:
  en: is not in the register, so the answer gives the jahresverbrauchsprognose
  de: steht nicht im Register, daher nennt die Antwort die Jahresverbrauchsprognose
kuendigung.other_name_at_address:
  en: our customer at that address has another name
  de: unser Kunde unter dieser Anschrift heißt anders
kuendigung.not_supplied:
  en: we do not supply this Marktlokation
  de: wir beliefern diese Marktlokation nicht
kuendigung.ends_already:
  en: the contract ends on {{.end}} already
  de: der Vertrag endet bereits zum {{.end.Date}}
kuendigung.date_has_passed:
  en: the date lies in the past
  de: der Kündigungstermin liegt in der Vergangenheit
contract.may_bind:
  en: the register cannot tell whether the contract still binds
  de: aus dem Register geht nicht hervor, ob der Vertrag noch bindet
contract.other_customer:
  en: the request names another customer than ours
  de: die Anfrage nennt einen anderen Kunden als unseren

# The grid operator's questions and notices about an assignment
assignment.location_required:
  en: must be a Marktlokation in the register
  de: muss eine Marktlokation aus dem Register sein
assignment.location_unknown:
  en: is not in our register
  de: steht nicht in unserem Register
assignment.awaited:
  en: our own assignment has not been confirmed yet
  de: unsere eigene Zuordnung ist noch nicht bestätigt
assignment.none_before:
  en: our register has no supply of ours before that date
  de: laut unserem Register liefern wir vor diesem Tag nicht
assignment.unknown:
  en: our register has no such assignment
  de: unser Register kennt diese Zuordnung nicht
assignment.message_outdated:
  en: it concerns an earlier supply than our present one, and changes nothing
  de: die Nachricht betrifft eine frühere Belieferung als unsere jetzige und ändert nichts
assignment.existing_reported:
  en: received {{.pid}}
  de: Information über existierende Zuordnung ({{.pid}}) empfangen
assignment.ended_by_grid_operator:
  en: the grid operator has ended the assignment on {{.end}}
  de: der Netzbetreiber hat die Zuordnung zum {{.end.Date}} beendet
assignment.annulled_by_grid_operator:
  en: the grid operator has annulled the assignment with {{.reason.Explained .meaning}}
  de: der Netzbetreiber hat die Zuordnung mit dem Grund {{.reason.Explained .meaning}} aufgehoben
assignment.ended_by_us:
  en: our Vorgang {{.vorgangsnummer}} ends the assignment on {{.end}}
  de: unser Vorgang {{.vorgangsnummer}} beendet die Zuordnung zum {{.end.Date}}
assignment.annulled_by_us:
  en: our Vorgang {{.vorgangsnummer}} has annulled the assignment
  de: unser Vorgang {{.vorgangsnummer}} hat die Zuordnung aufgehoben
assignment.annulled_for_another_customer:
  en: our Vorgang {{.vorgangsnummer}} has annulled our supply of another customer from {{.start}}
  de: unser Vorgang {{.vorgangsnummer}} hat unsere Belieferung eines anderen Kunden ab dem {{.start.Date}} aufgehoben
assignment.instead_register_anew:
  en: the supplier sends a new Anmeldung
  de: bitten Sie den Lieferanten um eine neue Anmeldung
assignment.instead_answer_anmeldung:
  en: it only informs; answer the Anmeldung
  de: die Nachricht informiert nur; beantworten Sie die Anmeldung

# The Storno
storno.not_provided_for:
  en: the market has no Storno for this process
  de: für diesen Prozess kennt der Markt kein Storno
storno.cancelled_already:
  en: the request is cancelled already
  de: die Anfrage ist bereits storniert
storno.answered_already:
  en: the request has been answered
  de: die Anfrage ist bereits beantwortet
storno.instead_replay_once_confirmed:
  en: a Storno cannot be cancelled; once it is confirmed, replay the cancelled Vorgang
  de: warten Sie, bis das Storno bestätigt ist, und senden Sie den stornierten Vorgang dann erneut
