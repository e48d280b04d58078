# The title of each field, by its name. Inside an object it follows the title of that.
word.field.mabisZaehlpunkt: {en: MaBiS-Zählpunkt, de: MaBiS-Zählpunkt}
word.field.mabisZaehlpunkte: {en: MaBiS-Zählpunkte, de: MaBiS-Zählpunkte}
word.field.marktgebiete: {en: Market area, de: Marktgebiet}
word.field.marktlokationsId: {en: Marktlokation, de: Marktlokation}
word.field.marktlokationsIds: {en: Marktlokationen, de: Marktlokationen}
word.field.marktlokationszaehlwerke: {en: OBIS data of the Marktlokation, de: OBIS-Daten der Marktlokation}
word.field.menge: {en: Quantity, de: Menge}
word.field.mengengrundlagen: {en: Basis of the quantity, de: Grundlage der Energiemenge}
word.field.mengenumwerter: {en: Volume converter, de: Mengenumwerter}
word.field.messages: {en: Messages sent, de: Gesendete Nachrichten}
word.field.messlokationen: {en: Data of the Messlokation, de: Daten der Messlokation}
word.field.messlokationsadresse: {en: Address of the Messlokation, de: Anschrift der Messlokation}
word.field.messlokationsId: {en: Messlokation, de: Messlokation}
word.field.messlokationsIds: {en: Messlokationen, de: Messlokationen}
word.field.messprodukte: {en: Metering product, de: Messprodukt}
word.field.messstellenbetreiber: {en: Meter operator, de: Messstellenbetreiber}
word.field.messstellenbetriebGrundlage: {en: Basis of the meter operation, de: Grundlage des Messstellenbetriebs}
word.field.messwerterfassung: {en: Way of reading, de: Messwerterfassung}
word.field.meterNumber: {en: Device number, de: Gerätenummer}
word.field.mindestbetrag: {en: Lowest cost (net), de: Mindestbetrag (netto)}
word.field.minutes: {en: Minutes per value, de: Minuten je Wert}
word.field.month: {en: Month, de: Monat}
word.field.nachkommastellen: {en: Digits after the decimal mark, de: Nachkommastellen}
word.field.nachrichtBeschreibung: {en: Description of the message's fault, de: Beschreibung des Fehlers der Nachricht}
word.field.nachrichten: {en: Message, de: Nachricht}
word.field.nachrichtendatum: {en: Date of the message, de: Nachrichtendatum}
word.field.nachrichtenfunktion: {en: Function of the message, de: Nachrichtenfunktion}
word.field.nachrichtenreferenz: {en: Reference of the message, de: Referenz der Nachricht}
word.field.nachrichtSegment: {en: Faulty segment of the message, de: Fehlerhaftes Segment der Nachricht}
word.field.nachrichtSegmentname: {en: Name of the message's segment, de: Name des Segments der Nachricht}
word.field.naechsteBearbeitung: {en: Next attempt from, de: Nächste Bearbeitung ab}
word.field.naechsteNetznutzungsabrechnung: {en: Next bill for grid use, de: Nächste Netznutzungsabrechnung}
word.field.naechstmoeglichesEnde: {en: End at the next possible date, de: Ende zum nächstmöglichen Termin}
word.field.name1: {en: Surname or company, de: Nachname oder Firma}
word.field.name2: {en: First name, de: Vorname}
word.field.name3: {en: "Name, line 3", de: "Name, Zeile 3"}
word.field.name4: {en: "Name, line 4", de: "Name, Zeile 4"}
word.field.name5: {en: "Name, line 5", de: "Name, Zeile 5"}
word.field.namensformat: {en: Kind of name, de: Art des Namens}
word.field.netzbetreiber: {en: Grid operator, de: Netzbetreiber}
word.field.netznutzungsabrechnungsintervall: {en: Billing interval for grid use, de: Intervall der Netznutzungsabrechnung}
word.field.netznutzungsabrechnungstermin: {en: Billing date for grid use, de: Termin der Netznutzungsabrechnung}
word.field.netznutzungsabrechnungsvariante: {en: Kind of billing for grid use, de: Variante der Netznutzungsabrechnung}
word.field.netznutzungsvertrag: {en: Contract for grid use, de: Netznutzungsvertrag}
word.field.netznutzungszahler: {en: Payer for grid use, de: Zahler der Netznutzung}
word.field.normierungsfaktor: {en: Scaling factor, de: Normierungsfaktor}
word.field.notBefore: {en: Do not send before, de: Nicht senden vor}
word.field.notes: {en: Notes, de: Hinweise}
word.field.nutzungszeitpunkt: {en: Time of use, de: Nutzungszeitpunkt}
word.field.obis: {en: OBIS code, de: OBIS-Kennzahl}
word.field.obisKennzahl: {en: OBIS code, de: OBIS-Kennzahl}
word.field.obisKennzahlen: {en: OBIS codes, de: OBIS-Kennzahlen}
word.field.organisation: {en: Organisation, de: Organisation}
word.field.ort: {en: Town, de: Ort}
word.field.ortsteil: {en: District, de: Ortsteil}
word.field.party: {en: Own party, de: Eigener Marktpartner}
word.field.pid: {en: Prüfidentifikator, de: Prüfidentifikator}
word.field.plausibilisierungshinweise: {en: Note on plausibility, de: Plausibilisierungshinweis}
word.field.position: {en: Position, de: Position}
word.field.positionen: {en: Position, de: Position}
word.field.positionsnummer: {en: Number of the position, de: Positionsnummer}
word.field.postleitzahl: {en: Postcode, de: Postleitzahl}
word.field.prioritaet: {en: Priority, de: Priorität}
word.field.process: {en: Process, de: Prozess}
word.field.produktcode: {en: Product code, de: Produktcode}
word.field.produkte: {en: Product, de: Produkt}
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
word.field.prozentualerAnteil: {en: Share in percent, de: Anteil in Prozent}
word.field.pruefstatus: {en: Prüfstatus, de: Prüfstatus}
word.field.pruefsumme: {en: Checksum, de: Prüfsumme}
word.field.readingKind: {en: Kind of reading, de: Erfassungshinweis}
word.field.readingReason: {en: Reason for the reading, de: Ablesegrund}
word.field.reason: {en: Note, de: Notiz}
word.field.receiver: {en: Receiver, de: Empfänger}
word.field.redispatchMassnahme: {en: Redispatch measure, de: Redispatch-Maßnahme}
word.field.referenzDokumentennummer: {en: Number of the earlier message, de: Nummer der vorangegangenen Nachricht}
word.field.referenzListennummer: {en: Number of the earlier list, de: Nummer der vorangegangenen Liste}
word.field.referenzMarktlokationsId: {en: Marktlokation referred to, de: Zugehörige Marktlokation}
word.field.referenzNachrichtendatum: {en: Date of the earlier message, de: Datum der vorangegangenen Nachricht}
word.field.referenzprofile: {en: Reference profile, de: Referenzprofil}
word.field.referenzVorgangsnummer: {en: Vorgangsnummer of the request, de: Vorgangsnummer der Anfrage}
word.field.refused: {en: Messages not sent, de: Nicht gesendete Nachrichten}
word.field.regelzone: {en: Regelzone, de: Regelzone}
word.field.registeranzahl: {en: Number of registers, de: Anzahl der Register}
word.field.registriergeraete: {en: Data logger, de: Registriergerät}
word.field.reklamation: {en: Complaint, de: Reklamation}
word.field.reklamationsgrund: {en: Reason for the complaint, de: Grund der Reklamation}
word.field.reklamationstext: {en: Description of the complaint, de: Beschreibung der Reklamation}
word.field.reklamierteDokumentennummer: {en: Number of the message complained of, de: Nummer der reklamierten Nachricht}
word.field.release: {en: Release number, de: Freigabenummer}
word.field.remark: {en: Remark to the partner, de: Bemerkung an den Partner}
word.field.rows: {en: Rows, de: Zeilen}
word.field.rowsOf: {en: Rows from the list, de: Zeilen aus der Liste}
word.field.rowSpan: {en: Rows taken over, de: Übernommene Zeilen}
word.field.satz: {en: Rate, de: Abgabesatz}
word.field.segment: {en: Segment, de: Segment}
word.field.segmente: {en: Faulty segment, de: Fehlerhaftes Segment}
word.field.segmentname: {en: Name of the segment, de: Name des Segments}
word.field.seriesType: {en: Type of series, de: Zeitreihentyp}
word.field.seriesVersion: {en: Version of the series, de: Version der Zeitreihe}
word.field.smartMeterGateway: {en: Smart meter gateway, de: Smart-Meter-Gateway}
word.field.smartMeterGateways: {en: Smart meter gateway, de: Smart-Meter-Gateway}
word.field.spaetestesEnde: {en: Latest end, de: Spätestes Ende}
word.field.spannungsebene: {en: Voltage level, de: Spannungsebene}
word.field.sperrung: {en: State of the disconnection, de: Stand der Sperrung}
word.field.stammdatenreferenz: {en: Earlier message with master data, de: Vorherige Stammdatenmeldung}
word.field.startdatum: {en: Start of the period, de: Beginn des Zeitraums}
word.field.status: {en: Status, de: Status}
word.field.statusangaben: {en: Further status or tariff, de: Statuszusatz oder Tarif}
word.field.statuszeitpunkt: {en: Time of the status, de: Zeitpunkt des Status}
word.field.steuerboxen: {en: Control box, de: Steuerbox}
word.field.stornoVorgangsnummer: {en: Vorgangsnummer to be cancelled, de: Zu stornierende Vorgangsnummer}
word.field.strasse: {en: Street, de: Straße}
word.field.strasse2: {en: "Street, line 2", de: "Straße, Zeile 2"}
word.field.summenzeitreihen: {en: Summenzeitreihe, de: Summenzeitreihe}
word.field.surplus: {en: Surplus data, de: Überzählige Angaben}
word.field.tag: {en: Tag of the segment, de: Segmentkennung}
word.field.tagesparameter: {en: Climate zone or weather station, de: Klimazone oder Temperaturmessstelle}
word.field.tarif: {en: Tariff, de: Tarif}
word.field.technischeRessourceId: {en: Technical resource, de: Technische Ressource}
word.field.temperaturabhaengigeMenge: {en: Quantity that depends on temperature, de: Temperaturabhängige Menge}
word.field.temperaturanteilA: {en: Temperature share A, de: Temperaturanteil A}
word.field.temperaturanteilB: {en: Temperature share B, de: Temperaturanteil B}
word.field.temperaturanteilC: {en: Temperature share C, de: Temperaturanteil C}
word.field.temperaturanteilD: {en: Temperature share D, de: Temperaturanteil D}
word.field.temperaturberechnung: {en: Calculation of the day's mean temperature, de: Berechnung der Tagesmitteltemperatur}
word.field.terminMarktlokationsId: {en: Marktlokation of the dates, de: Marktlokation der Termine}
word.field.text: {en: Explanation, de: Erläuterung}
word.field.to: {en: To, de: Ende}
word.field.tranchen: {en: Tranche, de: Tranche}
word.field.tranchenId: {en: ID of the Tranche, de: ID der Tranche}
word.field.tranchenIds: {en: Tranchen, de: Tranchen}
word.field.tranchenzaehlwerke: {en: OBIS data of the Tranche, de: OBIS-Daten der Tranche}
word.field.transaktionsgrund: {en: Transaktionsgrund, de: Transaktionsgrund}
word.field.transaktionsgrundergaenzung: {en: Reason for the end, de: Grund des Lieferendes}
word.field.treffpunkt: {en: Meeting point, de: Treffpunkt}
word.field.turnusablesung: {en: Regular reading, de: Turnusablesung}
word.field.typ: {en: Type, de: Typ}
word.field.ueberfuehrungsprodukte: {en: Product of the Überführungszeitreihe, de: Produkt der Überführungszeitreihe}
word.field.ueberfuehrungszeitreihen: {en: Überführungszeitreihe, de: Überführungszeitreihe}
word.field.uebertrageneMenge: {en: Quantity transferred, de: Übertragene Menge}
word.field.uebertragungsnetzbetreiber: {en: Transmission system operator, de: Übertragungsnetzbetreiber}
word.field.umspannung: {en: Transformation, de: Umspannung}
word.field.unit: {en: Unit, de: Einheit}
word.field.value: {en: Value, de: Wert}
word.field.veraeusserungsform: {en: Form of sale, de: Veräußerungsform}
word.field.verantwortlicheMarktrolle: {en: Responsible role, de: Verantwortliche Marktrolle}
word.field.vereinbarungen: {en: Mandate or termination, de: Beauftragung oder Beendigung}
word.field.verfahren: {en: Method, de: Verfahren}
word.field.verschobenerAbmeldetermin: {en: Postponed end, de: Verschobener Abmeldetermin}
word.field.version: {en: Version, de: Version}
word.field.vertragsbeginn: {en: Start, de: Beginn zum}
word.field.vertragsende: {en: End, de: Ende zum}
word.field.vertragsendeBestaetigtGegenueber: {en: End confirmed to, de: Vertragsende bestätigt gegenüber}
word.field.volumenerfassung: {en: Way of measuring volume, de: Art der Volumenerfassung}
word.field.vorgaenge: {en: Vorgänge, de: Vorgänge}
word.field.vorgangId: {en: Vorgang, de: Vorgang}
word.field.vorgangsnummer: {en: Vorgangsnummer, de: Vorgangsnummer}
word.field.vorjahresverbrauch: {en: Last year's consumption, de: Vorjahresverbrauch}
word.field.vorkommastellen: {en: Digits before the decimal mark, de: Vorkommastellen}
word.field.waehrung: {en: Currency, de: Währung}
word.field.wakeUpPort: {en: Wake-up port, de: Wake-up-Port}
word.field.wandler: {en: Transformer, de: Wandler}
word.field.wandlerfaktor: {en: Transformer ratio, de: Wandlerfaktor}
word.field.wert: {en: Value, de: Wert}
word.field.werte: {en: Values, de: Werte}
word.field.wertegranularitaet: {en: Interval of the values, de: Wertegranularität}
word.field.widerruf: {en: Widerruf, de: Widerruf}
word.field.zaehler: {en: Meter, de: Zähler}
word.field.zaehlerauspraegung: {en: Directions that the meter counts, de: Energierichtung des Zählers}
word.field.zaehlergroesse: {en: Size of the meter, de: Zählergröße}
word.field.zaehlernummern: {en: Meters served, de: Zugehörige Zähler}
word.field.zaehlerstandFolgt: {en: A reading follows, de: Zählerstand folgt}
word.field.zaehlertyp: {en: Type of meter, de: Zählertyp}
word.field.zaehlpunkt: {en: Zählpunkt, de: Zählpunkt}
word.field.zaehlpunktdaten: {en: Data of the Zählpunkt, de: Daten des Zählpunkts}
word.field.zaehlpunkte: {en: Zählpunkte, de: Zählpunkte}
word.field.zaehlpunkttyp: {en: Type of Zählpunkt, de: Zählpunkttyp}
word.field.zaehlwerke: {en: Meter register, de: Zählwerk}
word.field.zeitpunkt: {en: Point in time, de: Zeitpunkt}
word.field.zeitreihen: {en: Series, de: Zeitreihe}
word.field.zeitreihentyp: {en: Type of series, de: Zeitreihentyp}
word.field.zeitreihentypen: {en: Types of series, de: Zeitreihentypen}
word.field.zertifikatsinformationen: {en: Certificate details, de: Zertifikatsinformationen}
word.field.zuBilanzierendeMenge: {en: Quantity to be balanced, de: Zu bilanzierende Menge}
word.field.zugehoerigeMarktlokationsIds: {en: Related Marktlokationen, de: Zugehörige Marktlokationen}
word.field.zuordnungsregel: {en: Rule of assignment, de: Zuordnungsregel}
word.field.zusatzinformation: {en: Further information, de: Zusatzinformation}
