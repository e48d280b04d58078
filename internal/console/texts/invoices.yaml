invoice_list.title: {en: Invoices, de: Rechnungen}
invoice_list.invoice: {en: Invoice, de: Rechnung}
invoice_list.number: {en: Invoice number, de: Rechnungsnummer}
invoice_list.kind: {en: Kind of invoice, de: Rechnungsart}
invoice_list.month: {en: Month of its date, de: Rechnungsmonat}
invoice_list.wrong_month: {en: that is no month; write it as 2027-03, de: das ist kein Monat; bitte als 2027-03 schreiben}
invoice_list.checks: {en: Checks, de: Prüfungen}
invoice_list.amount: {en: To pay, de: Zahlbetrag}
invoice_list.due_on: {en: 'due on {{.day}}', de: 'fällig am {{.day}}'}
invoice_list.approved: {en: approved, de: freigegeben}
invoice_list.any_open: {en: open, de: offen}
invoice_list.ever_approved: {en: 'approved, even if cancelled', de: 'freigegeben, auch storniert'}
invoice_list.only_overdue: {en: Only overdue, de: Nur überfällige}
invoice_list.conflict: {en: Something contradicts its status, de: Etwas widerspricht dem Status}
invoice_list.show_waiting: {en: Show those that wait, de: Wartende zeigen}
invoice_list.recheck: {en: Check waiting ones again, de: Wartende erneut prüfen}
invoice_list.rechecking:
  en:
    one: '1 waiting invoice is being checked again. Reload the list in a moment.'
    other: '{{.count.Number}} waiting invoices are being checked again. Reload the list in a moment.'
  de:
    one: '1 wartende Rechnung wird erneut geprüft. Laden Sie die Liste gleich neu.'
    other: '{{.count.Number}} wartende Rechnungen werden erneut geprüft. Laden Sie die Liste gleich neu.'
invoice_list.approve_ticked: {en: Approve those ticked…, de: Angehakte freigeben …}
invoice_list.reject_ticked: {en: Reject those ticked…, de: Angehakte ablehnen …}
invoice_list.approve_all: {en: Approve all of this filter…, de: Alle des Filters freigeben …}
invoice_list.reject_all: {en: Reject all of this filter…, de: Alle des Filters ablehnen …}
invoice_list.none: {en: No invoices, de: Keine Rechnungen}
invoice_list.none_for_filter:
  en: No invoice that was received or sent matches this filter.
  de: Zu diesem Filter passt keine empfangene oder gesendete Rechnung.
invoice_list.count:
  en:
    one: '1 invoice'
    other: '{{.count.Number}} invoices'
  de:
    one: '1 Rechnung'
    other: '{{.count.Number}} Rechnungen'
invoice_list.count_received:
  en:
    one: '1 received invoice'
    other: '{{.count.Number}} received invoices'
  de:
    one: '1 empfangene Rechnung'
    other: '{{.count.Number}} empfangene Rechnungen'
invoice_list.count_sent:
  en:
    one: '1 sent invoice'
    other: '{{.count.Number}} sent invoices'
  de:
    one: '1 gesendete Rechnung'
    other: '{{.count.Number}} gesendete Rechnungen'
invoice_list.to_decide: {en: To approve or reject, de: Freizugeben oder abzulehnen}
invoice_list.advice_missing: {en: No advice has come in time, de: Kein Avis innerhalb der Frist}
invoice_list.next_due: {en: 'next deadline:', de: 'nächste Frist:'}

invoice_bulk.approve_title: {en: Approve invoices, de: Rechnungen freigeben}
invoice_bulk.reject_title: {en: Reject invoices, de: Rechnungen ablehnen}
invoice_bulk.result_title: {en: Result of the decision, de: Ergebnis der Entscheidung}
invoice_bulk.selected:
  en:
    one: '1 invoice for {{.amount}} is selected.'
    other: '{{.count.Number}} invoices for {{.amount}} in all are selected.'
  de:
    one: '1 Rechnung über {{.amount}} ist ausgewählt.'
    other: '{{.count.Number}} Rechnungen über insgesamt {{.amount}} sind ausgewählt.'
invoice_bulk.failed: {en: with a failed check or a doubt, de: mit fehlgeschlagener Prüfung oder Zweifel}
invoice_bulk.lacking: {en: with a check that lacks its data, de: 'mit einer Prüfung, der Daten fehlen'}
invoice_bulk.partly:
  en: without objection, but with a check that does not apply or has no price sheet
  de: ohne Befund, aber mit einer Prüfung, die entfällt oder kein Preisblatt hat
invoice_bulk.passed: {en: with all checks passed, de: mit allen Prüfungen bestanden}
invoice_bulk.more:
  en: The filter selects more than one decision takes. These are the oldest; repeat it for the rest.
  de: Der Filter trifft mehr, als eine Entscheidung fasst. Dies sind die ältesten; wiederholen Sie sie für den Rest.
invoice_bulk.gone:
  en:
    one: '1 ticked invoice is left out, since it no longer waits or does not match the filter.'
    other: '{{.count.Number}} ticked invoices are left out, since they no longer wait or do not match the filter.'
  de:
    one: '1 angehakte Rechnung bleibt außen vor, da sie nicht mehr wartet oder nicht zum Filter passt.'
    other: '{{.count.Number}} angehakte Rechnungen bleiben außen vor, da sie nicht mehr warten oder nicht zum Filter passen.'
invoice_bulk.contested:
  en:
    one: '1 of them we have rejected before, and its issuer stands by it.'
    other: '{{.count.Number}} of them we have rejected before, and their issuers stand by them.'
  de:
    one: '1 davon haben wir schon einmal abgelehnt, und der Rechnungssteller hält an ihr fest.'
    other: '{{.count.Number}} davon haben wir schon einmal abgelehnt, und die Rechnungssteller halten an ihnen fest.'
invoice_bulk.approves_doubtful:
  en: This also approves invoices whose checks have failed or lack data.
  de: Damit geben Sie auch Rechnungen frei, deren Prüfungen fehlschlagen oder denen Daten fehlen.
invoice_bulk.only_passed: {en: Take only those without objection, de: Nur die ohne Befund nehmen}
invoice_bulk.rejects_sound:
  en: This includes invoices against which no check speaks. They are rejected only if you choose a code.
  de: Darunter sind Rechnungen, gegen die keine Prüfung spricht. Sie werden nur abgelehnt, wenn Sie einen Code wählen.
invoice_bulk.own_codes:
  en: Without a code, each invoice is rejected with those that its checks propose.
  de: Ohne Code wird jede Rechnung mit den Codes abgelehnt, die ihre Prüfungen vorschlagen.
invoice_bulk.mixed:
  en: To give all one code, filter by the kind of invoice first.
  de: Für einen gemeinsamen Code filtern Sie zuerst nach der Rechnungsart.
invoice_bulk.one_code: {en: One code for all, de: Ein Code für alle}
invoice_bulk.effect:
  en: Only the invoices counted here are decided, and only if their checks are still the same. It cannot be undone.
  de: Entschieden wird nur über die hier gezählten Rechnungen, und nur bei unveränderten Prüfungen. Das lässt sich nicht zurücknehmen.
invoice_bulk.approve:
  en:
    one: Approve 1 invoice
    other: Approve {{.count.Number}} invoices
  de:
    one: '1 Rechnung freigeben'
    other: '{{.count.Number}} Rechnungen freigeben'
invoice_bulk.reject:
  en:
    one: Reject 1 invoice
    other: Reject {{.count.Number}} invoices
  de:
    one: '1 Rechnung ablehnen'
    other: '{{.count.Number}} Rechnungen ablehnen'
invoice_bulk.none: {en: Nothing to decide, de: Nichts zu entscheiden}
invoice_bulk.none_waits:
  en: No invoice is ticked, or none of those selected waits for your decision.
  de: Es ist keine Rechnung angehakt, oder keine der ausgewählten wartet auf Ihre Entscheidung.
invoice_bulk.to_list: {en: To the invoices, de: Zu den Rechnungen}
invoice_bulk.approved:
  en:
    one: '1 invoice for {{.amount}} was approved.'
    other: '{{.count.Number}} invoices for {{.amount}} were approved.'
  de:
    one: '1 Rechnung über {{.amount}} wurde freigegeben.'
    other: '{{.count.Number}} Rechnungen über {{.amount}} wurden freigegeben.'
invoice_bulk.rejected:
  en:
    one: '1 invoice for {{.amount}} was rejected.'
    other: '{{.count.Number}} invoices for {{.amount}} were rejected.'
  de:
    one: '1 Rechnung über {{.amount}} wurde abgelehnt.'
    other: '{{.count.Number}} Rechnungen über {{.amount}} wurden abgelehnt.'
invoice_bulk.left:
  en:
    one: '1 was left as it was.'
    other: '{{.count.Number}} were left as they were.'
  de:
    one: '1 blieb unverändert.'
    other: '{{.count.Number}} blieben unverändert.'
invoice_bulk.advices_follow:
  en: The answers leave with the next advice to each partner.
  de: Die Antworten gehen mit dem nächsten Avis an den jeweiligen Partner.
invoice_bulk.why_left: {en: Why it was left, de: Warum sie unverändert blieb}
invoice_bulk.no_longer_waits:
  en: it no longer waits, and is {{.status}}
  de: sie wartet nicht mehr und hat den Status „{{.status}}“
invoice_bulk.checks_changed:
  en: the checks of the invoice have changed since they were shown; look at them again
  de: die Prüfungen der Rechnung haben sich seit der Anzeige geändert; sehen Sie sie erneut an
invoice_bulk.being_checked:
  en: our data have changed, and it is being checked again; try again shortly
  de: unsere Daten haben sich geändert, und sie wird erneut geprüft; versuchen Sie es gleich noch einmal
invoice_bulk.no_code_proposed:
  en: its checks propose no code; choose one
  de: ihre Prüfungen schlagen keinen Code vor; wählen Sie einen
invoice_bulk.broke_off:
  en: A fault has stopped the decision; the log names the cause. Some more than those counted here may be decided. Repeat it for those that still wait.
  de: Ein Fehler hat die Entscheidung unterbrochen; das Log nennt die Ursache. Es können einige mehr entschieden sein als hier gezählt. Wiederholen Sie sie für die noch wartenden.

invoice_totals.title: {en: Totals, de: Summen}
invoice_totals.about:
  en: By partner and month of the invoice's date. An approved invoice that was cancelled counts together with its Storno.
  de: Je Partner und Monat des Rechnungsdatums. Eine freigegebene und dann stornierte Rechnung zählt zusammen mit ihrem Storno.
invoice_totals.month: {en: Month, de: Monat}
invoice_totals.first_month: {en: From month, de: Ab Monat}
invoice_totals.last_month: {en: To month, de: Bis Monat}
invoice_totals.open: {en: Open, de: Offen}
invoice_totals.overdue: {en: Of these overdue, de: Davon überfällig}
invoice_totals.approved: {en: Approved, de: Freigegeben}
invoice_totals.rejected: {en: Rejected, de: Abgelehnt}
invoice_totals.count_of: {en: '{{.what}} (count)', de: '{{.what}} (Anzahl)'}
invoice_totals.euros_of: {en: '{{.what}} (EUR)', de: '{{.what}} (EUR)'}

advice_list.title: {en: Advices, de: Avise}
advice_list.about:
  en: Each advice (REMADV) approves or rejects many invoices. An invoice is listed under its latest one.
  de: Jedes Avis (REMADV) gibt viele Rechnungen frei oder lehnt sie ab. Eine Rechnung steht bei ihrem letzten Avis.
advice_list.advice: {en: Advice, de: Avis}
advice_list.total: {en: Transfer, de: Überweisung}
advice_list.void: {en: 'Refused, and without effect', de: Abgewiesen und ohne Wirkung}
advice_list.none: {en: No advices, de: Keine Avise}

price_page.title: {en: Price sheets, de: Preisblätter}
price_page.about:
  en: The prices that a partner's invoices are held against. Without a sheet, the price is not checked.
  de: Die Preise, an denen die Rechnungen eines Partners gemessen werden. Ohne Preisblatt wird der Preis nicht geprüft.
price_page.sheet_of: {en: 'Price sheet of {{.partner}}', de: 'Preisblatt von {{.partner}}'}
price_page.none: {en: No price sheet is loaded, de: Es ist kein Preisblatt geladen}
price_page.prices: {en: Prices, de: Preise}
price_page.loaded: {en: Loaded, de: Geladen}
price_page.load_one: {en: Load a price sheet, de: Preisblatt laden}
price_page.how_to:
  en: A CSV file with the columns article, price, unit, from and, if need be, to. It replaces the partner's sheet, and the invoices that wait are checked again.
  de: Eine CSV-Datei mit den Spalten Artikelnummer, Preis, Einheit, Ab und bei Bedarf Bis. Sie ersetzt das Preisblatt des Partners, und wartende Rechnungen werden erneut geprüft.
price_page.issuer: {en: Issuer (MP-ID), de: Rechnungssteller (MP-ID)}
price_page.load: {en: Load, de: Laden}
price_page.choose_a_file: {en: please choose one, de: bitte wählen Sie eine aus}
price_page.nothing_loaded: {en: 'Nothing was loaded. Please check:', de: 'Es wurde nichts geladen. Bitte prüfen Sie:'}
price_page.replace: {en: Replace, de: Ersetzen}
price_page.remove: {en: Remove, de: Entfernen}
price_page.remove_question: {en: 'Remove the price sheet?', de: 'Preisblatt entfernen?'}
price_page.remove_effect:
  en: The partner's waiting invoices are checked again without it. One that has failed only on its price may then be approved by itself.
  de: Die wartenden Rechnungen des Partners werden ohne es erneut geprüft. Eine, die nur am Preis gescheitert ist, kann dann automatisch freigegeben werden.
price_page.from: {en: Applies from, de: Gilt ab}
price_page.until: {en: No longer from, de: Gilt nicht mehr ab}
price_page.net_price: {en: Net price per unit, de: Nettopreis je Einheit}

invoice_page.date: {en: Date of the invoice, de: Rechnungsdatum}
invoice_page.period: {en: Period billed, de: Abrechnungszeitraum}
invoice_page.place: {en: Place of supply, de: Lieferstelle}
invoice_page.issuer: {en: Issuer, de: Rechnungssteller}
invoice_page.tax_number: {en: Tax number, de: Steuernummer}
invoice_page.receiver: {en: Receiver, de: Empfänger}
invoice_page.position: {en: Position, de: Position}
invoice_page.quantity: {en: Quantity, de: Menge}
invoice_page.years:
  en: {one: 'year{{/* .count */}}', other: 'years{{/* .count */}}'}
  de: {one: 'Jahr{{/* .count */}}', other: 'Jahre{{/* .count */}}'}
invoice_page.price: {en: Price, de: Preis}
invoice_page.net: {en: Net, de: Netto}
invoice_page.tax_rate: {en: '{{.percent}} % VAT', de: '{{.percent}} % USt.'}
invoice_page.with_surcharge: {en: 'with {{.amount}} of surcharges and discounts', de: 'mit {{.amount}} Zu- und Abschlägen'}
invoice_page.position_discount:
  en: 'Municipal discount of {{.percent.Number}} %: {{.amount}}'
  de: 'Gemeinderabatt von {{.percent.Number}} %: {{.amount}}'
invoice_page.tax: {en: '{{.percent.Number}} % VAT on {{.base}}', de: '{{.percent.Number}} % USt. auf {{.base}}'}
invoice_page.reverse_charge: {en: 'The receiver owes the VAT on {{.base}}', de: 'Die USt. auf {{.base}} schuldet der Empfänger'}
invoice_page.gross: {en: Gross, de: Brutto}
invoice_page.prepaid:
  en: Prepaid{{if .number.Given}} with {{.number}}{{end}}
  de: Vorausgezahlt{{if .number.Given}} mit {{.number}}{{end}}
invoice_page.discount: {en: Municipal discount, de: Gemeinderabatt}
invoice_page.amount_due: {en: Amount due, de: Fälliger Betrag}
invoice_page.due_from_issuer: {en: Amount due from the issuer, de: Vom Rechnungssteller zu zahlen}
invoice_page.in_question: {en: 'Difference: {{.amount}}', de: 'Differenz: {{.amount}}'}
invoice_page.being_checked:
  en: Our data have changed, and the invoice is being checked again.
  de: Unsere Daten haben sich geändert, und die Rechnung wird erneut geprüft.
invoice_page.original: {en: Original invoice, de: Ursprüngliche Rechnung}
invoice_page.storno: {en: Its Storno, de: Ihr Storno}
invoice_page.shared_workflow: {en: Workflow of all invoices with this partner, de: Workflow aller Rechnungen mit diesem Partner}
invoice_page.last_approved: {en: Its last answer was an approval., de: Ihre letzte Antwort war eine Freigabe.}
invoice_page.last_rejected: {en: 'Its last answer was a rejection:', de: 'Ihre letzte Antwort war eine Ablehnung:'}
invoice_page.approve: {en: Approve, de: Freigeben}
invoice_page.reject: {en: Reject, de: Ablehnen}
invoice_page.recheck: {en: Check this partner's invoices again, de: Rechnungen des Partners erneut prüfen}
invoice_page.approve_question: {en: 'Approve {{.amount}}?', de: '{{.amount}} freigeben?'}
invoice_page.approve_despite: {en: The checks speak against this invoice., de: Die Prüfungen sprechen gegen diese Rechnung.}
invoice_page.approve_unchecked:
  en: A check lacks its data, and was not evaluated.
  de: Einer Prüfung fehlen Daten; sie wurde nicht ausgewertet.
invoice_page.approve_effect:
  en: The approval leaves with the next advice. The note stays with us.
  de: Die Freigabe geht mit dem nächsten Avis hinaus. Die Notiz bleibt bei uns.
invoice_page.decide_title: {en: Decide on the invoice, de: Über die Rechnung entscheiden}
invoice_page.decide: {en: Record the decision, de: Entscheidung erfassen}
invoice_page.remark: {en: Remark, de: Bemerkung}
invoice_page.proposed_codes:
  en: The codes that the checks propose are ticked at first. If you keep them and give no remark, the partner is told what the checks have found.
  de: Die Codes, die die Prüfungen vorschlagen, sind vorab angehakt. Bleibt es dabei und ohne Bemerkung, erfährt der Partner den Befund der Prüfungen.
invoice_page.answer_effect:
  en: The answer leaves with the next advice. Only the remark of a rejection goes to the partner.
  de: Die Antwort geht mit dem nächsten Avis hinaus. Nur die Bemerkung einer Ablehnung geht an den Partner.
invoice_page.storno_question: {en: 'Cancel the invoice?', de: 'Rechnung stornieren?'}
invoice_page.storno_effect:
  en: The partner gets a Stornorechnung with the opposite sums. If it has approved the invoice, it must approve the Storno too.
  de: Der Partner erhält eine Stornorechnung mit umgekehrten Summen. Hat er die Rechnung freigegeben, muss er auch das Storno freigeben.
invoice_page.take_back_effect:
  en: It has not left yet, so it is taken back. If it leaves meanwhile, a Stornorechnung follows.
  de: Sie ist noch nicht gesendet und wird zurückgenommen. Geht sie inzwischen hinaus, folgt eine Stornorechnung.
invoice_page.resolve_effect:
  en: For what was agreed outside EDIFACT. No advice and no Storno is sent for it.
  de: Für das, was außerhalb von EDIFACT vereinbart wurde. Dafür wird weder ein Avis noch ein Storno gesendet.
invoice_page.replay_effect:
  en: The rejected invoice is cancelled, and the correction goes out under a new number. A number, date or sum that stays empty is filled in anew.
  de: Die abgelehnte Rechnung wird storniert, und die Korrektur geht mit neuer Nummer hinaus. Leere Nummern, Daten und Summen werden neu ermittelt.
invoice_page.more_positions: {en: More positions, de: Weitere Positionen}

contest_page.title: {en: Stand by it (COMDIS), de: Daran festhalten (COMDIS)}
contest_page.about:
  en: A COMDIS tells the partner why the invoice is right. It must then answer again. This is possible once.
  de: Eine COMDIS sagt dem Partner, warum die Rechnung stimmt. Er muss dann erneut antworten. Das geht einmal.
contest_page.code: {en: Why the invoice stands, de: Warum die Rechnung besteht}
contest_page.what_stays_empty:
  en: Without a reason, it follows from the rejection, and our message that proves it is cited. If there is none, give a remark.
  de: Ohne Grund folgt er aus der Ablehnung, und unsere Nachricht dazu wird als Nachweis genannt. Gibt es keine, ist eine Bemerkung nötig.
contest_page.send: {en: Send the COMDIS, de: COMDIS senden}

invoice_standing.to_original: {en: To the original invoice, de: Zur ursprünglichen Rechnung}
invoice_standing.conflict:
  en: The invoice is {{.status}}, but a message or our data speak against that, as the warnings say. Settle it with {{.partner}}, then dismiss this.
  de: Die Rechnung hat den Status „{{.status}}“, doch eine Nachricht oder unsere Daten sprechen dagegen; siehe die Hinweise. Klären Sie das mit {{.partner}}, und legen Sie den Vorgang dann ab.
invoice_standing.comdis_refused:
  en: '{{.partner}} has refused our COMDIS; send it again, or cancel the invoice.'
  de: '{{.partner}} hat unsere COMDIS abgewiesen; senden Sie sie erneut, oder stornieren Sie die Rechnung.'
invoice_standing.advice_refused:
  en: Our answer has not reached {{.partner}}, since its advice was refused or could not be built. Decide again, and it goes into the next one.
  de: Unsere Antwort hat {{.partner}} nicht erreicht, da ihr Avis abgewiesen wurde oder sich nicht erstellen ließ. Entscheiden Sie erneut, dann geht sie ins nächste Avis.
invoice_standing.failed:
  en: makoflow could not go on with this invoice; the warnings and the log name the cause.
  de: makoflow konnte diese Rechnung nicht weiter bearbeiten; die Hinweise und das Log nennen die Ursache.
invoice_standing.our_storno_runs:
  en: Our Storno to {{.partner}} is under way. It cancels an approved invoice once it is approved too, and any other on delivery.
  de: Unser Storno an {{.partner}} läuft. Eine freigegebene Rechnung storniert es, sobald es selbst freigegeben ist, jede andere mit der Zustellung.
invoice_standing.their_storno_waits:
  en: '{{.partner}} has sent a Storno of this invoice, which waits for your decision.'
  de: '{{.partner}} hat ein Storno dieser Rechnung gesendet, das auf Ihre Entscheidung wartet.'
invoice_standing.storno_needs_no_answer:
  en: This Storno has cancelled an invoice that was not approved, so it needs no answer.
  de: Dieses Storno hat eine nicht freigegebene Rechnung storniert und braucht daher keine Antwort.
invoice_standing.they_approved:
  en: '{{.partner}} has approved it in an advice; your accounts show whether it is paid.'
  de: '{{.partner}} hat sie mit einem Avis freigegeben; ob gezahlt ist, zeigt Ihre Buchhaltung.'
invoice_standing.storno_rejected:
  en: '{{.partner}} has rejected this Storno, so the invoice stands. Settle the reason, then cancel the invoice again or dismiss this.'
  de: '{{.partner}} hat dieses Storno abgelehnt; die Rechnung besteht daher. Klären Sie den Grund, und stornieren Sie die Rechnung dann erneut oder legen Sie den Vorgang ab.'
invoice_standing.they_rejected_once:
  en: '{{.partner}} has rejected the invoice. Correct it under a new number, cancel it, or stand by it with a COMDIS.'
  de: '{{.partner}} hat die Rechnung abgelehnt. Korrigieren Sie sie unter neuer Nummer, stornieren Sie sie, oder halten Sie mit einer COMDIS an ihr fest.'
invoice_standing.they_rejected:
  en: '{{.partner}} has rejected the invoice. Correct it under a new number, cancel it, or settle it with the partner.'
  de: '{{.partner}} hat die Rechnung abgelehnt. Korrigieren Sie sie unter neuer Nummer, stornieren Sie sie, oder klären Sie den Fall mit dem Partner.'
invoice_standing.to_be_decided:
  en: '{{.found}}; please approve or reject it{{if .due.Given}} by {{.due}}{{end}}.'
  de: '{{.found}}; bitte geben Sie sie{{if .due.Given}} bis {{.due}}{{end}} frei oder lehnen Sie sie ab.'
invoice_standing.no_objection: {en: No check speaks against this invoice, de: Keine Prüfung spricht gegen diese Rechnung}
invoice_standing.objection: {en: The checks speak against this invoice, de: Die Prüfungen sprechen gegen diese Rechnung}
invoice_standing.checks_lack_data: {en: A check of this invoice lacks its data, de: Einer Prüfung dieser Rechnung fehlen Daten}
invoice_standing.contested:
  en: '{{.partner}} stands by the invoice that we had rejected'
  de: '{{.partner}} hält an der Rechnung fest, die wir abgelehnt hatten'
invoice_standing.we_contested:
  en: We stand by the invoice with a COMDIS; {{.partner}} must answer again{{if .due.Given}} by {{.due}}{{end}}.
  de: Wir halten mit einer COMDIS an der Rechnung fest; {{.partner}} muss{{if .due.Given}} bis {{.due}}{{end}} erneut antworten.
invoice_standing.sent:
  en: Sent; {{.partner}} must approve or reject it in an advice{{if .due.Given}} by {{.due}}{{end}}.
  de: Gesendet; {{.partner}} muss sie{{if .due.Given}} bis {{.due}}{{end}} mit einem Avis freigeben oder ablehnen.
invoice_standing.taken_back: {en: It was taken back before it left., de: Sie wurde vor dem Versand zurückgenommen.}
invoice_standing.cancelled:
  en: A Storno has cancelled the invoice; nothing is to be paid.
  de: Ein Storno hat die Rechnung aufgehoben; es ist nichts zu zahlen.
invoice_standing.cancelled_after_approval:
  en: A Storno has cancelled the invoice after its approval, and sets its amount off.
  de: Ein Storno hat die Rechnung nach ihrer Freigabe aufgehoben und gleicht ihren Betrag aus.
invoice_standing.we_approved: {en: We have approved the invoice, de: Wir haben die Rechnung freigegeben}
invoice_standing.we_rejected: {en: We have rejected the invoice, de: Wir haben die Rechnung abgelehnt}
invoice_standing.advice_follows:
  en: '{{.partner}} learns of it with the next advice, at about {{.at}}'
  de: '{{.partner}} erfährt es mit dem nächsten Avis, etwa am {{.at}}'
invoice_standing.advised:
  en: the answer has gone into an advice to {{.partner}}
  de: die Antwort ist in ein Avis an {{.partner}} eingegangen
invoice_standing.no_advice: {en: no advice has carried that answer, de: diese Antwort steht in keinem Avis}
