# The title of each field, by its name. Inside an object it follows the title of that.
word.field.abgerechneteBilanzierungsgebietssummen: {en: Settled sum of a Bilanzierungsgebiet, de: Abgerechnete Bilanzierungsgebietssumme}
word.field.abgerechneteBilanzkreissummen: {en: Settled sum of a Bilanzkreis, de: Abgerechnete Bilanzkreissumme}
word.field.abgerechneteMenge: {en: Settled quantity, de: Abgerechnete Menge}
word.field.ablesedatum: {en: Date of the reading, de: Ablesedatum}
word.field.ablesegruende: {en: Reason for the reading, de: Ablesegrund}
word.field.ablesekarte: {en: Address for the reading card, de: Anschrift für die Ablesekarte}
word.field.ablesetermine: {en: Reading dates, de: Ablesetermine}
word.field.abonnement: {en: Subscription, de: Abonnement}
word.field.abrechnungsintervall: {en: Supplier's billing interval, de: Abrechnungsintervall des Lieferanten}
word.field.abrechnungsjahrBeginn: {en: Start of the billing year, de: Beginn des Abrechnungsjahrs}
word.field.abrechnungsjahrFormat: {en: Date format of the billing year, de: Datumsformat des Abrechnungsjahrs}
word.field.absender: {en: Sender, de: Absender}
word.field.abweisung: {en: Refusal, de: Abweisung}
word.field.adresse: {en: Number or address, de: Nummer oder Adresse}
word.field.aenderungsdatum: {en: Date of the change, de: Änderung zum}
word.field.after: {en: Stands after, de: Steht nach}
word.field.aggregationsverantwortung: {en: Aggregationsverantwortung, de: Aggregationsverantwortung}
word.field.aktion: {en: Action, de: Aktion}
word.field.alterNetzbetreiber: {en: Former grid operator, de: Bisheriger Netzbetreiber}
word.field.altlieferant: {en: Old supplier, de: Altlieferant}
word.field.anforderungsgrund: {en: Reason for the request, de: Grund der Anforderung}
word.field.anfragereferenz: {en: Reference of the request, de: Referenz der Anfrage}
word.field.anfrageVorgangsnummer: {en: Vorgangsnummer of the request, de: Vorgangsnummer der Anfrage}
word.field.angebotsnummer: {en: Number of the offer, de: Angebotsnummer}
word.field.angebotsposition: {en: Position in the offer, de: Position im Angebot}
word.field.anschlussnehmer: {en: Owner of the connection, de: Anschlussnehmer}
word.field.ansprechpartner: {en: Contact, de: Ansprechpartner}
word.field.antwortstatus: {en: Status of the answer, de: Status der Antwort}
word.field.antwortstatusDritter: {en: Third party's answer, de: Antwort des dritten Marktpartners}
word.field.anwendungsreferenz: {en: Application reference, de: Anwendungsreferenz}
word.field.anzahl: {en: Number, de: Anzahl}
word.field.anzahlLokationen: {en: Number of locations, de: Anzahl der Lokationen}
word.field.anzahlWerte: {en: Number of values, de: Anzahl der Werte}
word.field.apnKommunikationsdaten: {en: APN communication data, de: APN-Kommunikationsdaten}
word.field.apnZugriffsparameter: {en: APN access parameters, de: APN-Zugriffsparameter}
word.field.art: {en: Kind, de: Art}
word.field.asOf: {en: As of, de: Stichtag}
word.field.ausfuehrungsdatum: {en: Date of execution, de: Ausführungsdatum}
word.field.ausfuehrungszeitpunkt: {en: Time of execution or change, de: Ausführungs- oder Änderungszeitpunkt}
word.field.ausgabe: {en: Edition, de: Formatversion}
word.field.befestigungsart: {en: Mounting, de: Befestigungsart}
word.field.begrenzungskonstante: {en: Begrenzungskonstante, de: Begrenzungskonstante}
word.field.begrenzungstemperatur: {en: Limit or reference temperature, de: Begrenzungs- oder Bezugstemperatur}
word.field.bemerkung: {en: Remark, de: Bemerkung}
word.field.beschreibung: {en: Description, de: Beschreibung}
word.field.besonderheiten: {en: Particulars of the disconnection, de: Besonderheiten der Sperrung}
word.field.bestaetigtesVertragsende: {en: End confirmed earlier, de: Bereits bestätigtes Vertragsende}
word.field.beteiligteMarktpartner: {en: Partner involved, de: Beteiligter Marktpartner}
word.field.betriebssituation: {en: Operating situation, de: Betriebssituation}
word.field.betriebszustand: {en: Operating state, de: Betriebszustand}
word.field.bezeichnung: {en: Designation, de: Bezeichnung}
word.field.bezugszeitpunkt: {en: Counted to, de: Bezugszeitpunkt}
word.field.bezugszeitraum: {en: Period covered, de: Bezugszeitraum}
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
word.field.bisherigePrognosegrundlage: {en: Former basis of the forecast, de: Bisherige Prognosegrundlage}
word.field.bisherigerMessstellenbetreiber: {en: Former meter operator, de: Bisheriger Messstellenbetreiber}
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
word.field.datenstaendeNb: {en: Grid operator's data, de: Datenstand des Netzbetreibers}
word.field.datenstandUenb: {en: Transmission operator's data, de: Datenstand des ÜNB}
word.field.datenstatus: {en: Datenstatus, de: Datenstatus}
word.field.decision: {en: Decision, de: Entscheidung}
word.field.dienstanbieter: {en: Service provider, de: Dienstanbieter}
word.field.direction: {en: Direction, de: Richtung}
word.field.dokumentennummer: {en: Document number, de: Dokumentennummer}
word.field.druckebene: {en: Pressure level, de: Druckebene}
word.field.einheit: {en: Unit, de: Einheit}
word.field.element: {en: Position of the data element, de: Position des Datenelements}
word.field.elemente: {en: Faulty data element, de: Fehlerhaftes Datenelement}
word.field.elements: {en: Data elements, de: Datenelemente}
word.field.empfaenger: {en: Receiver, de: Empfänger}
word.field.enddatum: {en: End of the period, de: Ende des Zeitraums}
word.field.endpunktadressen: {en: Endpoint address, de: Endpunkt-Adresse}
word.field.energierichtung: {en: Direction of flow, de: Lieferrichtung}
word.field.entsperrung: {en: State of the reconnection, de: Stand der Entsperrung}
word.field.erfassungshinweise: {en: Kind of reading, de: Erfassungshinweis}
word.field.ersatzwertbildungsverfahren: {en: Method of the substitute value, de: Verfahren der Ersatzwertbildung}
word.field.ersatzwertgrund: {en: Reason for the substitute value, de: Grund der Ersatzwertbildung}
word.field.erzeugungsart: {en: Kind of generation, de: Art der Erzeugung}
word.field.externalId: {en: CRM ID, de: CRM-ID}
word.field.fallgruppe: {en: Fallgruppe, de: Fallgruppe}
word.field.fehler: {en: Fault, de: Fehler}
word.field.fehlercode: {en: Syntax error, de: Syntaxfehler}
word.field.file: {en: File, de: Datei}
word.field.filter: {en: Filter, de: Filter}
word.field.fixtermin: {en: Fixed date, de: Fixtermin}
word.field.foerderland: {en: Country of the subsidy, de: Land der Förderung}
word.field.folgekennzeichen: {en: First or last part, de: Erster oder letzter Teil}
word.field.folgenummer: {en: Number of the part, de: Nummer des Teils}
word.field.from: {en: From, de: Beginn}
word.field.fruehesterBeginn: {en: Earliest start, de: Frühester Beginn}
word.field.gasqualitaet: {en: Gas quality, de: Gasqualität}
word.field.gasqualitaetshinweis: {en: Note on the gas quality, de: Hinweis zur Gasqualität}
word.field.gebiet: {en: Bilanzierungsgebiet or Regelzone, de: Bilanzierungsgebiet oder Regelzone}
word.field.gebietsart: {en: Kind of area, de: Art des Gebiets}
word.field.gemeinderabatt: {en: Municipal discount, de: Gemeinderabatt}
word.field.geraeteart: {en: Kind of device, de: Geräteart}
word.field.geraetenummer: {en: Device number, de: Gerätenummer}
word.field.geraetenummern: {en: Device numbers, de: Gerätenummern}
word.field.grundzustaendigerMessstellenbetreiber: {en: Default meter operator, de: Grundzuständiger Messstellenbetreiber}
word.field.gueltigkeitsmonat: {en: Month of the list, de: Gültigkeitsmonat}
word.field.haushaltskunde: {en: Household customer, de: Haushaltskunde}
word.field.hausnummer: {en: House number, de: Hausnummer}
word.field.hausverwalter: {en: Property manager, de: Hausverwalter}
word.field.herausgeber: {en: Issuer, de: Herausgeber}
word.field.hoechstbetrag: {en: Highest cost (net), de: Höchstbetrag (netto)}
word.field.id: {en: ID, de: ID}
word.field.identifikationslogik: {en: Way of identification, de: Art der Identifikation}
word.field.in: {en: Stands in, de: Steht in}
word.field.inhalt: {en: Faulty content, de: Fehlerhafter Inhalt}
word.field.ipAdresse: {en: IP address, de: IP-Adresse}
word.field.ipBereichBis: {en: End of the IP range, de: IP-Bereich bis}
word.field.ipBereichVon: {en: Start of the IP range, de: IP-Bereich von}
word.field.jahresverbrauchsprognose: {en: Forecast for a year, de: Jahresverbrauchsprognose}
word.field.kategorie: {en: Category, de: Kategorie}
word.field.kennzahlart: {en: Kind of code, de: Art der Kennzahl}
word.field.kommunikationseinrichtungen: {en: Communication device, de: Kommunikationseinrichtung}
word.field.komponente: {en: Position of the component, de: Position der Komponente}
word.field.konfigurationsId: {en: Konfigurations-ID, de: Konfigurations-ID}
word.field.kontakte: {en: Way of contact, de: Kontakt}
word.field.kontaktpersonen: {en: Contact person, de: Kontaktperson}
word.field.konzessionsabgaben: {en: Concession fee, de: Konzessionsabgabe}
word.field.korrekturfaktor: {en: Correction factor, de: Korrekturfaktor}
word.field.korrekturgrund: {en: Reason for the correction, de: Korrekturgrund}
word.field.korrespondenzanschrift: {en: Postal address, de: Korrespondenzanschrift}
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
word.field.kundeNb: {en: Grid operator's customer, de: Kunde des Netzbetreibers}
word.field.kundennummer: {en: Customer number, de: Kundennummer}
word.field.kundennummerAltlieferant: {en: Customer number with the old supplier, de: Kundennummer beim Altlieferanten}
word.field.kundenwert: {en: Kundenwert, de: Kundenwert}
word.field.land: {en: Country, de: Land}
word.field.last: {en: Last location reached, de: Zuletzt bearbeitete Lokation}
word.field.lastprofil: {en: Load profile, de: Lastprofil}
word.field.lastprofile: {en: Load profile, de: Lastprofil}
word.field.leistung: {en: Service ordered, de: Bestellte Leistung}
word.field.leistungsbeginn: {en: Planned start of the service, de: Geplanter Leistungsbeginn}
word.field.leistungsperiode: {en: Period of the peak, de: Leistungsperiode}
word.field.lieferadresseAltgeraete: {en: Address for the old devices, de: Lieferadresse für Altgeräte}
word.field.lieferant: {en: Supplier, de: Lieferant}
word.field.lieferbeginnInBearbeitung: {en: Start of supply in progress, de: Lieferbeginn in Bearbeitung}
word.field.liste: {en: List, de: Liste}
word.field.listenabweichung: {en: Difference from the list, de: Abweichung zur Liste}
word.field.listennummer: {en: Number of the list, de: Nummer der Liste}
word.field.listenreferenz: {en: Reference of the split list, de: Referenz der aufgeteilten Liste}
word.field.listenversion: {en: Version of the list, de: Version der Liste}
word.field.location: {en: Location, de: Lokation}
word.field.locations: {en: Locations, de: Lokationen}
word.field.lokationen: {en: Location, de: Lokation}
word.field.lokationsadresse: {en: Address of the location, de: Anschrift der Lokation}
word.field.lokationsart: {en: Kind of location, de: Art der Lokation}
word.field.lokationsId: {en: ID of the location, de: ID der Lokation}
