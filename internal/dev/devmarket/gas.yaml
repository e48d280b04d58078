parties:
  - id: "9800000000013"
    name: Beispiel Gasvertrieb
    role: LF
    default: true
    defaults:
      absender: &contact {ansprechpartner: Marktkommunikation, kontakte: [{art: EM, adresse: mako@example.org}]}
      bilanzkreise: [{id: THE0BFH000000013}]
      abrechnungsintervall: 12
      netznutzungsvertrag: Z09
      netznutzungszahler: Z11
      gemeinderabatt: 0
  - {id: "9800000000021", name: Beispiel Gasnetz, role: NB, default: true, grundversorger: "9800000000039", defaults: {absender: *contact}}
  - id: "9800000000039"
    name: Beispiel Grundversorgung
    role: LF
    grundversorgerIn: ["9800000000021"]
    defaults:
      absender: *contact
      bilanzkreise: [{id: THE0BFH000000039}]
      abrechnungsintervall: 12
      netznutzungsvertrag: Z09
      netznutzungszahler: Z11
      gemeinderabatt: 0
  - {id: "9800000000047", name: Beispiel Messdienst, role: MSB, default: true, defaults: {absender: *contact}}
  - id: "9800000000518"
    name: Beispiel Billiggas
    role: LF
    defaults:
      absender: *contact
      bilanzkreise: [{id: THE0BFH000000518}]
      abrechnungsintervall: 12
      netznutzungsvertrag: Z09
      netznutzungszahler: Z11
      gemeinderabatt: 0

locations:
  - id: "41373559241"
    parties: ["9800000000021"]
    assignments:
      - {role: NB, holder: "9800000000021"}
      - {role: MSB, holder: "9800000000047"}
    data:
      lokationsadresse: {strasse: Beispielstraße, hausnummer: 7, postleitzahl: 12345, ort: Musterstadt, land: DE}
      messlokationsIds: [DE0001231234500000000000000000001]
      ablesetermine: [{messlokationsId: DE0001231234500000000000000000001, turnusablesung: "1215"}]
      messprodukte: ["9991000000383"]
      netznutzungsabrechnungstermin: "1231"
      netznutzungsabrechnungsintervall: 12
      netznutzungsabrechnungsvariante: Z14
      jahresverbrauchsprognose: 18000
      vorjahresverbrauch: 17500
      marktgebiete: [37Z005053MH0000R]
      druckebene: Y03
      prognosegrundlage: ZA6
      gemeinderabatt: 0
      marktlokationszaehlwerke: [{obisKennzahl: "7-0:33.86.0", wertegranularitaet: ZD9}]
      konzessionsabgaben: [{obisKennzahl: "7-0:33.86.0", satz: TA}]
      messlokationen:
        - messlokationsId: DE0001231234500000000000000000001
          messstellenbetreiber: "9800000000047"
          messstellenbetriebGrundlage: Z19
          grundzustaendigerMessstellenbetreiber: "9800000000047"
          gasqualitaet: Y04
      zaehler:
        - {messlokationsId: DE0001231234500000000000000000001, zaehlertyp: BGZ, zaehlergroesse: G4, geraetenummer: 7BSP0000000001, messwerterfassung: MMR, befestigungsart: Z31}
      zaehlwerke:
        - geraeteart: MG
          geraetenummer: 7BSP0000000001
          messlokationsId: DE0001231234500000000000000000001
          obisKennzahl: "7-0:3.0.0"
          wertegranularitaet: ZD9
          vorkommastellen: 5
          nachkommastellen: 3
      lastprofil:
        verfahren: E01
        bezeichnung: D14
        herausgeber: 89
        tagesparameter: {art: Z99, id: "10400", herausgeber: 89}
  - id: "51238696781"
    parties: ["9800000000021", "9800000000039"]
    assignments:
      - {role: NB, holder: "9800000000021"}
      - {role: MSB, holder: "9800000000047"}
      - role: LF
        holder: "9800000000039"
        data:
          kunde: {name1: Mustermann, name2: Max, namensformat: Z01}
          bilanzkreise: [{id: THE0BFH000000039}]
          haushaltskunde: true
          netznutzungsvertrag: Z09
          netznutzungszahler: Z11
    data:
      lokationsadresse: {strasse: Beispielstraße, hausnummer: 9, postleitzahl: 12345, ort: Musterstadt, land: DE}
      messlokationsIds: [DE0001231234500000000000000000002]
      ablesetermine: [{messlokationsId: DE0001231234500000000000000000002, turnusablesung: "1215"}]
      messprodukte: ["9991000000383"]
      netznutzungsabrechnungstermin: "1231"
      netznutzungsabrechnungsintervall: 12
      netznutzungsabrechnungsvariante: Z14
      jahresverbrauchsprognose: 18000
      vorjahresverbrauch: 17500
      marktgebiete: [37Z005053MH0000R]
      druckebene: Y03
      prognosegrundlage: ZA6
      gemeinderabatt: 0
      marktlokationszaehlwerke: [{obisKennzahl: "7-0:33.86.0", wertegranularitaet: ZD9}]
      konzessionsabgaben: [{obisKennzahl: "7-0:33.86.0", satz: TA}]
      messlokationen:
        - messlokationsId: DE0001231234500000000000000000002
          messstellenbetreiber: "9800000000047"
          messstellenbetriebGrundlage: Z19
          grundzustaendigerMessstellenbetreiber: "9800000000047"
          gasqualitaet: Y04
      zaehler:
        - {messlokationsId: DE0001231234500000000000000000002, zaehlertyp: BGZ, zaehlergroesse: G4, geraetenummer: 7BSP0000000002, messwerterfassung: MMR, befestigungsart: Z31}
      zaehlwerke:
        - geraeteart: MG
          geraetenummer: 7BSP0000000002
          messlokationsId: DE0001231234500000000000000000002
          obisKennzahl: "7-0:3.0.0"
          wertegranularitaet: ZD9
          vorkommastellen: 5
          nachkommastellen: 3
      lastprofil:
        verfahren: E01
        bezeichnung: D14
        herausgeber: 89
        tagesparameter: {art: Z99, id: "10400", herausgeber: 89}
  - id: "50000000021"
    parties: ["9800000000021"]
    assignments:
      - {role: NB, holder: "9800000000021"}
      - {role: MSB, holder: "9800000000047"}
    data:
      lokationsadresse: {strasse: Beispielstraße, hausnummer: 11, postleitzahl: 12345, ort: Musterstadt, land: DE}
      messlokationsIds: [DE0001231234500000000000000000003]
      ablesetermine: [{messlokationsId: DE0001231234500000000000000000003, turnusablesung: "1215"}]
      messprodukte: ["9991000000383"]
      netznutzungsabrechnungstermin: "1231"
      netznutzungsabrechnungsintervall: 12
      netznutzungsabrechnungsvariante: Z14
      jahresverbrauchsprognose: 18000
      vorjahresverbrauch: 17500
      marktgebiete: [37Z005053MH0000R]
      druckebene: Y03
      prognosegrundlage: ZA6
      gemeinderabatt: 0
      marktlokationszaehlwerke: [{obisKennzahl: "7-0:33.86.0", wertegranularitaet: ZD9}]
      konzessionsabgaben: [{obisKennzahl: "7-0:33.86.0", satz: TA}]
      messlokationen:
        - messlokationsId: DE0001231234500000000000000000003
          messstellenbetreiber: "9800000000047"
          messstellenbetriebGrundlage: Z19
          grundzustaendigerMessstellenbetreiber: "9800000000047"
          gasqualitaet: Y04
      zaehler:
        - {messlokationsId: DE0001231234500000000000000000003, zaehlertyp: BGZ, zaehlergroesse: G4, geraetenummer: 7BSP0000000003, messwerterfassung: MMR, befestigungsart: Z31}
      zaehlwerke:
        - geraeteart: MG
          geraetenummer: 7BSP0000000003
          messlokationsId: DE0001231234500000000000000000003
          obisKennzahl: "7-0:3.0.0"
          wertegranularitaet: ZD9
          vorkommastellen: 5
          nachkommastellen: 3
      lastprofil:
        verfahren: E01
        bezeichnung: D14
        herausgeber: 89
        tagesparameter: {art: Z99, id: "10400", herausgeber: 89}
