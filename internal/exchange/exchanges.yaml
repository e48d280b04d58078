# The messages that no process takes. exchange.go explains the keys.
#
# Which message answers which is from the BDEW's Anwendungsübersicht der Prüfidentifikatoren (3.1, and the sequences of 4.0) and from the
# references in the tables. A request without "fristen" has no Frist that we know of. The deadlines and their sources are in package process.
exchanges:
  # GPKE
  - name: gpke.kuendigung
    rows: [55016 > 55017 / 55018]
    fristen: [{deadline: gpke.kuendigung}]
  - name: gpke.lieferbeginn
    rows: [55001 > 55002 / 55003, 55077 > 55078 / 55080]
    also: 55036
    fristen: [{deadline: gpke.lieferbeginn}]
  - name: gpke.abmeldeanfrage
    rows: [55010 > 55011 / 55012]
    silence: consent
    date: eingangsdatumAnmeldung
    fristen: [{deadline: gpke.abmeldeanfrage, fromDate: 0}]
  - name: gpke.lieferende-lf
    rows: [55004 > 55005 / 55006]
    fristen: [{deadline: gpke.lieferende-lf}]
  # After silence the grid operator sends each of the next three again, naming the first. That one wants no answer.
  - name: gpke.lieferende-nb
    rows: [55007 > 55008 / 55009]
    silence: consent
    unlessReferring: true
    also: 55007
    fristen: [{deadline: gpke.lieferende-nb}]
  - name: gpke.ersatzversorgung
    rows: [55013 > 55014 / 55015]
    silence: consent
    unlessReferring: true
    also: 55013
    date: vertragsbeginn
    fristen: [{deadline: gpke.ersatzversorgung, fromDate: 2}] # so it ends on the last Werktag before a start that lies ahead
  - name: gpke.zuordnung-erzeugung
    rows: [55607 > 55608 / 55609]
    silence: consent
    unlessReferring: true
    also: 55607
    date: vertragsbeginn
    fristen: [{deadline: gpke.ersatzversorgung, fromDate: 2}]
  - name: gpke.neuanlage
    rows: [55600 > 55602 / 55604, 55601 > 55603 / 55605]
    fristen: [{deadline: gpke.neuanlage}]
  - name: gpke.storno
    rows: [55022 > 55023 / 55024]
    storno: {of: 55001 55004 55007 55010 55013 55016 55039 55042 55051 55077 55168 55600 55601 55607, unanswered: true}
    fristen: [{deadline: gpke.storno}]
  - name: gpke.zuordnung-ende
    rows: [55037 55038 55611]

  # A feedback cannot reject. One that names no Vorgang orders a change instead.
  - name: gpke.abrechnungsdaten
    rows: [55126 > 55156, 55218 > 55220, 55613 > 55614, 55672 > 55673, 55674 > 55675]
    silence: allowed
    also: 21047
    fristen: [{deadline: gpke.abrechnungsdaten}]
  - name: gpke.abrechnungsdaten-bestellung
    rows: [55156 55220 55614 55673 55675 > 21047 / 21047, 17133 > 19133 / 19133]
    unlessReferring: true
    fristen: [{deadline: gpke.abrechnungsdaten}]
  - name: gpke.stammdaten
    rows: [
      55109 > 55137, 55110 > 55136, 55230 > 55232, 55693 > 55694,
      55173 > 55177, 55175 > 55180, 55225 > 55227, 55688 > 55689, 55691 > 55692,
      55615 > 55621, 55616 > 55622, 55617 > 55623, 55618 > 55624, 55619 > 55625, 55620 > 55626,
      55627 > 55633, 55628 > 55634, 55629 > 55635, 55630 > 55636, 55632 > 55638,
      55639 > 55644, 55640 > 55645, 55641 > 55646, 55642 > 55647, 55643 > 55648, 55557 > 55559,
      55649 > 55654, 55650 > 55655, 55651 > 55656, 55652 > 55657, 55653 > 55658,
      55659 > 55664, 55660 > 55665, 55661 > 55666, 55662 > 55667, 55663 > 55669, 55684 > 55685, 55686 > 55687]
    silence: allowed
    also: 21047
    fristen: [{deadline: gpke.stammdaten}]
  - name: gpke.stammdaten-bestellung
    rows:
      - 55136 55137 55177 55180 55227 55232 55555 55559 55621 55622 55623 55624 55625 55626 55633 55634 55635 55636 55638 55644 55645 55646
        55647 55648 55654 55655 55656 55657 55658 55664 55665 55666 55667 55669 55685 55687 55689 55692 55694 > 21047 / 21047
    unlessReferring: true
    fristen: [{deadline: gpke.stammdaten-bestellung}]
  - name: gpke.weitere-stammdaten
    rows: [55553 > 55555, 55670 > 55671, "55690"]
    silence: allowed
    also: 21047
  - name: gpke.geschaeftsdaten
    rows: [17132 > 55035 55060 55095 / 19101, 17104 > 55194 / 19104]
  - name: gpke.lieferschein
    rows: [13016 13019 > 21035 / 21035]
    silence: allowed
    also: 29002
    fristen: [{sparte: strom, deadline: gpke.lieferschein}]
  - name: gpke.modell-2
    rows: [55238 > 55239 / 55239, 55240 > 55241 / 55241, 55242 > 55243 / 55243]

  # Configurations and definitions
  - name: konfiguration.anfrage
    rows: [35004 > 15004 / 21033]
    also: 17131
  - name: konfiguration.bestellung
    rows: [17118 > 19127 / 19127, 17120 > 19121 / 19121, 17121 > 19120 / 19120, 17123 > 19124 / 19124, 17129 > 19131 / 19131,
      17130 17131 > 19132 / 19132]
  - name: konfiguration.reklamation
    rows: [17122 > / 19123, 17128 > 19130 / 19130]
    silence: allowed
  - name: konfiguration.mitteilung
    rows: [17134 17135 21043 21044]
  - name: definition
    rows: [25004 25005 25006 25007 25008 25009]
  - name: berechnungsformel
    rows: [25001 > 25010 / 25010]
    owedBy: MSB

  # Sperren. In gas, processes take these.
  - name: gpke.sperrung
    rows: [17115 17117 > 19116 / 19117]
    fristen: [{deadline: gpke.sperrung}]
  - name: gpke.sperrung-msb
    rows: [17116 > 19118 / 19119]
    fristen: [{deadline: gpke.sperrung-msb}]
  - name: sperrung.storno
    rows: [39000 > 19128 / 19129]
    storno: {of: 17115 17117}
    fristen: [{deadline: ordchg.storno}]
  - name: sperrung.mitteilung
    rows: [21039 21040 39001]

  # WiM
  - name: wim-strom.kuendigung
    rows: [55039 > 55040 / 55041]
    fristen: [{deadline: wim-strom.kuendigung}]
  - name: wim-strom.beginn
    rows: [55042 > 55043 / 55044]
    fristen: [{deadline: wim-strom.beginn}]
  - name: wim-strom.gesamtvorgang
    rows: [21009 > / 21011, 21010 > 21012 / 21011]
    owedBy: NB
    copies: 21011
    fristen: [{deadline: wim-strom.gesamtvorgang}]
  - name: wim-strom.ende
    rows: [55051 > 55052 / 55053]
    fristen: [{deadline: wim-strom.ende}]
  - name: wim-strom.verpflichtung
    rows: [55168 > 55169 / 55170, 17002 > 19003 / 19004]
    fristen: [{deadline: wim-strom.verpflichtung}]
  - name: wim-strom.geraetewechsel
    rows: [17009 > 19015 / 19016]
    date: ausfuehrungsdatum
    fristen: [{deadline: wim-strom.geraete, notBefore: "latest_day_before:2"}]
  - name: wim.geraeteangebot
    rows: [35001 > 15001]
    also: 17001
    fristen: [{deadline: reqote.angebot}]
  - name: wim-strom.geraeteuebernahme
    rows: [17001 > 19001 / 19002]
    fristen: [{deadline: wim-strom.geraete}]
  - name: wim.technik-anfrage
    rows: [35005 > 15005 / 21033]
    also: 17011
  - name: wim.technik
    rows: [17003 17011 > 19005 / 19006]
  - name: wim.ersteinbau
    rows: [21029 > 21030 / 21031]
    silence: allowed
  - name: wim.rechnungsabwicklung
    rows: [35002 > 15002 / 21033, 17006 > 19009 / 19010]
  - name: wim.rechnungsabwicklung-angebot
    rows: [15002 > 17005 / 21032]
    silence: allowed
  - name: wim.stoerung
    rows: [23001 > 23004 / 23003]
    also: 23008
  - name: wim.stoerung-mitteilung
    rows: [23005 23011]
    also: 23009 23012
  - name: wim.statusmeldung
    rows: [21007 21013 21018 21024 21025 21026 21027 21036]

  # Values for an Energieserviceanbieter, and others
  - name: esa.anfrage
    rows: [35003 > 15003 / 21033]
    also: 17007
  - name: esa.bestellung
    rows: [17007 17008 > 19011 / 19012]
  - name: esa.storno
    rows: [39002 > 19013 / 19014]
    storno: {of: 17007}
  - name: esa.beendigung
    rows: ["21042"]
  - name: bilanzierte-menge
    rows: [17114 > / 19115]
    silence: allowed
  - name: herkunftsnachweis.anforderung
    rows: [17301 > 19302 / 19301]
    silence: allowed
  - name: herkunftsnachweis.stammdaten
    rows: [55074 55075 > 55076 / 55076]
    silence: allowed
  - name: redispatch.statusmeldung
    rows: [21037 21038]
  - name: enfg.information
    rows: ["21045"]

  # Billing
  - name: rechnung.netznutzung
    rows: [31001 31002 > 33001 / 33002 33003 33004]
    contestedBy: 29001
    resent: &duplikat {field: nachrichtenfunktion, code: "7"}
    date: faelligkeitsdatum
    fristen:
      - {sparte: strom, deadline: gpke.rechnung, notBefore: "latest_day_before:4"}
      - {sparte: gas, deadline: gas.rechnung, notBefore: "end_of_wt:0"}
      - &notBeforeItIsDue {notBefore: "end_of_wt:0"}
  - name: rechnung.sonstige
    rows: [31003 31005 31006 31009 31011 > 33001 / 33002 33003 33004, 31007 31008 31010 > 33001 / 33002]
    contestedBy: 29001
    resent: *duplikat
    date: faelligkeitsdatum
    fristen: [*notBeforeItIsDue]
  - name: rechnung.storno
    rows: [31004 > 33001 / 33002 33003 33004]
    storno: {of: 31001 31002 31003 31005 31006 31007 31008 31009 31010 31011, atOnce: true}
    resent: *duplikat
    date: faelligkeitsdatum
    fristen: [*notBeforeItIsDue]
  - name: preisblatt
    rows: [27001 27002 27003]
  - name: kommunikationsdaten
    rows: [37000 37001 37002 37003 37004 37005 37006] # power; the others have the process of this name

references:
  - number: referenzVorgangsnummer # RFF+TN
    in: 55002 55003 55005 55006 55007 55008 55009 55011 55012 55013 55014 55015 55017 55018 55023 55024 55036 55040 55041 55043 55044 55052
      55053 55076 55078 55080 55136 55137 55156 55169 55170 55177 55180 55220 55227 55232 55239 55241 55243 55555 55559 55602 55603 55604
      55605 55607 55608 55609 55614 55621 55622 55623 55624 55625 55626 55633 55634 55635 55636 55638 55644 55645 55646 55647 55648 55654
      55655 55656 55657 55658 55664 55665 55666 55667 55669 55671 55673 55675 55685 55687 55689 55692 55694 25010 23008
  - number: referenzVorgangsnummer # RFF+ON
    in: 19001 19002 19003 19004 19005 19006 19009 19010 19011 19012 19015 19016 19101 19104 19115 19116 19117 19118 19119 19120 19121 19123
      19124 19127 19130 19131 19132 19133 19301 19302
  - {in: 55022 39000 39002, number: stornoVorgangsnummer}
  - {in: 55035 55060 55095 55194, number: referenzAnfrage}
  - {in: 15001 15002 15003 15004 15005, number: anfragereferenz}
  - {in: 23003 23004 23009 23012 21047, number: referenzVorgangsnummer}
  - {in: 17001 17005 17007 17011 17131, number: angebotsnummer}
  - {in: 19013 19014 19128 19129 21032 21033 21035, number: referenzDokumentennummer}
  - {in: 21011 21012 21030 21031, number: referenzDokumentennummer, position: referenzVorgangsnummer}
  - {in: 31004, number: originalRechnungsnummer, date: originalRechnungsdatum}
  - {in: 33001 33002 33003 33004, each: avispositionen, number: rechnungsnummer, date: rechnungsdatum, codesIn: rechnungspositionen}
  - {in: 29001, each: handelsunstimmigkeiten, number: rechnungsnummer}
  - {in: 29002, each: handelsunstimmigkeiten, number: lieferscheinnummer}
