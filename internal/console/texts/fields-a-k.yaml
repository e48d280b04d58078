# The title of each field, by its name. Inside an object it follows the title of that.
word.field.abgerechneteBilanzierungsgebietssummen: {en: Settled sum of a Bilanzierungsgebiet, de: Abgerechnete Bilanzierungsgebietssumme}
word.field.abgerechneteBilanzkreissummen: {en: Settled sum of a Bilanzkreis, de: Abgerechnete Bilanzkreissumme}
word.field.abgerechneteMenge: {en: Settled quantity, de: Abgerechnete Menge}
word.field.ablesedatum: {en: Date of the reading, de: Ablesedatum}
word.field.ablesegruende: {en: Reason for the reading, de: Ablesegrund}
word.field.ablesekarte: {en: Address for the reading card, de: Anschrift für die Ablesekarte}
word.field.ablesetermine: {en: Reading dates, de: Ablesetermine}
word.field.abonnement: {en: Subscription, de: Abonnement}
word.field.abrechnungsdaten: {en: Billing data, de: Abrechnungsdaten}
word.field.abrechnungsintervall: {en: Supplier's billing interval, de: Abrechnungsintervall des Lieferanten}
word.field.abrechnungsjahrBeginn: {en: Start of the billing year, de: Beginn des Abrechnungsjahrs}
word.field.abrechnungsjahrFormat: {en: Date format of the billing year, de: Datumsformat des Abrechnungsjahrs}
word.field.abrechnungUeberNetzentgelte: {en: Billed with the grid fees, de: Abrechnung über die Netzentgelte}
word.field.abschlaege: {en: Discount, de: Abschlag}
word.field.abschlag: {en: Discount, de: Abschlag}
word.field.abschlagsrechnungen: {en: Instalment invoices, de: Abschlagsrechnungen}
word.field.absender: {en: Sender, de: Absender}
word.field.abweisung: {en: Refusal, de: Abweisung}
word.field.abwicklungsmodell: {en: Settlement model, de: Abwicklungsmodell}
word.field.adresse: {en: Number or address, de: Nummer oder Adresse}
word.field.aenderungsdatum: {en: Date of the change, de: Änderung zum}
word.field.aenderungszeitpunkt: {en: Time of the change, de: Änderungszeitpunkt}
word.field.after: {en: Stands after, de: Steht nach}
word.field.aggregationsverantwortung: {en: Aggregationsverantwortung, de: Aggregationsverantwortung}
word.field.aktion: {en: Action, de: Aktion}
word.field.alterNetzbetreiber: {en: Former grid operator, de: Bisheriger Netzbetreiber}
word.field.altlieferant: {en: Old supplier, de: Altlieferant}
word.field.amtsgericht: {en: Register court, de: Amtsgericht}
word.field.anerkennungsnummer: {en: Number of the positive APERAK, de: Nummer der Anerkennungsmeldung}
word.field.anforderungsgrund: {en: Reason for the request, de: Grund der Anforderung}
word.field.anfragereferenz: {en: Reference of the request, de: Referenz der Anfrage}
word.field.anfrageVorgangsnummer: {en: Vorgangsnummer of the request, de: Vorgangsnummer der Anfrage}
word.field.angebotsgrund: {en: Reason for the offer, de: Grund des Angebots}
word.field.angebotsnummer: {en: Number of the offer, de: Angebotsnummer}
word.field.angebotsposition: {en: Position in the offer, de: Position im Angebot}
word.field.anmeldungVorgangsnummer: {en: Vorgang of the Anmeldung, de: Vorgang der Anmeldung}
word.field.anschlussnehmer: {en: Owner of the connection, de: Anschlussnehmer}
word.field.ansprechpartner: {en: Contact, de: Ansprechpartner}
word.field.antwortstatus: {en: Status of the answer, de: Status der Antwort}
word.field.antwortstatusDritter: {en: Third party's answer, de: Antwort des dritten Marktpartners}
word.field.anwendungsreferenz: {en: Application reference, de: Anwendungsreferenz}
word.field.anzahl: {en: Number, de: Anzahl}
word.field.anzahlLokationen: {en: Number of locations, de: Anzahl der Lokationen}
word.field.anschreiben: {en: Letter to the partner, de: Anschreiben an den Partner}
word.field.anzahlWerte: {en: Number of values, de: Anzahl der Werte}
word.field.apnKommunikationsdaten: {en: APN communication data, de: APN-Kommunikationsdaten}
word.field.apnZugriffsparameter: {en: APN access parameters, de: APN-Zugriffsparameter}
word.field.art: {en: Kind, de: Art}
word.field.artikelart: {en: Kind of article, de: Artikelart}
word.field.artikelId: {en: Article ID, de: Artikel-ID}
word.field.artikelIds: {en: Article IDs, de: Artikel-IDs}
word.field.artikelnummer: {en: Article, de: Artikel}
word.field.artikelnummerTyp: {en: Kind of article number, de: Art der Artikelnummer}
word.field.asOf: {en: As of, de: Stichtag}
word.field.aufteilungsfaktorEnergiemenge: {en: Share of the energy, de: Aufteilungsfaktor der Energiemenge}
word.field.auftraggeber: {en: Ordered by, de: Auftraggeber}
word.field.auftraggeberRolle: {en: Role of who ordered it, de: Rolle des Auftraggebers}
word.field.ausfallarbeit: {en: Lost energy, de: Ausfallarbeit}
word.field.ausfuehrung: {en: Design, de: Ausführung}
word.field.ausfuehrungsdatum: {en: Date of execution, de: Ausführungsdatum}
word.field.ausfuehrungszeitpunkt: {en: Time of execution or change, de: Ausführungs- oder Änderungszeitpunkt}
word.field.ausgabe: {en: Edition, de: Formatversion}
word.field.avispositionen: {en: Invoice, de: Rechnung}
word.field.bankname: {en: Bank, de: Bank}
word.field.bankverbindung: {en: Bank account, de: Bankverbindung}
word.field.basiswert: {en: Taxable amount, de: Besteuerungsgrundlage}
word.field.baujahr: {en: Year of manufacture, de: Baujahr}
word.field.baujahrArt: {en: Meaning of the year, de: Bedeutung des Baujahrs}
word.field.befestigungsart: {en: Mounting, de: Befestigungsart}
word.field.begrenzungskonstante: {en: Begrenzungskonstante, de: Begrenzungskonstante}
word.field.begrenzungstemperatur: {en: Limit or reference temperature, de: Begrenzungs- oder Bezugstemperatur}
word.field.bemerkung: {en: Remark, de: Bemerkung}
word.field.bemerkungen: {en: Remark, de: Bemerkung}
word.field.bemessungsgrundlage: {en: Base amount, de: Bemessungsgrundlage}
word.field.berechnungsformeln: {en: Formula, de: Berechnungsformel}
word.field.beschreibung: {en: Description, de: Beschreibung}
word.field.besonderheiten: {en: Particulars of the disconnection, de: Besonderheiten der Sperrung}
word.field.bestaetigtesVertragsende: {en: End confirmed earlier, de: Bereits bestätigtes Vertragsende}
word.field.bestaetigungDokumentennummer: {en: Message of the confirmation, de: Nachricht der Bestätigung}
word.field.bestaetigungsreferenz: {en: Reference of the acknowledgement, de: Referenz der Bestätigung}
word.field.bestaetigungVorgangsnummer: {en: Vorgang of the confirmation, de: Vorgang der Bestätigung}
word.field.bestellgrund: {en: Reason for the order, de: Grund der Bestellung}
word.field.bestellnummer: {en: Number of the order, de: Nummer der Bestellung}
word.field.beteiligteMarktpartner: {en: Partner involved, de: Beteiligter Marktpartner}
word.field.betrag: {en: Amount, de: Betrag}
word.field.betriebssituation: {en: Operating situation, de: Betriebssituation}
word.field.betriebszustand: {en: Operating state, de: Betriebszustand}
word.field.bezeichnung: {en: Designation, de: Bezeichnung}
word.field.bezugsmenge: {en: Quantity that the price is for, de: Bezugsmenge}
word.field.bezugszeitpunkt: {en: Counted to, de: Bezugszeitpunkt}
word.field.bezugszeitraum: {en: Period covered, de: Bezugszeitraum}
word.field.bic: {en: BIC, de: BIC}
word.field.bilanzierteAusfallarbeit: {en: Balanced Ausfallarbeit, de: Bilanzierte Ausfallarbeit}
word.field.bilanzierteMenge: {en: Balanced quantity, de: Bilanzierte Menge}
word.field.bilanzierungsbeginn: {en: Start of balancing, de: Bilanzierungsbeginn}
word.field.bilanzierungsende: {en: End of balancing, de: Bilanzierungsende}
word.field.bilanzierungsgebiet: {en: Bilanzierungsgebiet, de: Bilanzierungsgebiet}
word.field.bilanzierungsgebiete: {en: Bilanzierungsgebiete, de: Bilanzierungsgebiete}
word.field.bilanzierungsmonat: {en: Balancing month, de: Bilanzierungsmonat}
word.field.bilanzkreis: {en: Bilanzkreis, de: Bilanzkreis}
word.field.bilanzkreisAn: {en: To Bilanzkreis, de: Bilanzkreis an}
word.field.bilanzkreise: {en: Bilanzkreis, de: Bilanzkreis}
word.field.bilanzkreisFrom: {en: From Bilanzkreis, de: Bilanzkreis von}
word.field.bilanzkreisTo: {en: To Bilanzkreis, de: Bilanzkreis an}
word.field.bilanzkreisVon: {en: From Bilanzkreis, de: Bilanzkreis von}
word.field.bilanzkreiszuordnung: {en: Bilanzkreiszuordnung, de: Bilanzkreiszuordnung}
word.field.bildungsgrundlage: {en: Basis of the Tranche's size, de: Grundlage der Tranchengröße}
word.field.bindefrist: {en: Offer binds for, de: Bindefrist}
word.field.bis: {en: To, de: Bis}
word.field.bisherigePrognosegrundlage: {en: Former basis of the forecast, de: Bisherige Prognosegrundlage}
word.field.bisherigerMessstellenbetreiber: {en: Former meter operator, de: Bisheriger Messstellenbetreiber}
word.field.blindarbeitsabrechnungen: {en: Billing of reactive energy, de: Abrechnung der Blindarbeit}
word.field.buchungsdatum: {en: Date of booking, de: Buchungsdatum}
word.field.buendelnummer: {en: Number of the bundle, de: Nummer des Bündels}
word.field.code: {en: Code, de: Code}
word.field.codeliste: {en: Code list, de: Codeliste}
word.field.codes: {en: Answer codes, de: Antwortcodes}
word.field.configuration: {en: Konfigurations-ID, de: Konfigurations-ID}
word.field.csv: {en: Values as CSV, de: Werte als CSV}
word.field.data: {en: Data, de: Angaben}
word.field.dateiAbsender: {en: Sender of the file, de: Absender der Datei}
word.field.dateiAbsenderCodeliste: {en: Agency of the sender's ID, de: Codevergabestelle des Absenders}
word.field.dateiEmpfaenger: {en: Receiver of the file, de: Empfänger der Datei}
word.field.dateiEmpfaengerCodeliste: {en: Agency of the receiver's ID, de: Codevergabestelle des Empfängers}
word.field.datenaustauschdatum: {en: Date of the file, de: Datum der Datei}
word.field.datenaustauschreferenz: {en: Reference of the file, de: Referenz der Datei}
word.field.datenqualitaet: {en: Quality of the data, de: Datenqualität}
word.field.datenstaendeNb: {en: Grid operator's data, de: Datenstand des Netzbetreibers}
word.field.datenstandUenb: {en: Transmission operator's data, de: Datenstand des ÜNB}
word.field.datenstatus: {en: Datenstatus, de: Datenstatus}
word.field.decision: {en: Decision, de: Entscheidung}
word.field.definition: {en: Definition, de: Definition}
word.field.definitionDokumentennummer: {en: Message of the definition, de: Nachricht der Definition}
word.field.definitionenVerwendet: {en: Definitions in use, de: Definitionen werden verwendet}
word.field.definitionsart: {en: Kind of definition, de: Art der Definition}
word.field.definitionscode: {en: Code of the definition, de: Code der Definition}
word.field.definitionVorgangsnummer: {en: Vorgang of the definition, de: Vorgang der Definition}
word.field.dienstanbieter: {en: Service provider, de: Dienstanbieter}
word.field.direction: {en: Direction, de: Richtung}
word.field.dokumentennummer: {en: Document number, de: Dokumentennummer}
word.field.dritterGrund: {en: Third reason, de: Dritter Grund}
word.field.druckebene: {en: Pressure level, de: Druckebene}
word.field.eichungBis: {en: Calibrated until, de: Geeicht bis}
word.field.eigentuemer: {en: Owner, de: Eigentümer}
word.field.einbauModerneMesseinrichtung: {en: Installation of a modern meter, de: Einbau einer modernen Messeinrichtung}
word.field.eingangsdatumAnmeldung: {en: Day on which the Anmeldung came, de: Eingang der Anmeldung}
word.field.einheit: {en: Unit, de: Einheit}
word.field.einrichtungsdauer: {en: Time to set up, de: Dauer der Einrichtung}
word.field.einzelpreis: {en: Unit price, de: Einzelpreis}
word.field.element: {en: Position of the data element, de: Position des Datenelements}
word.field.elemente: {en: Faulty data element, de: Fehlerhaftes Datenelement}
word.field.elements: {en: Data elements, de: Datenelemente}
word.field.emobilitaetsart: {en: Kind of e-mobility, de: Art der E-Mobilität}
word.field.empfaenger: {en: Receiver, de: Empfänger}
word.field.enddatum: {en: End of the period, de: Ende des Zeitraums}
word.field.endpunktadressen: {en: Endpoint address, de: Endpunkt-Adresse}
word.field.energieflussrichtung: {en: Direction of the energy flow, de: Energieflussrichtung}
word.field.energierichtung: {en: Direction of flow, de: Lieferrichtung}
word.field.entsperrung: {en: State of the reconnection, de: Stand der Entsperrung}
word.field.erfassungshinweise: {en: Kind of reading, de: Erfassungshinweis}
word.field.erreichbarkeit: {en: Office hours, de: Erreichbarkeit}
word.field.ersatzwertbildungsverfahren: {en: Method of the substitute value, de: Verfahren der Ersatzwertbildung}
word.field.ersatzwertgrund: {en: Reason for the substitute value, de: Grund der Ersatzwertbildung}
word.field.erwarteteMengen: {en: Expected quantity, de: Erwartete Menge}
word.field.erzeugungsart: {en: Kind of generation, de: Art der Erzeugung}
word.field.externalId: {en: CRM ID, de: CRM-ID}
word.field.faelligkeitsdatum: {en: Due date, de: Fällig am}
word.field.fahrplananteil: {en: Share of the schedule, de: Fahrplananteil}
word.field.fallgruppe: {en: Fallgruppe, de: Fallgruppe}
word.field.faxnummer: {en: Fax number, de: Faxnummer}
word.field.fehlendeAngebotspositionen: {en: Missing items of the offer, de: Fehlende Angebotspositionen}
word.field.fehler: {en: Fault, de: Fehler}
word.field.fehlercode: {en: Syntax error, de: Syntaxfehler}
word.field.fernschaltung: {en: Remote switching, de: Fernschaltung}
word.field.fernsteuerbar: {en: Can be controlled remotely, de: Fernsteuerbar}
word.field.fernsteuerbarkeit: {en: Remote control, de: Fernsteuerbarkeit}
word.field.feststellungsdatum: {en: Date of discovery, de: Festgestellt am}
word.field.file: {en: File, de: Datei}
word.field.filter: {en: Filter, de: Filter}
word.field.firmwareVersionen: {en: Firmware versions, de: Firmware-Versionen}
word.field.fixtermin: {en: Fixed date, de: Fixtermin}
word.field.foerderland: {en: Country of the subsidy, de: Land der Förderung}
word.field.folgekennzeichen: {en: First or last part, de: Erster oder letzter Teil}
word.field.folgenummer: {en: Number of the part, de: Nummer des Teils}
word.field.format: {en: Format, de: Format}
word.field.formelstatus: {en: State of the formula, de: Status der Berechnungsformel}
word.field.from: {en: From, de: Beginn}
word.field.fruehesterBeginn: {en: Earliest start, de: Frühester Beginn}
word.field.fuenfterGrund: {en: Fifth reason, de: Fünfter Grund}
word.field.gasqualitaet: {en: Gas quality, de: Gasqualität}
word.field.gasqualitaetshinweis: {en: Note on the gas quality, de: Hinweis zur Gasqualität}
word.field.gebiet: {en: Bilanzierungsgebiet or Regelzone, de: Bilanzierungsgebiet oder Regelzone}
word.field.gebietsart: {en: Kind of area, de: Art des Gebiets}
word.field.gegenvorschlagAusfallarbeit: {en: Counter-proposal for the lost energy, de: Gegenvorschlag zur Ausfallarbeit}
word.field.gegenvorschlagDokumentennummer: {en: Number of the counter-proposal, de: Nummer des Gegenvorschlags}
word.field.gegenvorschlagFahrplananteil: {en: Counter-proposal for the share of the schedule, de: Gegenvorschlag zum Fahrplananteil}
word.field.gemeinderabatt: {en: Municipal discount, de: Gemeinderabatt}
word.field.geplanteBehebung: {en: Planned repair, de: Geplante Behebung}
word.field.geplanterEinbau: {en: Planned installation, de: Geplanter Einbau}
word.field.geplantesProduktpaket: {en: Planned product package, de: Geplantes Produktpaket}
word.field.geraeteart: {en: Kind of device, de: Geräteart}
word.field.geraeteausbaudatum: {en: Removal of the device, de: Ausbau des Geräts}
word.field.geraetenummer: {en: Device number, de: Gerätenummer}
word.field.geraetenummern: {en: Device numbers, de: Gerätenummern}
word.field.geraetestatus: {en: State of the device, de: Gerätestatus}
word.field.gesamtbetrag: {en: Total, de: Gesamtbetrag}
word.field.gesamtbrutto: {en: Gross total, de: Rechnungsbetrag brutto}
word.field.gesamtZuAbschlag: {en: Surcharges less discounts, de: Summe der Zu- und Abschläge}
word.field.gestoerteMesslokationsIds: {en: Faulty Messlokationen, de: Gestörte Messlokationen}
word.field.grenze: {en: Start or end, de: Beginn oder Ende}
word.field.grundzustaendigerMessstellenbetreiber: {en: Default meter operator, de: Grundzuständiger Messstellenbetreiber}
word.field.gueltigAb: {en: Valid from, de: Gültig ab}
word.field.gueltigkeitsbeginn: {en: Valid from, de: Gültig ab}
word.field.gueltigkeitsende: {en: Valid until, de: Gültig bis}
word.field.gueltigkeitsjahr: {en: Year of validity, de: Gültigkeitsjahr}
word.field.gueltigkeitsmonat: {en: Month of the list, de: Gültigkeitsmonat}
word.field.haeufigkeit: {en: Frequency, de: Häufigkeit}
word.field.handelsregisternummer: {en: Number in the commercial register, de: Handelsregisternummer}
word.field.handelsunstimmigkeiten: {en: Disputed document, de: Handelsunstimmigkeit}
word.field.haushaltskunde: {en: Household customer, de: Haushaltskunde}
word.field.hausnummer: {en: House number, de: Hausnummer}
word.field.hausverwalter: {en: Property manager, de: Hausverwalter}
word.field.herausgeber: {en: Issuer, de: Herausgeber}
word.field.herstellernummern: {en: Manufacturer's numbers, de: Herstellernummern}
word.field.hoechstbetrag: {en: Highest cost (net), de: Höchstbetrag (netto)}
word.field.hoechstmenge: {en: Greatest quantity, de: Höchstmenge}
word.field.iban: {en: IBAN, de: IBAN}
word.field.id: {en: ID, de: ID}
word.field.identifikationslogik: {en: Way of identification, de: Art der Identifikation}
word.field.imsiNummern: {en: IMSI numbers, de: IMSI-Nummern}
word.field.in: {en: Stands in, de: Steht in}
word.field.inbetriebsetzung: {en: Commissioning, de: Inbetriebsetzung}
word.field.inhalt: {en: Faulty content, de: Fehlerhafter Inhalt}
word.field.ipAdresse: {en: IP address, de: IP-Adresse}
word.field.ipAdresseCls: {en: IP address of the CLS device, de: IP-Adresse des CLS-Geräts}
word.field.ipBereich: {en: IP range, de: IP-Bereich}
word.field.ipBereichBis: {en: End of the IP range, de: IP-Bereich bis}
word.field.ipBereichVon: {en: Start of the IP range, de: IP-Bereich von}
word.field.ipVersionen: {en: IP versions, de: IP-Versionen}
word.field.istBestellbar: {en: Can be ordered, de: Bestellbar}
word.field.istInaktiv: {en: Inactive, de: Inaktiv}
word.field.istReverseCharge: {en: Reverse charge, de: Steuerschuld beim Empfänger}
word.field.istSchwachlastfaehig: {en: Fit for off-peak use, de: Schwachlastfähig}
word.field.istUebermittelbar: {en: Can be sent electronically, de: Elektronisch übermittelbar}
word.field.jahresverbrauchsprognose: {en: Forecast for a year, de: Jahresverbrauchsprognose}
word.field.katalognummer: {en: Number of the catalogue, de: Katalognummer}
word.field.kategorie: {en: Category, de: Kategorie}
word.field.kennzahlart: {en: Kind of code, de: Art der Kennzahl}
word.field.kommunikationseinrichtung: {en: Communication device, de: Kommunikationseinrichtung}
word.field.kommunikationseinrichtungen: {en: Communication device, de: Kommunikationseinrichtung}
word.field.komponente: {en: Position of the component, de: Position der Komponente}
word.field.konfigurationsId: {en: Konfigurations-ID, de: Konfigurations-ID}
word.field.kontaktAbrechnung: {en: Contact for billing, de: Kontakt für die Abrechnung}
word.field.kontaktBewegungsdaten: {en: Contact for meter values, de: Kontakt für Bewegungsdaten}
word.field.kontaktBilanzierung: {en: Contact for balancing, de: Kontakt für die Bilanzierung}
word.field.kontaktDatenaustausch: {en: Contact for data exchange, de: Kontakt für den Datenaustausch}
word.field.kontakte: {en: Way of contact, de: Kontakt}
word.field.kontaktEinspeisung: {en: Contact for feed-in, de: Kontakt für Einspeisung}
word.field.kontaktKuendigung: {en: Contact for terminations, de: Kontakt für Kündigungen}
word.field.kontaktMehrMindermengen: {en: Contact for excess and shortfall quantities, de: Kontakt für Mehr- und Mindermengen}
word.field.kontaktNetzanschluss: {en: Contact for grid connections, de: Kontakt für den Netzanschluss}
word.field.kontaktpersonen: {en: Contact person, de: Kontaktperson}
word.field.kontaktRahmenvertraege: {en: Contact for framework contracts, de: Kontakt für Rahmenverträge}
word.field.kontaktSperrung: {en: Contact for disconnections, de: Kontakt für Sperrungen}
word.field.kontaktStammdaten: {en: Contact for master data, de: Kontakt für Stammdaten}
word.field.kontaktWechsel: {en: Contact for switching, de: Kontakt für Wechselprozesse}
word.field.kontoinhaber: {en: Account holder, de: Kontoinhaber}
word.field.kontoinhaberFortsetzung: {en: "Account holder, continued", de: "Kontoinhaber, Fortsetzung"}
word.field.konzessionsabgaben: {en: Concession fee, de: Konzessionsabgabe}
word.field.korrekturfaktor: {en: Correction factor, de: Korrekturfaktor}
word.field.korrekturgrund: {en: Reason for the correction, de: Korrekturgrund}
word.field.korrespondenzanschrift: {en: Postal address, de: Korrespondenzanschrift}
word.field.korrespondenzanschriften: {en: Postal address, de: Korrespondenzanschrift}
word.field.korrespondenzanschriftenMsb: {en: Postal address of the meter operator's customer, de: Korrespondenzanschrift beim Messstellenbetreiber}
word.field.korrespondenzanschriftenNb: {en: Postal address of the grid operator's customer, de: Korrespondenzanschrift beim Netzbetreiber}
word.field.korrespondenzanschriftMsb: {en: Postal address with the meter operator, de: Korrespondenzanschrift beim Messstellenbetreiber}
word.field.korrespondenzanschriftNb: {en: Postal address with the grid operator, de: Korrespondenzanschrift beim Netzbetreiber}
word.field.korrigierteMarktlokation: {en: Corrected data of the Marktlokation, de: Korrigierte Daten der Marktlokation}
word.field.korrigierteMarktlokationszaehlwerke: {en: Corrected OBIS data of the Marktlokation, de: Korrigierte OBIS-Daten der Marktlokation}
word.field.korrigiertesLastprofil: {en: Corrected load profile, de: Korrigiertes Lastprofil}
word.field.korrigierteTermine: {en: Corrected dates, de: Korrigierte Termine}
word.field.korrigierteTranchen: {en: Corrected data of the Tranche, de: Korrigierte Daten der Tranche}
word.field.korrigierteTranchenzaehlwerke: {en: Corrected OBIS data of the Tranche, de: Korrigierte OBIS-Daten der Tranche}
word.field.kosten: {en: Fee in euros per kWh, de: Abgabe in Euro je kWh}
word.field.kuendigungsfrist: {en: Notice period, de: Kündigungsfrist}
word.field.kuendigungstermin: {en: Date of termination, de: Kündigungstermin}
word.field.kunde: {en: Customer, de: Kunde}
word.field.kundeMsb: {en: Meter operator's customer, de: Kunde des Messstellenbetreibers}
word.field.kunden: {en: Customer, de: Kunde}
word.field.kundenanlageMarktlokationsId: {en: Marktlokation of the Kundenanlage, de: Marktlokation der Kundenanlage}
word.field.kundenanlagenwechsel: {en: Change of the Kundenanlage, de: Wechsel der Kundenanlage}
word.field.kundeNb: {en: Grid operator's customer, de: Kunde des Netzbetreibers}
word.field.kundendaten: {en: Data of the customer, de: Daten des Kunden}
word.field.kundenMsb: {en: Meter operator's customer, de: Kunde des Messstellenbetreibers}
word.field.kundenNb: {en: Grid operator's customer, de: Kunde des Netzbetreibers}
word.field.kundennummer: {en: Customer number, de: Kundennummer}
word.field.kundennummerAltlieferant: {en: Customer number with the old supplier, de: Kundennummer beim Altlieferanten}
word.field.kundenwert: {en: Kundenwert, de: Kundenwert}
