# The words for constants, as word.KIND.CONSTANT. A test compares each kind with the constants that exist.

word.status.pending: {en: pending, de: in Arbeit}
word.status.awaiting_answer: {en: awaiting answer, de: wartet auf Antwort}
word.status.awaiting_decision: {en: awaiting decision, de: zu entscheiden}
word.status.confirmed: {en: confirmed, de: bestätigt}
word.status.rejected: {en: rejected, de: abgelehnt}
word.status.refused: {en: refused, de: abgewiesen}
word.status.cancelled: {en: cancelled, de: storniert}
word.status.completed: {en: completed, de: erledigt}

word.verb.confirmed: {en: confirmed, de: bestätigt}
word.verb.rejected: {en: rejected, de: abgelehnt}
word.verb.refused: {en: refused, de: wegen eines Fehlers abgewiesen}
word.verb.cancelled: {en: cancelled, de: storniert}
word.verb.completed: {en: completed, de: erledigt}

word.file.received: {en: received, de: empfangen}
word.file.accepted: {en: being processed, de: in Verarbeitung}
word.file.processed: {en: processed, de: verarbeitet}
word.file.duplicate: {en: duplicate, de: doppelt}
word.file.unreadable: {en: unreadable, de: unlesbar}
word.file.failed: {en: failed, de: fehlgeschlagen}
word.file.sealed: {en: ready to send, de: versandbereit}
word.file.delivered: {en: delivered, de: zugestellt}
word.file.acknowledged: {en: acknowledged, de: quittiert}
word.file.undeliverable: {en: undeliverable, de: unzustellbar}
word.file.refused: {en: refused, de: abgewiesen}
word.file.stopped: {en: stopped, de: angehalten}

word.passage.kept: {en: Nothing in it is the old system's., de: Nichts darin gehört dem Altsystem.}
word.passage.passed: {en: It has gone on to the old system., de: Sie wurde an das Altsystem weitergegeben.}
word.passage.mixed: {en: A part of it has gone on to the old system., de: Ein Teil wurde an das Altsystem weitergegeben.}
word.passage.handover: {en: This is what the old system gets., de: Diese Datei erhält das Altsystem.}
word.passage.sent: {en: It comes from the old system., de: Sie stammt aus dem Altsystem.}

word.pile.by_hand: {en: By hand, de: Von Hand}
word.pile.decisions: {en: Decisions, de: Entscheidungen}
word.pile.overdue: {en: Unanswered, de: Antwort fehlt}
word.pile.rejections: {en: Rejections, de: Ablehnungen}
word.pile.files: {en: Files, de: Dateien}
word.pile.other: {en: Other, de: Sonstiges}

word.task.decisions: {en: Waits for your decision, de: Wartet auf Ihre Entscheidung}
word.task.overdue: {en: The deadline has passed, de: Die Frist ist verstrichen}

word.attention.rejected: {en: Rejected, de: Abgelehnt}
word.attention.refused: {en: Refused, de: Abgewiesen}
word.attention.conflict: {en: A message contradicts the result, de: Eine Nachricht widerspricht dem Ergebnis}
word.attention.answer_refused: {en: Our answer was refused, de: Unsere Antwort wurde abgewiesen}
word.attention.annulled: {en: Assignment annulled, de: Zuordnung aufgehoben}
word.attention.no_contract: {en: The customer is left without a contract, de: Der Kunde steht ohne Vertrag da}
word.attention.not_undone: {en: The Widerruf has not undone all, de: Der Widerruf ist nicht ganz ausgeführt}
word.attention.incomplete: {en: The list is incomplete, de: Die Liste ist unvollständig}
word.attention.disputed: {en: The partner disputes our list, de: Der Partner korrigiert unsere Liste}
word.attention.delivery_due: {en: An ordered list is due, de: Eine bestellte Liste ist fällig}
word.attention.delivery_missed: {en: An ordered list has not come, de: Eine bestellte Liste blieb aus}
word.attention.failed: {en: Processing has failed, de: Die Verarbeitung ist fehlgeschlagen}
word.attention.stuck: {en: A step keeps failing, de: Ein Schritt schlägt immer wieder fehl}
word.attention.reading_missing: {en: A reading is missing, de: Ein Zählerstand fehlt}
word.attention.ersatzversorgung_ending: {en: The Ersatzversorgung runs out, de: Die Ersatzversorgung läuft aus}
word.attention.to_clarify: {en: A complaint is to be sent, de: Eine Reklamation ist zu senden}
word.attention.odd_date: {en: A date is implausible, de: Ein Datum ist unplausibel}
word.attention.not_passed_on: {en: Values were not passed on, de: Werte wurden nicht weitergeleitet}
word.attention.values_held: {en: Values are held, de: Werte sind zurückgehalten}

word.file_attention.refused: {en: File refused, de: Datei abgewiesen}
word.file_attention.unreadable: {en: File unreadable, de: Datei unlesbar}
word.file_attention.undeliverable: {en: File undeliverable, de: Datei unzustellbar}
word.file_attention.no_contrl: {en: The CONTRL is missing, de: Die CONTRL fehlt}
word.file_attention.no_process: {en: Message without a process, de: Nachricht ohne Prozess}
word.file_attention.failed: {en: Processing has failed, de: Die Verarbeitung ist fehlgeschlagen}
word.file_attention.conflict: {en: The register has not learnt from it, de: Nicht in den Bestand übernommen}

word.event.vorgang.created: {en: Vorgang created, de: Vorgang angelegt}
word.event.vorgang.reprocessed: {en: Taken in again, de: Neu eingelesen}
word.event.vorgang.sent: {en: Delivered, de: Zugestellt}
word.event.vorgang.acknowledged: {en: Receipt acknowledged, de: Empfang quittiert}
word.event.vorgang.interim: {en: Interim reply, de: Zwischenbescheid}
word.event.vorgang.awaiting_decision: {en: Put up for decision, de: Zur Entscheidung vorgelegt}
word.event.vorgang.asking: {en: Asking a third party, de: Dritter wird gefragt}
word.event.vorgang.deadline_near: {en: Deadline is near, de: Frist läuft bald ab}
word.event.vorgang.overdue: {en: Marked overdue, de: Als überfällig gemeldet}
word.event.vorgang.storno_requested: {en: Storno requested, de: Stornierung angefragt}
word.event.vorgang.storno_failed: {en: Storno failed, de: Stornierung gescheitert}
word.event.vorgang.widerruf_requested: {en: Widerruf recorded, de: Widerruf erfasst}
word.event.vorgang.replayed: {en: Replayed, de: Erneut gesendet}
word.event.vorgang.repeated: {en: Message came again, de: Nachricht kam doppelt}
word.event.vorgang.stuck: {en: A step keeps failing, de: Ein Schritt schlägt fehl}
word.event.vorgang.unstuck: {en: Goes on again, de: Läuft wieder}
word.event.vorgang.warning: {en: Warning, de: Warnung}
word.event.vorgang.confirmed: {en: Confirmed, de: Bestätigt}
word.event.vorgang.rejected: {en: Rejected, de: Abgelehnt}
word.event.vorgang.refused: {en: Refused, de: Abgewiesen}
word.event.vorgang.cancelled: {en: Cancelled, de: Storniert}
word.event.vorgang.completed: {en: Completed, de: Erledigt}
word.event.vorgang.dismissed: {en: Dismissed, de: Abgelegt}
word.event.vorgang.resumed: {en: Resumed, de: Wieder aufgenommen}
word.event.vorgang.sequel: {en: Sequel, de: Folgevorgang}
word.event.vorgang.reading_missing: {en: Reading missing, de: Zählerstand fehlt}
word.event.vorgang.ersatzversorgung_ending: {en: The Ersatzversorgung runs out, de: Ersatzversorgung läuft aus}
word.event.vorgang.to_clarify: {en: Letter drafted, de: Anschreiben entworfen}
word.event.vorgang.compared: {en: Compared, de: Verglichen}
word.event.vorgang.corrected: {en: Correction sent, de: Korrektur gesendet}
word.event.vorgang.disputed: {en: Correction received, de: Korrektur erhalten}
word.event.vorgang.part_received: {en: Part of the list received, de: Teil der Liste erhalten}
word.event.vorgang.delivery_due: {en: Delivery due, de: Lieferung fällig}
word.event.vorgang.delivered: {en: List delivered, de: Geliefert}
word.event.vorgang.delivery_missed: {en: Delivery missed, de: Lieferung ausgeblieben}
word.event.vorgang.assignment_ended: {en: Assignment ended, de: Zuordnung beendet}
word.event.vorgang.assignment_annulled: {en: Assignment annulled, de: Zuordnung aufgehoben}
word.event.shadow.differs: {en: makoflow would have answered otherwise, de: makoflow hätte anders geantwortet}

word.deadline.running: {en: Deadline ends, de: Frist endet}
word.deadline.met: {en: Deadline met, de: Frist eingehalten}
word.deadline.missed: {en: Deadline missed, de: Frist versäumt}
word.deadline.dropped: {en: Deadline dropped, de: Frist entfallen}

word.kind.request: {en: Request, de: Anfrage}
word.kind.answer: {en: Answer, de: Antwort}
word.kind.interim: {en: Interim reply, de: Zwischenbescheid}
word.kind.contrl: {en: CONTRL, de: CONTRL}
word.kind.aperak: {en: APERAK, de: APERAK}
word.kind.other: {en: Message, de: Nachricht}

word.way.outgoing: {en: sent, de: gesendet}
word.way.incoming: {en: received, de: empfangen}

word.towards.outgoing: {en: to, de: an}
word.towards.incoming: {en: from, de: von}

word.decision.confirm: {en: Confirm, de: Bestätigen}
word.decision.reject: {en: Reject, de: Ablehnen}

word.bool.true: {en: "yes", de: ja}
word.bool.false: {en: "no", de: nein}

word.difference.different: {en: different, de: abweichend}
word.difference.missing: {en: missing from the list, de: fehlt in der Liste}
word.difference.surplus: {en: surplus in the list, de: zu viel in der Liste}

word.role.LF: {en: Supplier, de: Lieferant}
word.role.MSB: {en: Meter operator, de: Messstellenbetreiber}
word.role.NB: {en: Grid operator, de: Netzbetreiber}
word.role.BKV: {en: Balance responsible party, de: Bilanzkreisverantwortlicher}
word.role.BIKO: {en: Bilanzkoordinator, de: Bilanzkoordinator}
word.role.UENB: {en: Transmission system operator, de: Übertragungsnetzbetreiber}

word.flaw.gap: {en: Gap, de: Lücke}
word.flaw.overlap: {en: Overlap, de: Überschneidung}
word.flaw.day_length: {en: Wrong length of day, de: Falsche Tageslänge}

word.value_status.220: {en: true value, de: wahrer Wert}
word.value_status.67: {en: substitute value, de: Ersatzwert}
word.value_status.201: {en: proposed value, de: Vorschlagswert}
word.value_status.20: {en: unusable value, de: nicht verwendbarer Wert}
word.value_status.187: {en: forecast, de: Prognosewert}
word.value_status.79: {en: sum, de: Summenwert}
word.value_status.Z18: {en: provisional value, de: vorläufiger Wert}
word.value_status.Z30: {en: missing value, de: fehlender Wert}
word.value_status.Z31: {en: figure for the Lieferschein, de: Angabe für den Lieferschein}
word.value_status.Z47: {en: basis of the price cap, de: Grundlage der Preisobergrenze}

word.figure.answered: {en: answered, de: beantwortet}
word.figure.late: {en: Frist missed, de: Frist versäumt}
word.figure.overdue: {en: overdue, de: überfällig}
word.figure.resolved: {en: resolved by hand, de: von Hand beendet}
word.figure.rejected: {en: rejected or refused, de: abgelehnt oder abgewiesen}

word.datenstatus.A01: {en: for settlement, de: Abrechnungsdaten}
word.datenstatus.A02: {en: for checking, de: Prüfdaten}
word.datenstatus.A03: {en: settled, de: abgerechnete Daten}
word.datenstatus.A04: {en: for settlement in the correction run, de: Abrechnungsdaten der Korrekturabrechnung}
word.datenstatus.A06: {en: settled in the correction run, de: abgerechnete Daten der Korrekturabrechnung}

word.frist.answer: {en: Answer, de: Antwort}
word.frist.backdating: {en: Backdating, de: Rückwirkende Meldung}
word.frist.bilanzierung: {en: Change of balancing, de: Wechsel der Bilanzierung}
word.frist.correction: {en: Correction of the list, de: Korrektur der Liste}
word.frist.delivery: {en: Delivery of the list, de: Lieferung der Liste}
word.frist.earliest: {en: Earliest date, de: Frühester Termin}
word.frist.extension: {en: Answer after an interim reply, de: Antwort nach Zwischenbescheid}
word.frist.fixed: {en: Lead time for a fixed date, de: Vorlauf bei festem Termin}
word.frist.fixedterm: {en: End of the Ersatzversorgung, de: Ende der Ersatzversorgung}
word.frist.latest: {en: Latest date, de: Spätester Termin}
word.frist.leadtime: {en: Lead time, de: Vorlauffrist}
word.frist.leadtime-nzr: {en: Lead time for a Netzzeitreihe, de: Vorlauffrist der Netzzeitreihe}
word.frist.limit: {en: Longest duration, de: Höchstdauer}
word.frist.monthly: {en: Monthly delivery, de: Monatliche Lieferung}
word.frist.neuanlage: {en: Lead time for a new installation, de: Vorlauffrist bei Neuanlage}
word.frist.order: {en: Order after the offer, de: Bestellung nach dem Angebot}
word.frist.parts: {en: All parts of the list, de: Alle Teile der Liste}
word.frist.planned: {en: Notice of the planned date, de: Mitteilung des geplanten Termins}
word.frist.reading: {en: Reading, de: Zählerstand}
word.frist.reminder: {en: Reminder of the end, de: Erinnerung an das Ende}
word.frist.report: {en: Report of the outcome, de: Meldung des Ausgangs}
word.frist.result: {en: Result of the order, de: Ergebnis des Auftrags}
word.frist.send: {en: Sending of the list, de: Versand der Liste}
word.frist.successor: {en: A successor for the metering, de: Nachfolge im Messstellenbetrieb}
word.frist.window: {en: Time for carrying it out, de: Zeitfenster der Ausführung}
