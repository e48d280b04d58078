# The Lieferantenwechsel
lieferantenwechsel.fixed_date_not_a_bool:
  en: must be true or false
  de: muss ja (true) oder nein (false) sein
lieferantenwechsel.not_a_switch:
  en: must be E03; a move needs no Kündigung, so start an anmeldung
  de: muss E03 (Wechsel) sein; ein Einzug braucht keine Kündigung, starten Sie dafür eine Anmeldung
lieferantenwechsel.earlier_kuendigung_stands:
  en: 'no Kündigung is sent, since that of an earlier attempt stands: {{.vorgangsnummer}}'
  de: es wird nicht erneut gekündigt, da die Kündigung {{.vorgangsnummer}} eines früheren Versuchs gilt
lieferantenwechsel.kuendigung_goes_out:
  en: the Kündigung goes to the old supplier
  de: die Kündigung geht an den Altlieferanten
lieferantenwechsel.anmeldung_goes_out:
  en: the Anmeldung for {{.start}} goes to the grid operator
  de: die Anmeldung zum {{.start.Date}} geht an den Netzbetreiber
lieferantenwechsel.start_moved:
  en: the supply is registered from {{.start}}; the old contract ends on {{.end}}
  de: die Belieferung wird zum {{.start.Date}} angemeldet; der alte Vertrag endet zum {{.end.Date}}
lieferantenwechsel.start_unasked:
  en: the old supplier's date does not fit the request; check it, and cancel if need be
  de: der Termin des Altlieferanten passt nicht zur Anfrage; prüfen Sie ihn, und stornieren Sie nötigenfalls
lieferantenwechsel.gap:
  en: the customer has no contract from {{.from}} until {{.to}}
  de: der Kunde hat vom {{.from.Date}} bis zum {{.to.Date}} keinen Vertrag
lieferantenwechsel.leg_ended:
  en: the {{.process}} was {{.status}}{{/* .title */}}
  de: der Teilvorgang „{{.title.Phrase}}“ wurde {{.status.Phrase}}{{/* .process */}}
lieferantenwechsel.leg_overdue:
  en: the answer to its {{.process}} is overdue{{/* .title */}}
  de: die Antwort auf den Teilvorgang „{{.title.Phrase}}“ ist überfällig{{/* .process */}}
lieferantenwechsel.supplied_otherwise:
  en: we supply this customer by our Vorgang {{.vorgangsnummer}}, which stays in force
  de: wir beliefern diesen Kunden durch unseren Vorgang {{.vorgangsnummer}}, der weiter gilt
lieferantenwechsel.no_contract_left:
  en: the old contract ends on {{.end}}, and no message takes that back; without a new contract, or an agreement with the old supplier, the customer falls to the Ersatzversorgung
  de: der alte Vertrag endet zum {{.end.Date}}, und keine Nachricht nimmt das zurück; ohne neuen Vertrag oder Absprache mit dem Altlieferanten fällt der Kunde in die Ersatzversorgung
lieferantenwechsel.kuendigung_stands:
  en: the Kündigung stands, although the Lieferantenwechsel was {{.status}}
  de: die Kündigung gilt, obwohl der Lieferantenwechsel {{.status.Phrase}} wurde
lieferantenwechsel.kuendigung_overturned:
  en: the Kündigung was {{.status}} after the Anmeldung had been opened, so the old contract goes on
  de: die Kündigung wurde {{.status.Phrase}}, als die Anmeldung schon angelegt war; der alte Vertrag läuft also weiter

# The Widerruf
widerruf.goes_on_in_replay:
  en: its Anmeldung was replayed, so the Widerruf goes on in Vorgang {{.vorgangId}}
  de: die Anmeldung wurde erneut gesendet, daher geht der Widerruf im Vorgang {{.vorgangId}} weiter
widerruf.no_anmeldung_sent:
  en: revoked, so no Anmeldung is sent
  de: widerrufen, daher wird keine Anmeldung gesendet
widerruf.supply_differs:
  en: we supply in that time, but not as this Anmeldung was confirmed; send an Abmeldung if that is to end
  de: wir liefern in dieser Zeit, aber nicht so, wie diese Anmeldung bestätigt wurde; senden Sie eine Abmeldung, wenn das enden soll
widerruf.supply_gone:
  en: our register no longer has this supply, so the Widerruf sends nothing
  de: diese Belieferung steht nicht mehr in unserem Register, daher wird für den Widerruf nichts gesendet
widerruf.no_abmeldung_followed:
  en: the Anmeldung is confirmed, and no Abmeldung has followed; repeat the Widerruf to send one
  de: die Anmeldung ist bestätigt, und keine Abmeldung ist gefolgt; ein erneuter Widerruf sendet sie
widerruf.earlier_customer_still_ends:
  en: the supply of our earlier customer still ends on {{.end}}; only a new Anmeldung brings it back
  de: die Belieferung unseres bisherigen Kunden endet weiterhin zum {{.end.Date}}; nur eine neue Anmeldung stellt sie wieder her
widerruf.old_supplier_still_ends:
  en: the grid operator has ended the old supplier's assignment by {{.end}}; only a new Anmeldung of that supplier brings it back
  de: der Netzbetreiber hat die Zuordnung des Altlieferanten zum {{.end.Date}} beendet; nur dessen neue Anmeldung stellt sie wieder her
widerruf.supply_has_begun:
  en: the supply has begun on {{.start}}, and cannot end before {{.end}}
  de: die Belieferung läuft seit dem {{.start.Date}} und kann nicht vor dem {{.end.Date}} enden
widerruf.abmeldung_goes_out:
  en: the Abmeldung for {{.date}} goes to the grid operator
  de: die Abmeldung zum {{.date.Date}} geht an den Netzbetreiber
widerruf.abmeldung_failed:
  en: the Abmeldung was {{.status}}; repeat the Widerruf to send another
  de: die Abmeldung wurde {{.status.Phrase}}; ein erneuter Widerruf sendet eine weitere
widerruf.start_annulled:
  en: the grid operator has annulled the start
  de: der Netzbetreiber hat den Lieferbeginn aufgehoben
