invoice.checks_failed:
  en: "these checks fail: {{.checks.And}}; a person decides"
  de: "diese Prüfungen schlagen fehl: {{.checks.Phrase.And}}; ein Mensch entscheidet"
invoice.checks_open:
  en: no check fails, but one lacks its data or has a doubt; a person decides
  de: keine Prüfung schlägt fehl, aber einer fehlen Daten oder es gibt Zweifel; ein Mensch entscheidet
invoice.awaits_approval:
  en: the checks have found nothing; a person approves
  de: die Prüfungen haben nichts gefunden; ein Mensch gibt frei
invoice.contradicted:
  en: "since its approval, our data have changed: {{.why}}"
  de: "seit der Freigabe haben sich unsere Daten geändert: {{.why}}"
invoice.fails_now:
  en: the approved invoice now fails the check {{.check}}
  de: die freigegebene Rechnung besteht die Prüfung {{.check.Phrase}} nicht mehr
invoice.number_approved:
  en: another invoice of this partner with the same number has been approved, {{.vorgangId}}; a number is approved only once
  de: eine andere Rechnung dieses Partners mit derselben Nummer wurde freigegeben, {{.vorgangId}}; eine Nummer wird nur einmal freigegeben
invoice.answer_takes_no_data:
  en: an invoice is approved or rejected as a whole, so the answer takes no data
  de: eine Rechnung wird als Ganzes freigegeben oder abgelehnt, die Antwort nimmt daher keine Daten
invoice.approval_takes_no_codes:
  en: an approval has no codes
  de: eine Freigabe hat keine Codes
invoice.advised_again:
  en: the approval goes into the next advice
  de: die Freigabe geht in das nächste Avis
invoice.cancelled_already:
  en: the invoice {{.vorgangId}} has been cancelled already
  de: die Rechnung {{.vorgangId}} wurde schon storniert
invoice.fails_meanwhile:
  en: "a check fails that did not before: {{.why}}; to approve the invoice all the same, give a remark"
  de: "eine Prüfung schlägt inzwischen fehl: {{.why}}; um die Rechnung dennoch freizugeben, geben Sie eine Bemerkung an"
invoice.approved:
  en: approved
  de: freigegeben
invoice.approved_although:
  en: "approved, although these checks fail: {{.checks.And}}"
  de: "freigegeben, obwohl diese Prüfungen fehlschlagen: {{.checks.Phrase.And}}"
invoice.storno_needs_no_answer:
  en: its invoice was not approved, so the Storno needs no answer
  de: seine Rechnung war nicht freigegeben, das Storno braucht daher keine Antwort
invoice.remark_not_sent:
  en: the message has no place for a remark beside this code, so it stays with us
  de: die Nachricht hat bei diesem Code keinen Platz für eine Bemerkung, sie bleibt daher bei uns
invoice.too_many:
  en: one decision takes at most {{.most}} invoices
  de: eine Entscheidung nimmt höchstens {{.most.Number}} Rechnungen
invoice.none_received:
  en: this is no invoice that we have received
  de: dies ist keine Rechnung, die wir erhalten haben
invoice.own_fault:
  en: makoflow cannot go on with this invoice through a fault of its own; the log has the cause
  de: makoflow kann diese Rechnung durch einen eigenen Fehler nicht weiter bearbeiten; die Ursache steht im Log
invoice.advised:
  en: the answer has gone into the advice {{.number}} ({{.pid}})
  de: die Antwort ist in das Avis {{.number}} ({{.pid}}) eingegangen
invoice.does_not_add_up:
  en: "the invoice does not add up, so its receiver will reject it: {{.faults}}"
  de: "die Rechnung geht nicht auf, der Empfänger wird sie daher ablehnen: {{.faults}}"
invoice.number_taken:
  en: the invoice {{.vorgangId}} has this number; each invoice, Storno and correction needs its own
  de: die Rechnung {{.vorgangId}} hat diese Nummer; jede Rechnung, jedes Storno und jede Korrektur braucht eine eigene
invoice.own_firm_unknown:
  en: give the issuer's name, address and tax number here, or as marktteilnehmer in the party's defaults
  de: geben Sie Name, Anschrift und Steuernummer des Rechnungsstellers hier an, oder als marktteilnehmer in den Vorgaben der Partei
invoice.receiver_firm_unknown:
  en: give the receiver's name and address, since no PARTIN of it has come
  de: geben Sie Name und Anschrift des Empfängers an, da von ihm keine PARTIN vorliegt
advice.names_unknown:
  en:
    one: "it names an invoice that is not on record: {{.numbers.And}}"
    other: it names {{.count}} invoices that are not on record, among them {{.numbers.And}}
  de:
    one: "sie nennt eine Rechnung, die nicht vorliegt: {{.numbers.And}}"
    other: sie nennt {{.count.Number}} Rechnungen, die nicht vorliegen, darunter {{.numbers.And}}
advice.total_wrong:
  en: its total is {{.stated}} EUR, but its entries add up to {{.right}} EUR
  de: ihre Summe beträgt {{.stated.Number}} EUR, ihre Einträge ergeben aber {{.right.Number}} EUR
advice.received:
  en: the advice {{.number}} answers with {{.answer}}
  de: das Avis {{.number}} antwortet mit {{.answer}}
advice.after_approval:
  en: "{{.what}}, but the advice {{.number}} has approved the invoice before"
  de: "{{.what}}, aber das Avis {{.number}} hat die Rechnung schon freigegeben"
advice.other_amount:
  en: the advice names {{.stated}} EUR as due and {{.paid}} EUR as paid, but the invoice is for {{.right}} EUR
  de: das Avis nennt {{.stated.Number}} EUR als fällig und {{.paid.Number}} EUR als gezahlt, die Rechnung lautet aber auf {{.right.Number}} EUR
advice.names_other_amount:
  en: the advice names another amount than the invoice
  de: das Avis nennt einen anderen Betrag als die Rechnung
advice.crossed_storno:
  en: "{{.what}}; that has crossed our Storno, which holds"
  de: "{{.what}}; das hat sich mit unserem Storno gekreuzt, das gilt"
contest.not_possible:
  en: a COMDIS answers the first rejection of a grid operator's own invoice to a supplier; it cannot name a self-billed invoice or a Storno
  de: eine COMDIS beantwortet die erste Ablehnung einer eigenen Rechnung des Netzbetreibers an einen Lieferanten; eine selbst ausgestellte Rechnung oder ein Storno kann sie nicht nennen
contest.storno_runs:
  en: a Storno of this invoice is under way
  de: ein Storno dieser Rechnung ist unterwegs
contest.sent:
  en: we stand by the invoice with {{.answer}}
  de: wir halten mit {{.answer}} an der Rechnung fest
contest.received:
  en: the issuer stands by the invoice with {{.answer}}
  de: der Rechnungssteller hält mit {{.answer}} an der Rechnung fest
contest.not_rejected:
  en: "{{.what}}, but it is {{.status}}"
  de: "{{.what}}, sie hat aber den Status {{.status.Phrase}}"
contest.cites:
  en: it cites {{.number}} in the file {{.reference}}
  de: er beruft sich auf {{.number}} in der Datei {{.reference}}
storno.instead_bill_again:
  en: send the invoice again, under a new number
  de: senden Sie die Rechnung mit neuer Nummer noch einmal
storno.instead_new_price_sheet:
  en: send a corrected price sheet with the same start
  de: senden Sie ein korrigiertes Preisblatt mit demselben Beginn
storno.no_such_invoice:
  en: must be the number of an invoice that we have sent; the Storno of one that another system has sent needs all its data
  de: muss die Nummer einer Rechnung sein, die wir gesendet haben; das Storno einer Rechnung aus einem anderen System braucht alle seine Daten
storno.invoice_not_ours:
  en: makoflow has not sent this invoice, so nothing was compared
  de: makoflow hat diese Rechnung nicht gesendet, es wurde daher nichts verglichen
storno.invoice_has_one:
  en: the Storno {{.vorgangId}} of this invoice is under way
  de: das Storno {{.vorgangId}} dieser Rechnung ist unterwegs
storno.invoice_not_sent:
  en: the invoice {{.vorgangId}} has not left yet; cancel that Vorgang, and nothing is sent
  de: die Rechnung {{.vorgangId}} ist noch nicht gesendet; stornieren Sie diesen Vorgang, dann wird nichts gesendet
storno.other_receiver:
  en: must be {{.receiver}}, who got the invoice
  de: muss {{.receiver}} sein, der die Rechnung erhalten hat
storno.other_sums:
  en: the sums are not those of the invoice with the opposite sign, so its receiver will reject the Storno
  de: die Summen sind nicht die der Rechnung mit umgekehrtem Vorzeichen, der Empfänger wird das Storno daher ablehnen
storno.cancels:
  en: cancelled by the Storno {{.number}}
  de: storniert durch das Storno {{.number}}
storno.came_to_nothing:
  en: the Storno {{.number}} is {{.status}}, so the invoice stands
  de: das Storno {{.number}} hat den Status {{.status.Phrase}}, die Rechnung besteht daher
storno.invoice_was_approved:
  en: its invoice had been approved before the Storno arrived, so the Storno needs an answer
  de: seine Rechnung war vor Eingang des Stornos freigegeben, das Storno braucht daher eine Antwort
prices.loaded:
  en:
    one: the price sheet of {{.partner}} now has one price
    other: the price sheet of {{.partner}} now has {{.count}} prices
  de:
    one: das Preisblatt von {{.partner}} hat nun einen Preis
    other: das Preisblatt von {{.partner}} hat nun {{.count.Number}} Preise
prices.none:
  en: the file has no prices
  de: die Datei enthält keine Preise
invoice.answered_in_archive:
  en: the advice {{.number}} in the archive says {{.answer}}
  de: das Avis {{.number}} im Archiv besagt {{.answer}}
invoice.open_in_archive:
  en: the archive has it as open
  de: laut Archiv ist sie offen
invoice.may_be_paid:
  en: it comes from the archive, and the old system may have paid it without an advice
  de: sie stammt aus dem Archiv, und das Altsystem hat sie womöglich ohne Avis bezahlt
contest.in_archive:
  en: the COMDIS {{.number}} in the archive contests its rejection
  de: die COMDIS {{.number}} im Archiv widerspricht ihrer Ablehnung
invoice.result_changed:
  en: its checks have come to another result meanwhile; have it checked again, and look at it
  de: ihre Prüfungen haben inzwischen ein anderes Ergebnis; lassen Sie sie erneut prüfen, und sehen Sie sie an
invoice.may_be_answered:
  en: it had no process when it came, and may have been paid by other means
  de: sie hatte bei ihrem Eingang keinen Prozess und ist womöglich auf anderem Weg bezahlt
invoice.approval_has_left:
  en: it is approved in the advice {{.number}}, which only a Stornorechnung takes back
  de: sie ist im Avis {{.number}} freigegeben; das nimmt nur eine Stornorechnung zurück
advice.accepted_after_all:
  en: the partner has accepted the advice {{.number}} after all
  de: der Partner hat das Avis {{.number}} doch angenommen
advice.accepted_too_late:
  en: the partner has accepted the advice {{.number}} after all, but the invoice has been dealt with anew; make sure that it is booked once
  de: der Partner hat das Avis {{.number}} doch angenommen, aber die Rechnung ist inzwischen neu bearbeitet; stellen Sie sicher, dass sie nur einmal gebucht wird
invoice.approval_held:
  en: its advice is held back until shortly before its deadline; approve it again, or reject it
  de: ihr Avis wird bis kurz vor der Frist zurückgehalten; geben Sie sie erneut frei, oder lehnen Sie sie ab
invoice.doubtful:
  en: "its receiver may doubt it: {{.why}}"
  de: "der Empfänger wird sie womöglich anzweifeln: {{.why}}"
contest.contested_already:
  en: the COMDIS {{.number}} has contested its rejection already; a second rejection is settled between people
  de: die COMDIS {{.number}} hat ihrer Ablehnung schon widersprochen; eine zweite Ablehnung wird bilateral geklärt
invoice.rechecked:
  en:
    one: "{{.count}} waiting invoice of {{.partner}} is checked again"
    other: "{{.count}} waiting invoices of {{.partner}} are checked again"
  de:
    one: "{{.count}} wartende Rechnung von {{.partner}} wird erneut geprüft"
    other: "{{.count}} wartende Rechnungen von {{.partner}} werden erneut geprüft"
storno.came_first:
  en: its Storno {{.number}} was approved before it came; approve it too, so that the two even out
  de: ihr Storno {{.number}} wurde vor ihrem Eingang freigegeben; geben Sie auch sie frei, damit sich beide aufheben
