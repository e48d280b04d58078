parties:
  - id: "9900000000178"
    name: Beispiel Strommessdienst
    role: MSB
    default: true
    defaults:
      absender: {ansprechpartner: Marktkommunikation, kontakte: [{art: EM, adresse: mako@example.org}]}
