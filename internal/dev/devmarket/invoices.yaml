parties:
  - id: "9800000000716"
    name: Beispiel Marktgebiet
    role: MGV
    defaults:
      absender: {ansprechpartner: Marktkommunikation, kontakte: [{art: EM, adresse: mako@example.org}]}
  - id: "9800000000724"
    name: Beispiel Gastransport
    role: KN
