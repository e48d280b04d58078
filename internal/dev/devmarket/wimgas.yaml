parties:
  - id: "9800000000534"
    name: Beispiel Zählerwerk
    role: MSB
    defaults:
      absender: {ansprechpartner: Marktkommunikation, kontakte: [{art: EM, adresse: mako@example.org}]}
      lieferadresseAltgeraete: {name1: Beispiel Zählerwerk, strasse: Lagerweg, hausnummer: 1, postleitzahl: 12345, ort: Musterstadt, land: DE}
  - {id: "2000000000534", name: Beispiel Landnetz, role: NB, sparte: gas}
  - {id: "2000000000541", name: Beispiel Landmessung, role: MSB, sparte: gas}

# IFTSTA 2.1 has the Neuzuordnung (21018) for power only, so its example needs a receiver on the edition before.
partners:
  - {id: "2000000000541", name: Beispiel Landmessung, role: MSB, sparte: gas, editions: [2.0g]}
