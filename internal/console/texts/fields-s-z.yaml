# The title of each field, by its name. Inside an object it follows the title of that.
word.field.satz: {en: Rate, de: Abgabesatz}
word.field.schalthandlung: {en: Switching action, de: Schalthandlung}
word.field.schaltzeit: {en: Switching time, de: Schaltzeit}
word.field.schaltzeitdefinition: {en: Definition of switching times, de: Schaltzeitdefinition}
word.field.schaltzeitdefinitionen: {en: Definition of switching times, de: Schaltzeitdefinition}
word.field.schaltzeiten: {en: Switching time, de: Schaltzeit}
word.field.schwachlastfaehig: {en: Fit for off-peak use, de: Schwachlastfähig}
word.field.schwellwerte: {en: Threshold, de: Schwellwert}
word.field.segment: {en: Segment, de: Segment}
word.field.segmente: {en: Faulty segment, de: Fehlerhaftes Segment}
word.field.segmentname: {en: Name of the segment, de: Name des Segments}
word.field.selbstAenderbar: {en: Can be changed by its user, de: Selbst änderbar}
word.field.seriesType: {en: Type of series, de: Zeitreihentyp}
word.field.seriesVersion: {en: Version of the series, de: Version der Zeitreihe}
word.field.simKartennummern: {en: SIM card numbers, de: SIM-Kartennummern}
word.field.singulaereBetriebsmittel: {en: Dedicated equipment, de: Singulär genutzte Betriebsmittel}
word.field.smartMeterGateway: {en: Smart meter gateway, de: Smart-Meter-Gateway}
word.field.smartMeterGateways: {en: Smart meter gateway, de: Smart-Meter-Gateway}
word.field.sonderrechnungsarten: {en: Kind of special invoice, de: Art der Sonderrechnung}
word.field.spaetestesEnde: {en: Latest end, de: Spätestes Ende}
word.field.spannungsebene: {en: Voltage level, de: Spannungsebene}
word.field.speicherart: {en: Kind of storage, de: Speicherart}
word.field.speicherkapazitaet: {en: Storage capacity, de: Speicherkapazität}
word.field.sperrung: {en: State of the disconnection, de: Stand der Sperrung}
word.field.staffelgrenzeBis: {en: Tier up to, de: Staffel bis}
word.field.staffelgrenzeVon: {en: Tier from, de: Staffel ab}
word.field.stammdatenreferenz: {en: Earlier message with master data, de: Vorherige Stammdatenmeldung}
word.field.startdatum: {en: Start of the period, de: Beginn des Zeitraums}
word.field.status: {en: Status, de: Status}
word.field.statusangaben: {en: Further status or tariff, de: Statuszusatz oder Tarif}
word.field.statusanlass: {en: Cause of the state, de: Statusanlass}
word.field.statusVorgangsnummer: {en: Vorgang of the status report, de: Vorgang der Statusmeldung}
word.field.statuszeitpunkt: {en: Time of the status, de: Zeitpunkt des Status}
word.field.steuerbareRessourceId: {en: Controllable resource, de: Steuerbare Ressource}
word.field.steuerbareRessourcen: {en: Data of the controllable resource, de: Daten der Steuerbaren Ressource}
word.field.steuerbareRessourcenIds: {en: Controllable resources, de: Steuerbare Ressourcen}
word.field.steuerbareVerbrauchseinrichtung: {en: Controllable consumer, de: Steuerbare Verbrauchseinrichtung}
word.field.steuerbetraege: {en: Tax, de: Steuer}
word.field.steuerbox: {en: Control box, de: Steuerbox}
word.field.steuerboxen: {en: Control box, de: Steuerbox}
word.field.steuereinrichtung: {en: Control device, de: Steuereinrichtung}
word.field.steuereinrichtungen: {en: Control device, de: Steuereinrichtung}
word.field.steuerkanal: {en: Control channel, de: Steuerkanal}
word.field.steuerkanalLeistungsbeschreibung: {en: What the control channel can do, de: Leistungsbeschreibung des Steuerkanals}
word.field.steuerkategorie: {en: Tax category, de: Steuerkategorie}
word.field.steuernummer: {en: Tax number, de: Steuernummer}
word.field.steuernummern: {en: Tax number, de: Steuernummer}
word.field.steuerprodukte: {en: Control product, de: Steuerprodukt}
word.field.steuersatz: {en: Tax rate, de: Steuersatz}
word.field.steuerwert: {en: Amount of tax, de: Steuerbetrag}
word.field.steuerwertVorausgezahlt: {en: Prepaid tax, de: Vorausgezahlte Steuer}
word.field.stornoVorgangsnummer: {en: Vorgangsnummer to be cancelled, de: Zu stornierende Vorgangsnummer}
word.field.strasse: {en: Street, de: Straße}
word.field.strasse2: {en: "Street, line 2", de: "Straße, Zeile 2"}
word.field.strukturart: {en: Kind of structure, de: Art der Struktur}
word.field.strukturcode: {en: Code of the structure, de: Code der Struktur}
word.field.summenzeitreihen: {en: Summenzeitreihe, de: Summenzeitreihe}
word.field.surplus: {en: Surplus data, de: Überzählige Angaben}
word.field.tag: {en: Tag of the segment, de: Segmentkennung}
word.field.tagesparameter: {en: Climate zone or weather station, de: Klimazone oder Temperaturmessstelle}
word.field.tarif: {en: Tariff, de: Tarif}
word.field.tarifstufe: {en: Tariff level, de: Tarifstufe}
word.field.technischeEinrichtungen: {en: Technical installation, de: Technische Einrichtung}
word.field.technischeRessourceId: {en: Technical resource, de: Technische Ressource}
word.field.technischeRessourcen: {en: Data of the technical resource, de: Daten der Technischen Ressource}
word.field.technischeRessourcenIds: {en: Technical resources, de: Technische Ressourcen}
word.field.teilsummeNetto: {en: Net amount, de: Nettobetrag}
word.field.telekommunikationsanbieter: {en: Telecommunications provider, de: Telekommunikationsanbieter}
word.field.temperaturabhaengigeMenge: {en: Quantity that depends on temperature, de: Temperaturabhängige Menge}
word.field.temperaturanteilA: {en: Temperature share A, de: Temperaturanteil A}
word.field.temperaturanteilB: {en: Temperature share B, de: Temperaturanteil B}
word.field.temperaturanteilC: {en: Temperature share C, de: Temperaturanteil C}
word.field.temperaturanteilD: {en: Temperature share D, de: Temperaturanteil D}
word.field.temperaturberechnung: {en: Calculation of the day's mean temperature, de: Berechnung der Tagesmitteltemperatur}
word.field.termine: {en: Dates, de: Termine}
word.field.terminMarktlokationsId: {en: Marktlokation of the dates, de: Marktlokation der Termine}
word.field.text: {en: Explanation, de: Erläuterung}
word.field.textFortsetzung: {en: "Text, continued", de: "Text, Fortsetzung"}
word.field.to: {en: To, de: Ende}
word.field.tranchen: {en: Tranche, de: Tranche}
word.field.tranchenId: {en: ID of the Tranche, de: ID der Tranche}
word.field.tranchenIds: {en: Tranchen, de: Tranchen}
word.field.tranchenmessprodukte: {en: Metering product of the Tranche, de: Messprodukt der Tranche}
word.field.tranchenprodukte: {en: Product of the Tranche, de: Produkt der Tranche}
word.field.tranchenzaehlwerke: {en: OBIS data of the Tranche, de: OBIS-Daten der Tranche}
word.field.transaktionsgrund: {en: Transaktionsgrund, de: Transaktionsgrund}
word.field.transaktionsgrundBefristung: {en: Reason for the time limit, de: Grund der Befristung}
word.field.transaktionsgrundergaenzung: {en: Reason for the end, de: Grund des Lieferendes}
word.field.treffpunkt: {en: Meeting point, de: Treffpunkt}
word.field.turnusablesung: {en: Regular reading, de: Turnusablesung}
word.field.typ: {en: Type, de: Typ}
word.field.typBeschreibung: {en: Description of the type, de: Beschreibung des Typs}
word.field.typbezeichnungen: {en: Model names, de: Typbezeichnungen}
word.field.ueberfuehrungsprodukte: {en: Product of the Überführungszeitreihe, de: Produkt der Überführungszeitreihe}
word.field.ueberfuehrungszeitreihen: {en: Überführungszeitreihe, de: Überführungszeitreihe}
word.field.uebertrageneMenge: {en: Quantity transferred, de: Übertragene Menge}
word.field.uebertragungsnetzbetreiber: {en: Transmission system operator, de: Übertragungsnetzbetreiber}
word.field.ueberweisungsbetrag: {en: Amount transferred, de: Überweisungsbetrag}
word.field.umlagenverringerung: {en: Reduction of levies, de: Verringerung der Umlagen}
word.field.umsetzungsgrad: {en: How much must be implemented, de: Umsetzungsgrad}
word.field.umspannung: {en: Transformation, de: Umspannung}
word.field.unit: {en: Unit, de: Einheit}
word.field.unterbrechbar: {en: Can be interrupted, de: Unterbrechbar}
word.field.untererSchwellwert: {en: Lower threshold, de: Unterer Schwellwert}
word.field.value: {en: Value, de: Wert}
word.field.veraeusserungsform: {en: Form of sale, de: Veräußerungsform}
word.field.verantwortlicheMarktrolle: {en: Responsible role, de: Verantwortliche Marktrolle}
word.field.verbrauchsarten: {en: Kinds of consumption, de: Verbrauchsarten}
word.field.verbrauchsaufteilung: {en: Split of the consumption, de: Verbrauchsaufteilung}
word.field.vereinbarungen: {en: Mandate or termination, de: Beauftragung oder Beendigung}
word.field.verfahren: {en: Method, de: Verfahren}
word.field.vergleichsmessung: {en: Comparative measurement, de: Vergleichsmessung}
word.field.verguetungsempfaenger: {en: Receiver of the remuneration, de: Empfänger der Vergütung}
word.field.verguetungsverpflichtung: {en: Duty to remunerate, de: Vergütungsverpflichtung}
word.field.verlustfaktorLeitung: {en: Loss factor of the line, de: Verlustfaktor der Leitung}
word.field.verlustfaktorTrafo: {en: Loss factor of the transformer, de: Verlustfaktor des Trafos}
word.field.verschobenerAbmeldetermin: {en: Postponed end, de: Verschobener Abmeldetermin}
word.field.version: {en: Version, de: Version}
word.field.versorgungsart: {en: Kind of supply, de: Versorgungsart}
word.field.vertragsbeginn: {en: Start, de: Beginn zum}
word.field.vertragsende: {en: End, de: Ende zum}
word.field.vertragsendeBestaetigtGegenueber: {en: End confirmed to, de: Vertragsende bestätigt gegenüber}
word.field.verwendungAb: {en: Use from, de: Verwendung ab}
word.field.verwendungBis: {en: Use until, de: Verwendung bis}
word.field.verwendungsumfang: {en: Extent of use, de: Verwendungsumfang}
word.field.verwendungszeitraeume: {en: Period of use, de: Verwendungszeitraum}
word.field.verwendungszweck: {en: Purpose, de: Verwendungszweck}
word.field.verwendungszweckeLf: {en: Supplier's purposes, de: Verwendungszwecke des Lieferanten}
word.field.verwendungszweckeNb: {en: Grid operator's purposes, de: Verwendungszwecke des Netzbetreibers}
word.field.verwendungszweckeUenb: {en: Transmission operator's purposes, de: Verwendungszwecke des ÜNB}
word.field.verwendungszweckLf: {en: Supplier's purpose, de: Verwendungszweck des Lieferanten}
word.field.verwendungszweckNb: {en: Grid operator's purpose, de: Verwendungszweck des Netzbetreibers}
word.field.verwendungszweckUenb: {en: Transmission operator's purpose, de: Verwendungszweck des ÜNB}
word.field.vierterGrund: {en: Fourth reason, de: Vierter Grund}
word.field.vollmacht: {en: Authorisation, de: Vollmacht}
word.field.volumenerfassung: {en: Way of measuring volume, de: Art der Volumenerfassung}
word.field.von: {en: From, de: Von}
word.field.vorausgezahlt: {en: Prepaid, de: Vorausgezahlt}
word.field.voraussichtlichesEnde: {en: Expected end, de: Voraussichtliches Ende}
word.field.vorauszahlungen: {en: Prepayment, de: Vorauszahlung}
word.field.vorgaenge: {en: Vorgänge, de: Vorgänge}
word.field.vorgaengerDokumentennummer: {en: Number of the predecessor, de: Nummer des Vorgängers}
word.field.vorgaengerversion: {en: Previous version, de: Vorgängerversion}
word.field.vorgangId: {en: Vorgang, de: Vorgang}
word.field.vorgangsnummer: {en: Vorgangsnummer, de: Vorgangsnummer}
word.field.vorgelagerteLokationen: {en: Upstream location, de: Vorgelagerte Lokation}
word.field.vorgelagerteMesslokationsIds: {en: Upstream Messlokationen, de: Vorgelagerte Messlokationen}
word.field.vorhanden: {en: Present, de: Vorhanden}
word.field.vorjahresverbrauch: {en: Last year's consumption, de: Vorjahresverbrauch}
word.field.vorkommastellen: {en: Digits before the decimal mark, de: Vorkommastellen}
word.field.vorlaeufigePeriodeBeginn: {en: Start of the provisional period, de: Beginn des vorläufigen Zeitraums}
word.field.vorlaeufigePeriodeEnde: {en: End of the provisional period, de: Ende des vorläufigen Zeitraums}
word.field.waehrung: {en: Currency, de: Währung}
word.field.waermenutzung: {en: Use for heat, de: Wärmenutzung}
word.field.wakeUpPort: {en: Wake-up port, de: Wake-up-Port}
word.field.wandler: {en: Transformer, de: Wandler}
word.field.wandlerfaktor: {en: Transformer ratio, de: Wandlerfaktor}
word.field.website: {en: Web site, de: Internetseite}
word.field.weitereEinrichtungen: {en: Further installations, de: Weitere Einrichtungen}
word.field.weitereMarktlokationsIds: {en: Further Marktlokationen, de: Weitere Marktlokationen}
word.field.weitererVerwendungszweckNb: {en: Grid operator's further purpose, de: Weiterer Verwendungszweck des Netzbetreibers}
word.field.wert: {en: Value, de: Wert}
word.field.werte: {en: Values, de: Werte}
word.field.werteAnNetzbetreiber: {en: Values to the grid operator, de: Werte an den Netzbetreiber}
word.field.werteAusBackend: {en: Values from the back end, de: Werte aus dem Backend}
word.field.werteAusGateway: {en: Values from the gateway, de: Werte aus dem Gateway}
word.field.wertedetails: {en: Details of the value, de: Wertedetails}
word.field.wertegranularitaet: {en: Interval of the values, de: Wertegranularität}
word.field.widerruf: {en: Widerruf, de: Widerruf}
word.field.wirdAbgerechnet: {en: Is billed, de: Wird abgerechnet}
word.field.wochentag: {en: Day of the week, de: Wochentag}
word.field.zaehler: {en: Meter, de: Zähler}
word.field.zaehlerauspraegung: {en: Directions that the meter counts, de: Energierichtung des Zählers}
word.field.zaehlergroesse: {en: Size of the meter, de: Zählergröße}
word.field.zaehlernummern: {en: Meters served, de: Zugehörige Zähler}
word.field.zaehlerstandFolgt: {en: A reading follows, de: Zählerstand folgt}
word.field.zaehlertyp: {en: Type of meter, de: Zählertyp}
word.field.zaehlertypSpezifikation: {en: Details of the meter's type, de: Spezifikation des Zählertyps}
word.field.zaehlpunkt: {en: Zählpunkt, de: Zählpunkt}
word.field.zaehlpunktdaten: {en: Data of the Zählpunkt, de: Daten des Zählpunkts}
word.field.zaehlpunkte: {en: Zählpunkte, de: Zählpunkte}
word.field.zaehlpunkttyp: {en: Type of Zählpunkt, de: Zählpunkttyp}
word.field.zaehlwerke: {en: Meter register, de: Zählwerk}
word.field.zaehlzeitdefinition: {en: Definition of tariff times, de: Zählzeitdefinition}
word.field.zaehlzeitdefinitionen: {en: Definition of tariff times, de: Zählzeitdefinition}
word.field.zaehlzeitEigentuemer: {en: Owner of the tariff times, de: Eigentümer der Zählzeit}
word.field.zaehlzeiten: {en: Tariff time, de: Zählzeit}
word.field.zaehlzeitregister: {en: Tariff register, de: Zählzeitregister}
word.field.zaehlzeitzuordnung: {en: Assignment of tariff times, de: Zuordnung der Zählzeit}
word.field.zahler: {en: Payer, de: Zahler}
word.field.zeilennummer: {en: Line number, de: Zeilennummer}
word.field.zeit: {en: Time, de: Zeit}
word.field.zeitbasis: {en: Time base of the price, de: Zeitbasis des Preises}
word.field.zeitbezogeneMenge: {en: Length of time, de: Zeitliche Menge}
word.field.zeiteinheit: {en: Unit of time, de: Zeiteinheit}
word.field.zeitpunkt: {en: Point in time, de: Zeitpunkt}
word.field.zeitraum: {en: Period, de: Zeitraum}
word.field.zeitraumId: {en: Number of the period, de: Zeitraum-ID}
word.field.zeitreihen: {en: Series, de: Zeitreihe}
word.field.zeitreihentyp: {en: Type of series, de: Zeitreihentyp}
word.field.zeitreihentypen: {en: Types of series, de: Zeitreihentypen}
word.field.zertifikatsaussteller: {en: Issuer of the certificate, de: Aussteller des Zertifikats}
word.field.zertifikatsinformationen: {en: Certificate details, de: Zertifikatsinformationen}
word.field.zertifikatsnutzer: {en: Subject of the certificate, de: Nutzer des Zertifikats}
word.field.zieladresse: {en: Target address, de: Zieladresse}
word.field.zieladresseIpv4: {en: Target address (IPv4), de: Zieladresse (IPv4)}
word.field.zieladresseIpv6: {en: Target address (IPv6), de: Zieladresse (IPv6)}
word.field.zuBilanzierendeMenge: {en: Quantity to be balanced, de: Zu bilanzierende Menge}
word.field.zugehoerigeMarktlokationsIds: {en: Related Marktlokationen, de: Zugehörige Marktlokationen}
word.field.zugehoerigeRechnungsnummer: {en: Related invoice, de: Zugehörige Rechnung}
word.field.zugeordneteMarktlokationen: {en: Assigned Marktlokation, de: Zugeordnete Marktlokation}
word.field.zugeordneteMesslokationen: {en: Assigned Messlokation, de: Zugeordnete Messlokation}
word.field.zugeordneteNetzlokationen: {en: Assigned Netzlokation, de: Zugeordnete Netzlokation}
word.field.zugeordneteRuhendeMarktlokationen: {en: Assigned dormant Marktlokation, de: Zugeordnete ruhende Marktlokation}
word.field.zugeordneteSteuerbareRessourcen: {en: Assigned controllable resource, de: Zugeordnete Steuerbare Ressource}
word.field.zugeordneteTechnischeRessourcen: {en: Assigned technical resource, de: Zugeordnete Technische Ressource}
word.field.zugeordneteTranchen: {en: Assigned Tranche, de: Zugeordnete Tranche}
word.field.zuordnungsregel: {en: Rule of assignment, de: Zuordnungsregel}
word.field.zusatzinformation: {en: Further information, de: Zusatzinformation}
word.field.zuschlaege: {en: Surcharge, de: Zuschlag}
word.field.zuschlag: {en: Surcharge, de: Zuschlag}
word.field.zuZahlen: {en: Amount due, de: Fälliger Betrag}
word.field.zweiteMessung: {en: Second measurement, de: Zweite Messung}
word.field.zweiterGrund: {en: Second reason, de: Zweiter Grund}
