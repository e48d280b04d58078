contract.binds:
  en: by its terms, the contract can next end on {{.end}}
  de: nach seinen Bedingungen kann der Vertrag das nächste Mal zum {{.end.Date}} enden
contract.another_moves_in:
  en: another customer moves in, so the terms do not hold the location
  de: ein anderer Kunde zieht ein, daher halten die Vertragsbedingungen die Lokation nicht
contract.mover_unknown:
  en: the contract still binds, and the register cannot tell whether it is another customer who moves in
  de: der Vertrag bindet noch, und aus dem Register geht nicht hervor, ob ein anderer Kunde einzieht
terms.not_an_object:
  en: must be an object with kuendigungsfrist, and optionally mindestlaufzeitBis and verlaengerungMonate
  de: muss ein Objekt mit kuendigungsfrist und wahlweise mindestlaufzeitBis und verlaengerungMonate sein
terms.unknown_field:
  en: is no part of a contract's terms, which are mindestlaufzeitBis, kuendigungsfrist and verlaengerungMonate
  de: gehört nicht zu den Vertragsbedingungen; das sind mindestlaufzeitBis, kuendigungsfrist und verlaengerungMonate
