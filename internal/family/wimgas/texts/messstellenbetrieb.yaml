# What the processes share
messlokation.several_fit:
  en: several Messlokationen fit the request
  de: mehrere Messlokationen passen zur Anfrage
messlokation.unknown:
  en: the register does not have the Messlokation
  de: das Register kennt diese Messlokation nicht
messlokation.none_fits:
  en: no Messlokation fits the request
  de: keine Messlokation passt zur Anfrage
messlokation.grid_operator_unknown:
  en: the register does not have it
  de: das Register nennt keinen Netzbetreiber
messlokation.never_operated:
  en: we have not operated this Messlokation
  de: wir haben diese Messlokation nicht betrieben
lead_time.may_be_rejected:
  en: misses the lead time, so the grid operator may reject it; the earliest date is {{.earliest}}
  de: hält die Vorlauffrist nicht ein, daher kann der Netzbetreiber ablehnen; der früheste Termin ist der {{.earliest.Date}}
deadline.unwatched:
  en: it had ended before it was confirmed, so no timer watches {{.deadline}}
  de: der Vorgang war schon vor seiner Bestätigung beendet, daher wird die Frist „{{.deadline.Phrase}}“ nicht überwacht
storno.instead_inform_again:
  en: it only informs; send another with the right values
  de: die Nachricht informiert nur; senden Sie eine weitere mit den richtigen Werten

# The Kündigung
msb_kuendigung.not_operated:
  en: we do not operate this Messlokation
  de: wir betreiben diese Messlokation nicht
msb_kuendigung.ends_already:
  en: the contract ends by that date already
  de: der Vertrag endet bereits spätestens zu diesem Tag
msb_kuendigung.contract_may_bind:
  en: only the contract says whether it can end on that date
  de: nur aus dem Vertrag geht hervor, ob er zu diesem Tag enden kann

# The Beginn
msb_beginn.too_late:
  en: the request came too late for this start
  de: die Anmeldung kam für diesen Beginn zu spät
msb_beginn.no_assurance:
  en: the sender does not assure a contract with the customer
  de: der Absender versichert nicht, einen Vertrag mit dem Kunden zu haben
msb_beginn.operates_already:
  en: the sender operates the Messlokation on that date already
  de: der Absender betreibt die Messlokation an diesem Tag bereits
msb_beginn.earlier_unconcluded:
  en: the sender has not concluded its earlier Beginn
  de: der Absender hat seinen früheren Beginn des Messstellenbetriebs nicht abgeschlossen
msb_beginn.another_confirmed:
  en: another meter operator's start has been confirmed
  de: der Beginn eines anderen Messstellenbetreibers ist bestätigt
msb_beginn.old_operator_not_told:
  en: the old meter operator has not been told, since 21007 can name only a start in the future
  de: der alte Messstellenbetreiber wurde nicht informiert, da die Information über die Anmeldebestätigung (21007) nur einen künftigen Beginn nennen kann
msb_beginn.none_to_report_on:
  en: has no confirmed msb-anmeldung that waits for a report
  de: hat keinen bestätigten Beginn des Messstellenbetriebs, der auf die Meldung des Ergebnisses wartet
msb_beginn.none_of_sender:
  en: no confirmed Beginn of the sender waits for a report
  de: kein bestätigter Beginn des Absenders wartet auf die Meldung des Ergebnisses
msb_beginn.outside_window:
  en: the takeover is too far from the confirmed start
  de: die Übernahme liegt zu weit vom bestätigten Beginn entfernt
msb_beginn.failure_after_assignment:
  en: the sender has been assigned, and a confirmation would not change that
  de: der Absender ist bereits zugeordnet, und eine Bestätigung würde daran nichts ändern
msb_beginn.assigned:
  en: the new meter operator is assigned on {{.start}}
  de: der neue Messstellenbetreiber ist ab dem {{.start.Date}} zugeordnet
msb_beginn.failed:
  en: the change of meter operator has failed
  de: der Wechsel des Messstellenbetreibers ist gescheitert
msb_beginn.lapses:
  en: no report by {{.dueAt.Due}}, so the change of meter operator lapses
  de: keine Meldung des Ergebnisses bis {{.dueAt.Due}}, daher verfällt der Wechsel des Messstellenbetreibers
msb_beginn.called_off:
  en: the change of meter operator does not take place
  de: der Wechsel des Messstellenbetreibers findet nicht statt
msb_beginn.annulled:
  en: the start is annulled
  de: der Beginn ist aufgehoben
msb_beginn.instead_of_storno:
  en: report the failure by msb-scheitern, or annul a future start by an msb-abmeldung with ZH2, ZG9 or ZH1
  de: melden Sie den Gesamtvorgang als gescheitert, oder heben Sie einen künftigen Beginn durch ein Ende des Messstellenbetriebs mit ZH2 (Vertrag aufgehoben), ZG9 (Auszug) oder ZH1 (Stilllegung) auf
msb_beginn.instead_end_assignment:
  en: end the assignment by msb-abmeldung, or annul one that has not begun by its reasons ZH2, ZG9 or ZH1
  de: melden Sie das Ende des Messstellenbetriebs; mit dem Grund ZH2 (Vertrag aufgehoben), ZG9 (Auszug) oder ZH1 (Stilllegung) hebt es eine Zuordnung auf, die noch nicht begonnen hat
msb_beginn.instead_apply_anew:
  en: the new meter operator sends a new msb-anmeldung
  de: der neue Messstellenbetreiber muss den Beginn des Messstellenbetriebs neu anmelden

# The successor, as the old meter operator learns of it
successor.assigned:
  en: the successor is assigned on {{.start}}
  de: der Nachfolger ist ab dem {{.start.Date}} zugeordnet
successor.has_taken_over:
  en: the successor has taken over on {{.start}}
  de: der Nachfolger hat am {{.start.Date}} übernommen
successor.not_named:
  en: the grid operator has not named the sender as successor, so the register stays as it is
  de: der Netzbetreiber hat den Absender nicht als Nachfolger genannt, daher bleibt das Register unverändert
successor.cannot_be_told:
  en: the old meter operator has not been told of the new assignment, since IFTSTA has no message for it with these MP-IDs
  de: der alte Messstellenbetreiber wurde nicht über die Neuzuordnung informiert, da IFTSTA dafür mit diesen MP-IDs keine Nachricht vorsieht
successor.starts_later:
  en: the successor now starts on {{.start}}; it and the suppliers have been told an earlier date
  de: der Nachfolger beginnt nun am {{.start.Date}}; ihm und den Lieferanten wurde ein früherer Tag mitgeteilt
successor.instead_of_storno:
  en: if the change does not take place, send msb-verfallen
  de: senden Sie eine Information über das Scheitern der Zuordnung, wenn der Wechsel nicht stattfindet

# The devices
geraetewechsel.misses_lead_time:
  en: misses the lead time; the earliest date is {{.earliest}}
  de: hält die Vorlauffrist nicht ein; der früheste Termin ist der {{.earliest.Date}}
geraetewechsel.another_successor:
  en: the grid operator has named another successor
  de: der Netzbetreiber hat einen anderen Nachfolger genannt
geraetewechsel.no_successor:
  en: the grid operator has named none
  de: der Netzbetreiber hat keinen Nachfolger genannt
geraetewechsel.too_late:
  en: the notice came too late for this date
  de: die Anzeige kam für diesen Termin zu spät
geraetewechsel.who_removes:
  en: ZB4 says that we remove our devices, and ZB5 leaves it to the sender
  de: wählen Sie ZB4 (wir bauen unsere Geräte selbst aus) oder ZB5 (der Absender baut sie aus)
geraetewechsel.instead_of_storno:
  en: announce the new date by another geraetewechsel, or agree the change with the other meter operator, then resolve the Vorgang
  de: zeigen Sie den Gerätewechsel zum neuen Termin erneut an, oder stimmen Sie die Änderung mit dem anderen Messstellenbetreiber ab und schließen Sie den Vorgang dann von Hand ab
geraeteuebernahme.instead_of_storno:
  en: agree the change with the other meter operator, then resolve the Vorgang
  de: stimmen Sie die Änderung mit dem anderen Messstellenbetreiber ab und schließen Sie den Vorgang dann von Hand ab

# The Ende
msb_ende.misses_lead_time:
  en: misses the lead time, so the grid operator may move it to {{.earliest}}
  de: hält die Vorlauffrist nicht ein, daher kann der Netzbetreiber das Ende auf den {{.earliest.Date}} verschieben
msb_ende.sender_unassigned:
  en: the sender is not assigned up to that date
  de: der Absender ist nicht bis zu diesem Tag zugeordnet
msb_ende.moved:
  en: the request came too late, so the end moves to the next possible date
  de: die Abmeldung kam zu spät, daher verschiebt sich das Ende auf den nächstmöglichen Termin
msb_ende.no_such_start:
  en: no start of the sender has been confirmed for that date
  de: zu diesem Tag ist kein Beginn des Absenders bestätigt
msb_ende.start_has_passed:
  en: the start has passed
  de: der Beginn ist verstrichen
msb_ende.no_operator_left:
  en: nobody operates the Messlokation on {{.from}}, and the register names no other default meter operator
  de: ab dem {{.from.Date}} betreibt niemand die Messlokation, und das Register nennt keinen anderen grundzuständigen Messstellenbetreiber
msb_ende.instead_of_storno:
  en: send an msb-anmeldung from the date on which the assignment ends
  de: melden Sie den Beginn des Messstellenbetriebs zu dem Tag an, an dem die Zuordnung endet
msb_ende.instead_assign_anew:
  en: assign a meter operator anew, by msb-verpflichtung or its own msb-anmeldung
  de: verpflichten Sie den grundzuständigen Messstellenbetreiber, oder lassen Sie einen Messstellenbetreiber den Beginn neu anmelden

# The duty of the default meter operator, and of the old one
verpflichtung.another_default_operator:
  en: the request names another default meter operator
  de: die Anfrage nennt einen anderen grundzuständigen Messstellenbetreiber
verpflichtung.date_is_open:
  en: only the field service knows whether it can take over on that date
  de: nur der Außendienst weiß, ob er zu diesem Tag übernehmen kann
verpflichtung.instead_of_storno:
  en: another meter operator takes over by msb-anmeldung
  de: ein anderer Messstellenbetreiber muss den Beginn des Messstellenbetriebs anmelden
weiterverpflichtung.no_end_known:
  en: the register has no end of our assignment
  de: das Register kennt kein Ende unserer Zuordnung
weiterverpflichtung.cut_to_limit:
  en: the duty ends with its longest period
  de: die Weiterverpflichtung endet mit ihrer Höchstdauer
weiterverpflichtung.limit_reached:
  en: the longest period of duty has been reached
  de: die Höchstdauer der Weiterverpflichtung ist erreicht
weiterverpflichtung.until:
  en: the meter operator stays on duty until {{.end}}
  de: der Messstellenbetreiber ist bis zum {{.end.Date}} weiterverpflichtet
weiterverpflichtung.instead_of_storno:
  en: assign the successor from the earlier date, which ends the duty
  de: ordnen Sie den Nachfolger ab dem früheren Tag zu; damit endet die Weiterverpflichtung
