# The offer
geraeteangebot.instead_of_storno:
  en: it binds you to nothing, so just order nothing from the offer
  de: bestellen Sie einfach nichts aus dem Angebot, denn die Anfrage verpflichtet zu nichts
geraeteangebot.needs_prices:
  en: the register has no prices, years of construction or ends of calibration
  de: Preise, Baujahre und Eichfristen stehen nicht im Register
geraeteangebot.no_rejection:
  en: a request for an offer cannot be rejected; confirm it without prices to offer nothing
  de: eine Angebotsanfrage lässt sich nicht ablehnen; bestätigen Sie ohne Preise, um nichts anzubieten
geraeteangebot.not_on_offer:
  en: is not given, so this device goes out as not on offer
  de: fehlt; dieses Gerät wird daher als nicht angeboten gemeldet

# The order
geraeteuebernahme.not_the_offer_here:
  en: is not the number of the offer that has come for this Messlokation
  de: ist nicht die Nummer des Angebots, das für diese Messlokation vorliegt
geraeteuebernahme.offer_elsewhere:
  en: is the number of an offer for another Messlokation
  de: ist die Nummer eines Angebots für eine andere Messlokation
geraeteuebernahme.nothing_on_offer:
  en: the offer holds no device that can be ordered
  de: das Angebot enthält kein Gerät, das sich bestellen lässt
geraeteuebernahme.beyond_offer:
  en: position {{.position}} of the order is not on offer, or is ordered twice
  de: Position {{.position}} der Bestellung ist nicht angeboten oder doppelt bestellt
geraeteuebernahme.ordered_already:
  en: a position of the offer has been ordered already
  de: eine Position des Angebots ist bereits bestellt
geraeteuebernahme.offer_has_lapsed:
  en: the order was due by {{.dueAt.Due}}, so the offer may no longer hold
  de: die Bestellung war bis {{.dueAt.Due}} fällig; das Angebot gilt daher womöglich nicht mehr
geraeteuebernahme.unknown_offer:
  en: no offer of ours to this sender has that number, so prices and positions are not checked
  de: keines unserer Angebote an diesen Absender hat diese Nummer; Preise und Positionen sind daher nicht geprüft
geraeteuebernahme.repriced:
  en: a later offer has other prices or devices; reject with 5 if the ordered one no longer holds
  de: ein späteres Angebot hat andere Preise oder Geräte; lehnen Sie mit 5 (Preis falsch) ab, wenn das bestellte nicht mehr gilt
geraeteuebernahme.other_date:
  en: the offer was made for another day
  de: das Angebot galt für einen anderen Tag
geraeteuebernahme.gateway:
  en: the confirmation should hold the access data of the ordered gateway
  de: die Bestätigung soll die Zugangsdaten des bestellten Gateways enthalten
