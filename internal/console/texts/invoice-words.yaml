word.event.invoice.checked: {en: Checked again, de: Erneut geprüft}
word.event.invoice.advised: {en: Advice, de: Avis}
word.event.invoice.advised_again: {en: Put up for another advice, de: Für ein neues Avis vorgemerkt}
word.event.vorgang.reopened: {en: Opened again, de: Wieder geöffnet}
word.frist.due: {en: Due date of the invoice, de: Fälligkeit der Rechnung}
word.field.invoice: {en: Invoice, de: Rechnung}
word.field.comdis: {en: COMDIS, de: COMDIS}
word.field.import: {en: From the old system, de: Aus dem Altsystem}
word.field.partner: {en: Partner, de: Partner}

word.check.sums: {en: Sums, de: Summen}
word.check.supply: {en: Supply, de: Belieferung}
word.check.quantity: {en: Quantity, de: Menge}
word.check.duplicate: {en: Duplicate, de: Doppelte Rechnung}
word.check.overlap: {en: Overlap, de: Überschneidung}
word.check.price: {en: Price, de: Preis}
word.outcome.passed: {en: passed, de: bestanden}
word.outcome.failed: {en: failed, de: fehlgeschlagen}
word.outcome.not_evaluated: {en: not evaluated, de: nicht geprüft}
word.verdict.passed: {en: no objection, de: ohne Befund}
word.verdict.failed: {en: objection, de: mit Befund}
word.verdict.not_evaluated: {en: data missing, de: Daten fehlen}
word.per.DAY: {en: a day, de: je Tag}
word.per.MON: {en: a month, de: je Monat}
word.per.ANN: {en: a year, de: je Jahr}

word.advice.invoice_sums:
  en: Recalculate the invoice. If it is wrong, send a correction; if it is right, tell the partner why.
  de: Rechnen Sie die Rechnung nach. Ist sie falsch, senden Sie eine Korrektur; stimmt sie, sagen Sie dem Partner, warum.
word.advice.invoice_prices:
  en: Compare articles and prices with the price sheet or offer that the partner has.
  de: Gleichen Sie Artikel und Preise mit dem Preisblatt oder Angebot ab, das dem Partner vorliegt.
word.advice.invoice_period:
  en: Compare location and period with the partner's assignment in the register.
  de: Gleichen Sie Lokation und Zeitraum mit der Zuordnung des Partners im Register ab.
word.advice.invoice_values:
  en: Check which values the partner has got. Send those that are missing, or bill what they give.
  de: Prüfen Sie, welche Werte der Partner erhalten hat. Senden Sie fehlende nach, oder berechnen Sie, was sie ergeben.
word.advice.invoice_twice:
  en: Look for the earlier invoice. If it bills the same, cancel this one; otherwise bill under a new number.
  de: Suchen Sie die frühere Rechnung. Berechnet sie dasselbe, stornieren Sie diese; sonst berechnen Sie unter neuer Nummer.
word.advice.invoice_form:
  en: Check the invoice's dates, tax and required details, and send a correction.
  de: Prüfen Sie Daten, Steuer und Pflichtangaben der Rechnung, und senden Sie eine Korrektur.
word.advice.invoice_order:
  en: Look up the order or invoice that it rests on, and whether that has reached the partner.
  de: Prüfen Sie den Auftrag oder die Rechnung, auf der sie beruht, und ob der Partner davon weiß.
word.advice.invoice_storno:
  en: Compare the Storno with its invoice, and ask the partner where that stands.
  de: Gleichen Sie das Storno mit seiner Rechnung ab, und fragen Sie den Partner nach deren Stand.
word.advice.invoice_talk:
  en: Read the remark, and settle the case with the partner before you bill again.
  de: Lesen Sie die Bemerkung, und klären Sie den Fall mit dem Partner, bevor Sie neu berechnen.

# The articles that gas bills.
word.article.9990001000053: {en: Capacity charge, de: Leistung}
word.article.9990001000079: {en: Flat capacity charge, de: Leistung pauschal}
word.article.9990001000087: {en: Standing charge, de: Grundpreis}
word.article.9990001000186: {en: Additional reading, de: Zusätzliche Ablesung}
word.article.9990001000269: {en: Energy charge, de: Wirkarbeit}
word.article.9990001000376: {en: Instalment, de: Abschlag}
word.article.9990001000417: {en: Concession fee, de: Konzessionsabgabe}
word.article.9990001000433: {en: Remote reading, de: Entgelt für Fernauslesung}
word.article.9990001000532: {en: Billing, de: Entgelt für Abrechnung}
word.article.9990001000615: {en: Metering and reading, de: Entgelt für Messung und Ablesung}
word.article.9990001000623:
  en: Installing, running and maintaining the meter
  de: Entgelt für Einbau, Betrieb und Wartung der Messtechnik
word.article.9990001000649: {en: Meter, de: Zähleinrichtung}
word.article.9990001000657: {en: Volume converter, de: Wandler/Mengenumwerter}
word.article.9990001000665: {en: Communication device, de: Kommunikationseinrichtung}
word.article.9990001000714: {en: Fixed part of the energy charge, de: Fixe Arbeitsentgeltkomponente}
word.article.9990001000722: {en: Fixed part of the capacity charge, de: Fixe Leistungsentgeltkomponente}
word.article.9990001000748: {en: Mehrmenge, de: Mehrmenge}
word.article.9990001000756: {en: Mindermenge, de: Mindermenge}
word.article.9990001000764: {en: Energy tax, de: Energiesteuer}
word.article.9990001000798: {en: Meter operation with metering, de: Entgelt für Messstellenbetrieb inklusive Messung}
word.article.9990001000871: {en: Booked capacity, de: Entgelt für Kapazitäten}
word.article.9990001000889: {en: Biogas levy, de: Biogaswälzungsbetrag}
word.article.9990001000897: {en: Levy for the change of gas quality, de: Umlage für Marktraumumstellung}
word.article.9990001000904: {en: Flat fee for expenses, de: Aufwandspauschale}
word.article.9990001000912: {en: Metering charge, de: Messentgelt}
word.article.2-01-7-001: {en: Disconnection in working hours, de: Sperrung in der Arbeitszeit}
word.article.2-01-7-002: {en: Reconnection in working hours, de: Entsperrung in der Arbeitszeit}
word.article.2-01-7-003: {en: Failed disconnection, de: Erfolglose Sperrung}
word.article.2-01-7-004: {en: Disconnection cancelled by the day before, de: 'Sperrung, bis zum Vortag storniert'}
word.article.2-01-7-005: {en: Disconnection cancelled on its day, de: 'Sperrung, am selben Tag storniert'}
word.article.2-01-7-006: {en: Reconnection outside working hours, de: Entsperrung außerhalb der Arbeitszeit}
word.article.2-02-0-001: {en: Flat costs of late payment, de: Verzugskosten pauschal}
word.article.2-02-0-002: {en: Variable costs of late payment, de: Verzugskosten variabel}
word.attention.approval_held: {en: Approval held back, de: Freigabe zurückgehalten}
word.next.approval_held:
  en: Our data speak against the approval, of which {{.partner}} has not heard yet. Approve the invoice again, or reject it.
  de: Unsere Daten sprechen gegen die Freigabe, von der {{.partner}} noch nichts weiß. Geben Sie die Rechnung erneut frei, oder lehnen Sie sie ab.
