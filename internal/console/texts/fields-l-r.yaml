# The title of each field, by its name. Inside an object it follows the title of that.
word.field.land: {en: Country, de: Land}
word.field.last: {en: Last location reached, de: Zuletzt bearbeitete Lokation}
word.field.lastprofil: {en: Load profile, de: Lastprofil}
word.field.lastprofile: {en: Load profile, de: Lastprofil}
word.field.leistung: {en: Service ordered, de: Bestellte Leistung}
word.field.leistungsbeginn: {en: Planned start of the service, de: Geplanter Leistungsbeginn}
word.field.leistungskurve: {en: Power curve, de: Leistungskurve}
word.field.leistungskurvendefinition: {en: Definition of a power curve, de: Leistungskurvendefinition}
word.field.leistungskurvendefinitionen: {en: Definition of a power curve, de: Leistungskurvendefinition}
word.field.leistungsperiode: {en: Period of the peak, de: Leistungsperiode}
word.field.lieferadresseAltgeraete: {en: Address for the old devices, de: Lieferadresse für Altgeräte}
word.field.lieferant: {en: Supplier, de: Lieferant}
word.field.lieferanten: {en: Supplier, de: Lieferant}
word.field.lieferantZahlt: {en: The supplier pays, de: Der Lieferant zahlt}
word.field.lieferbeginnInBearbeitung: {en: Start of supply in progress, de: Lieferbeginn in Bearbeitung}
word.field.lieferscheingrundlage: {en: Basis of the Lieferschein, de: Grundlage des Lieferscheins}
word.field.lieferscheinkategorie: {en: Kind of Lieferschein, de: Art des Lieferscheins}
word.field.lieferscheinnummer: {en: Number of the Lieferschein, de: Nummer des Lieferscheins}
word.field.lieferungBis: {en: Supplied until, de: Lieferung bis}
word.field.lieferungVon: {en: Supplied from, de: Lieferung ab}
word.field.link: {en: Link, de: Link}
word.field.liste: {en: List, de: Liste}
word.field.listenabweichung: {en: Difference from the list, de: Abweichung zur Liste}
word.field.listennummer: {en: Number of the list, de: Nummer der Liste}
word.field.listenreferenz: {en: Reference of the split list, de: Referenz der aufgeteilten Liste}
word.field.listenversion: {en: Version of the list, de: Version der Liste}
word.field.location: {en: Location, de: Lokation}
word.field.locations: {en: Locations, de: Lokationen}
word.field.lokationen: {en: Location, de: Lokation}
word.field.lokationsadresse: {en: Address of the location, de: Anschrift der Lokation}
word.field.lokationsadressen: {en: Address of the Marktlokation, de: Anschrift der Marktlokation}
word.field.lokationsart: {en: Kind of location, de: Art der Lokation}
word.field.lokationsbuendel: {en: Bundle of locations, de: Lokationsbündel}
word.field.lokationsId: {en: ID of the location, de: ID der Lokation}
word.field.lokationszuordnungen: {en: Location in the bundle, de: Lokation im Bündel}
word.field.mabisZaehlpunkt: {en: MaBiS-Zählpunkt, de: MaBiS-Zählpunkt}
word.field.mabisZaehlpunkte: {en: MaBiS-Zählpunkte, de: MaBiS-Zählpunkte}
word.field.marktgebiete: {en: Market area, de: Marktgebiet}
word.field.marktlokationen: {en: Data of the Marktlokation, de: Daten der Marktlokation}
word.field.marktlokationsId: {en: Marktlokation, de: Marktlokation}
word.field.marktlokationsIds: {en: Marktlokationen, de: Marktlokationen}
word.field.marktlokationsmessprodukte: {en: Metering product of the Marktlokation, de: Messprodukt der Marktlokation}
word.field.marktlokationsprodukte: {en: Product of the Marktlokation, de: Produkt der Marktlokation}
word.field.marktlokationszaehlwerke: {en: OBIS data of the Marktlokation, de: OBIS-Daten der Marktlokation}
word.field.marktrolle: {en: Market role, de: Marktrolle}
word.field.marktrollen: {en: Market role, de: Marktrolle}
word.field.marktteilnehmer: {en: Company, de: Unternehmen}
word.field.medium: {en: Medium, de: Medium}
word.field.melder: {en: Reported by, de: Gemeldet von}
word.field.meldungsart: {en: Kind of report, de: Art der Meldung}
word.field.menge: {en: Quantity, de: Menge}
word.field.mengengrundlagen: {en: Basis of the quantity, de: Grundlage der Energiemenge}
word.field.mengenumwerter: {en: Volume converter, de: Mengenumwerter}
word.field.messages: {en: Messages sent, de: Gesendete Nachrichten}
word.field.messgroesse: {en: Measured quantity, de: Messgröße}
word.field.messlokationen: {en: Data of the Messlokation, de: Daten der Messlokation}
word.field.messlokationsadresse: {en: Address of the Messlokation, de: Anschrift der Messlokation}
word.field.messlokationsadressen: {en: Address of the Messlokation, de: Anschrift der Messlokation}
word.field.messlokationsId: {en: Messlokation, de: Messlokation}
word.field.messlokationsIds: {en: Messlokationen, de: Messlokationen}
word.field.messlokationsmessprodukte: {en: Metering product of the Messlokation, de: Messprodukt der Messlokation}
word.field.messlokationsprodukte: {en: Product of the Messlokation, de: Produkt der Messlokation}
word.field.messprodukte: {en: Metering product, de: Messprodukt}
word.field.messstellenbetreiber: {en: Meter operator, de: Messstellenbetreiber}
word.field.messstellenbetreiberEigenschaft: {en: Capacity of the meter operator, de: Eigenschaft des Messstellenbetreibers}
word.field.messstellenbetriebGrundlage: {en: Basis of the meter operation, de: Grundlage des Messstellenbetriebs}
word.field.messstellenbetriebsabrechnungsdaten: {en: Billing data of the meter operation, de: Abrechnungsdaten des Messstellenbetriebs}
word.field.messtechnischeEinordnung: {en: Class of metering, de: Messtechnische Einordnung}
word.field.messwerterfassung: {en: Way of reading, de: Messwerterfassung}
word.field.meterNumber: {en: Device number, de: Gerätenummer}
word.field.mindestbetrag: {en: Lowest cost (net), de: Mindestbetrag (netto)}
word.field.mindestmenge: {en: Least quantity, de: Mindestmenge}
word.field.minutes: {en: Minutes per value, de: Minuten je Wert}
word.field.mitZaehlzeit: {en: With tariff times, de: Mit Zählzeit}
word.field.modellwechsel: {en: Change of model, de: Modellwechsel}
word.field.month: {en: Month, de: Monat}
word.field.nachkommastellen: {en: Digits after the decimal mark, de: Nachkommastellen}
word.field.nachrichtBeschreibung: {en: Description of the message's fault, de: Beschreibung des Fehlers der Nachricht}
word.field.nachrichten: {en: Message, de: Nachricht}
word.field.nachrichtendatum: {en: Date of the message, de: Nachrichtendatum}
word.field.nachrichtenfunktion: {en: Function of the message, de: Nachrichtenfunktion}
word.field.nachrichtenreferenz: {en: Reference of the message, de: Referenz der Nachricht}
word.field.nachrichtentyp: {en: Message type, de: Nachrichtentyp}
word.field.nachrichtSegment: {en: Faulty segment of the message, de: Fehlerhaftes Segment der Nachricht}
word.field.nachrichtSegmentname: {en: Name of the message's segment, de: Name des Segments der Nachricht}
word.field.nachweis: {en: Evidence, de: Nachweis}
word.field.naechsteBearbeitung: {en: Next attempt from, de: Nächste Bearbeitung ab}
word.field.naechsteNetznutzungsabrechnung: {en: Next bill for grid use, de: Nächste Netznutzungsabrechnung}
word.field.naechstmoeglichesEnde: {en: End at the next possible date, de: Ende zum nächstmöglichen Termin}
word.field.name1: {en: Surname or company, de: Nachname oder Firma}
word.field.name2: {en: First name, de: Vorname}
word.field.name3: {en: "Name, line 3", de: "Name, Zeile 3"}
word.field.name4: {en: "Name, line 4", de: "Name, Zeile 4"}
word.field.name5: {en: "Name, line 5", de: "Name, Zeile 5"}
word.field.namensformat: {en: Kind of name, de: Art des Namens}
word.field.nennleistungAbgabe: {en: Rated power delivered, de: Nennleistung der Abgabe}
word.field.nennleistungAufnahme: {en: Rated power drawn, de: Nennleistung der Aufnahme}
word.field.netzbetreiber: {en: Grid operator, de: Netzbetreiber}
word.field.netzkontonummer: {en: Grid account, de: Netzkonto}
word.field.netzlokationen: {en: Data of the Netzlokation, de: Daten der Netzlokation}
word.field.netzlokationsId: {en: Netzlokation, de: Netzlokation}
word.field.netzlokationsIds: {en: Netzlokationen, de: Netzlokationen}
word.field.netzlokationsprodukte: {en: Product of the Netzlokation, de: Produkt der Netzlokation}
word.field.netzlokationszaehlwerke: {en: Register of the Netzlokation, de: Zählwerk der Netzlokation}
word.field.netznutzungsabrechnungsdaten: {en: Billing data of the grid use, de: Abrechnungsdaten der Netznutzung}
word.field.netznutzungsabrechnungsintervall: {en: Billing interval for grid use, de: Intervall der Netznutzungsabrechnung}
word.field.netznutzungsabrechnungstermin: {en: Billing date for grid use, de: Termin der Netznutzungsabrechnung}
word.field.netznutzungsabrechnungsvariante: {en: Kind of billing for grid use, de: Variante der Netznutzungsabrechnung}
word.field.netznutzungsende: {en: End of grid use, de: Ende der Netznutzung}
word.field.netznutzungsvertrag: {en: Contract for grid use, de: Netznutzungsvertrag}
word.field.netznutzungszahler: {en: Payer for grid use, de: Zahler der Netznutzung}
word.field.neukonfiguration: {en: New configuration, de: Neukonfiguration}
word.field.nichtAngeboten: {en: Not on offer, de: Nicht angeboten}
word.field.normierungsfaktor: {en: Scaling factor, de: Normierungsfaktor}
word.field.notBefore: {en: Do not send before, de: Nicht senden vor}
word.field.notes: {en: Notes, de: Hinweise}
word.field.nummer: {en: Number, de: Nummer}
word.field.nummer1: {en: First number, de: Erste Nummer}
word.field.nummer2: {en: Second number, de: Zweite Nummer}
word.field.nummer3: {en: Third number, de: Dritte Nummer}
word.field.nummer4: {en: Fourth number, de: Vierte Nummer}
word.field.nummer5: {en: Fifth number, de: Fünfte Nummer}
word.field.nutztHochlastzeitfenster: {en: Uses peak load windows, de: Nutzt Hochlastzeitfenster}
word.field.nutzung: {en: Use, de: Nutzung}
word.field.nutzungen: {en: Use, de: Nutzung}
word.field.nutzungszeitpunkt: {en: Time of use, de: Nutzungszeitpunkt}
word.field.obererSchwellwert: {en: Upper threshold, de: Oberer Schwellwert}
word.field.obis: {en: OBIS code, de: OBIS-Kennzahl}
word.field.obisKennzahl: {en: OBIS code, de: OBIS-Kennzahl}
word.field.obisKennzahlen: {en: OBIS codes, de: OBIS-Kennzahlen}
word.field.objektcode: {en: Object code, de: Objektcode}
word.field.ohneProdukt: {en: Without a product, de: Ohne Produkt}
word.field.operation: {en: Operation, de: Rechenoperation}
word.field.organisation: {en: Organisation, de: Organisation}
word.field.originalRechnungsdatum: {en: Date of the original invoice, de: Datum der ursprünglichen Rechnung}
word.field.originalRechnungsnummer: {en: Number of the original invoice, de: Nummer der ursprünglichen Rechnung}
word.field.ort: {en: Town, de: Ort}
word.field.ortsteil: {en: District, de: Ortsteil}
word.field.paketId: {en: Package ID, de: Paket-ID}
word.field.party: {en: Own party, de: Eigener Marktpartner}
word.field.passwort: {en: Password, de: Passwort}
word.field.pid: {en: Prüfidentifikator, de: Prüfidentifikator}
word.field.plausibilisierungshinweise: {en: Note on plausibility, de: Plausibilisierungshinweis}
word.field.position: {en: Position, de: Position}
word.field.positionen: {en: Position, de: Position}
word.field.positionsMenge: {en: Quantity, de: Menge}
word.field.positionsnummer: {en: Number of the position, de: Positionsnummer}
word.field.postleitzahl: {en: Postcode, de: Postleitzahl}
word.field.preisart: {en: Kind of price, de: Preisart}
word.field.preisblattNetzbetreiber: {en: Grid operator of the price sheet, de: Netzbetreiber des Preisblatts}
word.field.preisblattnummer: {en: Number of the price sheet, de: Nummer des Preisblatts}
word.field.preise: {en: Price, de: Preis}
word.field.preiskataloge: {en: Price catalogue, de: Preiskatalog}
word.field.preispositionen: {en: Price item, de: Preisposition}
word.field.preisschluesselstamm: {en: Price key, de: Preisschlüsselstamm}
word.field.preisSingulaereBetriebsmittel: {en: Price of the dedicated equipment, de: Preis der singulär genutzten Betriebsmittel}
word.field.preisstaffeln: {en: Price tier, de: Preisstaffel}
word.field.prioritaet: {en: Priority, de: Priorität}
word.field.privilegierteMenge: {en: Relieved quantity, de: Privilegierte Menge}
word.field.privilegierungsgruende: {en: Reasons for the relief, de: Gründe der Privilegierung}
word.field.privilegierungsgrund: {en: Reason for the relief, de: Grund der Privilegierung}
word.field.process: {en: Process, de: Prozess}
word.field.produktcode: {en: Product code, de: Produktcode}
word.field.produkte: {en: Product, de: Produkt}
word.field.produkteigenschaft: {en: Property of the product, de: Produkteigenschaft}
word.field.produktpaketbestandteile: {en: Part of a product package, de: Bestandteil eines Produktpakets}
word.field.produktpakete: {en: Product package, de: Produktpaket}
word.field.produktpaketId: {en: Number of the product package, de: Produktpaket-ID}
word.field.profilart: {en: Kind of profile, de: Profilart}
word.field.profilarten: {en: Details of the forecast's basis, de: Details der Prognosegrundlage}
word.field.profilbeschreibung: {en: Description of the profile, de: Profilbeschreibung}
word.field.profilgruppe: {en: Profile group, de: Profilgruppe}
word.field.profilschar: {en: Profilschar, de: Profilschar}
word.field.profilscharen: {en: Profilschar, de: Profilschar}
word.field.profiltyp: {en: Type of profile, de: Profiltyp}
word.field.profilversion: {en: Version of the profile, de: Version des Profils}
word.field.prognosegrundlage: {en: Basis of the forecast, de: Prognosegrundlage}
word.field.progress: {en: Progress, de: Fortschritt}
word.field.prozentsatz: {en: Percentage, de: Prozentsatz}
word.field.prozentualerAnteil: {en: Share in percent, de: Anteil in Prozent}
word.field.pruefstatus: {en: Prüfstatus, de: Prüfstatus}
word.field.pruefsumme: {en: Checksum, de: Prüfsumme}
word.field.readingKind: {en: Kind of reading, de: Erfassungshinweis}
word.field.readingReason: {en: Reason for the reading, de: Ablesegrund}
word.field.reason: {en: Note, de: Notiz}
word.field.receiver: {en: Receiver, de: Empfänger}
word.field.rechenschritte: {en: Step of the calculation, de: Rechenschritt}
word.field.rechenschrittId: {en: Number of the step, de: Nummer des Rechenschritts}
word.field.rechnungsdatum: {en: Invoice date, de: Rechnungsdatum}
word.field.rechnungskategorie: {en: Kind of invoice, de: Art der Rechnung}
word.field.rechnungsnummer: {en: Invoice number, de: Rechnungsnummer}
word.field.rechnungsperiodeBeginn: {en: Start of the billed period, de: Beginn des Abrechnungszeitraums}
word.field.rechnungsperiodeEnde: {en: End of the billed period, de: Ende des Abrechnungszeitraums}
word.field.rechnungspositionen: {en: Invoice item, de: Rechnungsposition}
word.field.rechnungstyp: {en: Type of invoice, de: Rechnungstyp}
word.field.redispatchMassnahme: {en: Redispatch measure, de: Redispatch-Maßnahme}
word.field.redispatchprodukte: {en: Product for Redispatch, de: Produkt für den Redispatch}
word.field.referenz: {en: Reference, de: Referenz}
word.field.referenzAnfrage: {en: Request referred to, de: Referenz auf die Anfrage}
word.field.referenzBestellantwort: {en: Message that answered the order, de: Nachricht der Bestellantwort}
word.field.referenzBestellantwortVorgaenge: {en: Vorgänge that answered the order, de: Vorgänge der Bestellantwort}
word.field.referenzDokumentennummer: {en: Number of the earlier message, de: Nummer der vorangegangenen Nachricht}
word.field.referenzListennummer: {en: Number of the earlier list, de: Nummer der vorangegangenen Liste}
word.field.referenzMarktlokationsId: {en: Marktlokation referred to, de: Zugehörige Marktlokation}
word.field.referenzNachrichtendatum: {en: Date of the earlier message, de: Datum der vorangegangenen Nachricht}
word.field.referenzprofile: {en: Reference profile, de: Referenzprofil}
word.field.referenzRechenschrittId: {en: Step referred to, de: Referenzierter Rechenschritt}
word.field.referenzVorgangsnummer: {en: Vorgangsnummer of the request, de: Vorgangsnummer der Anfrage}
word.field.refused: {en: Messages not sent, de: Nicht gesendete Nachrichten}
word.field.regelzone: {en: Regelzone, de: Regelzone}
word.field.register: {en: Register, de: Register}
word.field.registeranzahl: {en: Number of registers, de: Anzahl der Register}
word.field.registriergeraete: {en: Data logger, de: Registriergerät}
word.field.reklamation: {en: Complaint, de: Reklamation}
word.field.reklamationsgrund: {en: Reason for the complaint, de: Grund der Reklamation}
word.field.reklamationsnummer: {en: Number of the complaint, de: Nummer der Reklamation}
word.field.reklamationstext: {en: Description of the complaint, de: Beschreibung der Reklamation}
word.field.reklamierteDokumentennummer: {en: Number of the message complained of, de: Nummer der reklamierten Nachricht}
word.field.reklamierteVorgangsnummer: {en: Disputed Vorgang, de: Reklamierter Vorgang}
word.field.release: {en: Release number, de: Freigabenummer}
word.field.remark: {en: Remark to the partner, de: Bemerkung an den Partner}
word.field.ressourcenprodukte: {en: Product of the resource, de: Produkt der Ressource}
word.field.rows: {en: Rows, de: Zeilen}
word.field.rowsOf: {en: Rows from the list, de: Zeilen aus der Liste}
word.field.rowSpan: {en: Rows taken over, de: Übernommene Zeilen}
word.field.ruhendeMarktlokationsIds: {en: Dormant Marktlokationen, de: Ruhende Marktlokationen}
