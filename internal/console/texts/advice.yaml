# What the sender of a request can do about a code. ../advice.yaml says which.
word.advice.date:
  en: Choose a date that keeps the lead time, and send it again.
  de: Wählen Sie einen Termin, der die Frist einhält, und senden Sie erneut.
word.advice.bound:
  en: Name the earliest date that the old supplier gives.
  de: Nennen Sie den frühesten Termin, den der Altlieferant mitteilt.
word.advice.wait:
  en: Send it again once the other Vorgang has ended.
  de: Senden Sie erneut, sobald der andere Vorgang abgeschlossen ist.
word.advice.balancing:
  en: Name a Bilanzkreis that the grid operator permits you to use.
  de: Nennen Sie einen Bilanzkreis, der beim Netzbetreiber für Sie freigegeben ist.
word.advice.identify:
  en: Compare ID, address and meter number with the customer's last bill.
  de: Gleichen Sie ID, Anschrift und Zählernummer mit der letzten Rechnung des Kunden ab.
word.advice.narrow:
  en: Add the location's ID or the meter number.
  de: Ergänzen Sie die ID der Lokation oder die Zählernummer.
word.advice.receiver:
  en: Find out who is responsible for the location, and send it there.
  de: Prüfen Sie, wer für die Lokation zuständig ist, und senden Sie dorthin.
word.advice.remark:
  en: Read the remark; ask the partner if it does not suffice.
  de: Lesen Sie die Bemerkung; fragen Sie beim Partner nach, wenn sie nicht genügt.
word.advice.reason:
  en: Check whether it is a switch or a move.
  de: Prüfen Sie, ob es ein Wechsel oder ein Einzug ist.
word.advice.entitled:
  en: Check that you are assigned to the location on that day.
  de: Prüfen Sie, ob Sie der Lokation an diesem Tag zugeordnet sind.
word.advice.done:
  en: What you asked for holds already. Dismiss the Vorgang.
  de: Das Gewünschte gilt bereits. Legen Sie den Vorgang ab.
word.advice.nocontract:
  en: Ask the customer who supplies them now. Without a contract, no Kündigung is needed.
  de: Fragen Sie den Kunden, wer ihn jetzt beliefert. Ohne Vertrag ist keine Kündigung nötig.
word.advice.release:
  en: Settle the Kündigung with the old supplier, then send a new Anmeldung.
  de: Klären Sie die Kündigung mit dem Altlieferanten und melden Sie danach erneut an.
word.advice.quantity:
  en: Check the quantity; if it is right, agree the method with the grid operator.
  de: Prüfen Sie die Menge; stimmt sie, klären Sie das Verfahren mit dem Netzbetreiber.
word.advice.assurance:
  en: Get the power of attorney or assurance, and send it again.
  de: Holen Sie die Vollmacht oder Zusicherung ein und senden Sie erneut.
word.advice.order:
  en: Compare prices and sums with the offer or price sheet that the partner has.
  de: Gleichen Sie Preise und Summen mit dem Angebot oder Preisblatt ab, das dem Partner vorliegt.
word.advice.partner:
  en: A correction seldom helps here. Settle the case with the partner, then dismiss the Vorgang.
  de: Eine Korrektur hilft hier meist nicht. Klären Sie den Fall mit dem Partner und legen Sie den Vorgang ab.
word.advice.visit:
  en: Remove the obstacle or arrange a visit, then order again.
  de: Beseitigen Sie das Hindernis oder vereinbaren Sie einen Termin, und beauftragen Sie erneut.
word.advice.answered:
  en: The request has been answered. Agree the reversal, then resolve it by hand.
  de: Die Anfrage ist schon beantwortet. Vereinbaren Sie die Rückabwicklung und schließen Sie sie von Hand ab.
word.advice.check:
  en: Look at what the partner has confirmed differently.
  de: Prüfen Sie, was der Partner abweichend bestätigt hat.
word.advice.syntax:
  en: None of the file was processed. Check whether it was changed on its way and which edition the partner expects, then send it again.
  de: Die ganze Datei wurde nicht verarbeitet. Prüfen Sie, ob sie unterwegs verändert wurde und welche Version der Partner erwartet; senden Sie dann erneut.
word.advice.known:
  en: Ask the partner to set up your MP-ID, then send it again.
  de: Bitten Sie den Partner, Ihre MP-ID einzurichten, und senden Sie dann erneut.
word.advice.content:
  en: Correct the item that the partner names, and send it again.
  de: Korrigieren Sie die Angabe, die der Partner nennt, und senden Sie erneut.
word.advice.device:
  en: Compare device number and OBIS code with the master data.
  de: Gleichen Sie Gerätenummer und OBIS-Kennzahl mit den Stammdaten ab.
word.advice.reference:
  en: Check whether the message that you refer to reached the partner.
  de: Prüfen Sie, ob die Nachricht, auf die Sie sich beziehen, beim Partner ankam.
word.advice.areas:
  en: Compare Regelzone, Bilanzierungsgebiet and Bilanzkreis with what the BIKO has for that month.
  de: Gleichen Sie Regelzone, Bilanzierungsgebiet und Bilanzkreis mit dem Stand des BIKO für diesen Monat ab.
word.advice.zaehlpunkt:
  en: 'Check the ID of the MaBiS-Zählpunkt: each series has one, and it serves nothing else.'
  de: 'Prüfen Sie die ID des MaBiS-Zählpunkts: Jede Zeitreihe hat genau eine, und diese dient nichts anderem.'
word.advice.aggregation:
  en: Check whether the sum was ordered by Regelzone or by Bilanzierungsgebiet.
  de: Prüfen Sie, ob die Summe je Regelzone oder je Bilanzierungsgebiet bestellt ist.
word.advice.obis:
  en: Name the OBIS code that belongs to this type of series.
  de: Nennen Sie die OBIS-Kennzahl, die zu diesem Zeitreihentyp gehört.
word.advice.period:
  en: Check the date or period, and whether it can be reported now.
  de: Prüfen Sie den Termin oder Zeitraum, und ob er sich jetzt melden lässt.
word.advice.version:
  en: Check which version the partner has, and refer to the one that counts.
  de: Prüfen Sie, welche Version dem Partner vorliegt, und nennen Sie die gültige.
word.advice.clearing:
  en: Compare the Marktlokationen behind it with the partner, and send a new version before the clearing closes.
  de: Gleichen Sie die zugehörigen Marktlokationen mit dem Partner ab und senden Sie vor dem Ende des Clearings eine neue Version.
word.advice.profile:
  en: Compare the profile with its definition, and send the one that is wrong again.
  de: Gleichen Sie das Profil mit seiner Definition ab und senden Sie das Fehlerhafte erneut.
word.advice.agreement:
  en: Compare the assignment with what was agreed with the neighbouring grid operator.
  de: Gleichen Sie die Zuordnung mit der Vereinbarung mit dem benachbarten Netzbetreiber ab.
word.advice.responsible:
  en: Find out who is responsible for this series.
  de: Klären Sie, wer für diese Zeitreihe verantwortlich ist.

# Where a Vorgang stands that has this attention
word.next.conflict:
  en: A message from {{.partner}} contradicts the result; agree with the partner what holds.
  de: Eine Nachricht von {{.partner}} widerspricht dem Ergebnis; klären Sie mit dem Partner, was gilt.
word.next.answer_refused:
  en: '{{.partner}} has refused our answer; send a corrected one.'
  de: '{{.partner}} hat unsere Antwort abgewiesen; senden Sie eine korrigierte.'
word.next.stuck:
  en: The Vorgang with {{.partner}} cannot go on, and its deadline runs. The timeline names the cause. Dismiss it to try again at once.
  de: Der Vorgang mit {{.partner}} kommt nicht weiter; seine Frist läuft. Der Verlauf nennt die Ursache. Nach dem Ablegen wird der Schritt sofort wiederholt.
word.next.annulled:
  en: '{{.partner}} has annulled a confirmed assignment; tell the customer, or send a new Anmeldung.'
  de: '{{.partner}} hat eine bestätigte Zuordnung aufgehoben; informieren Sie den Kunden oder melden Sie neu an.'
word.next.no_contract:
  en: The old supply ends, and ours in the grid of {{.partner}} does not follow on; tell the customer.
  de: Die bisherige Belieferung endet, und unsere im Netz von {{.partner}} schließt nicht an; informieren Sie den Kunden.
word.next.not_undone:
  en: In spite of the Widerruf, a supply stays in force with {{.partner}}; the warnings say what is left to do.
  de: Trotz des Widerrufs bleibt bei {{.partner}} eine Belieferung bestehen; die Hinweise sagen, was zu tun bleibt.
word.next.disputed:
  en: '{{.partner}} has disputed our list; look at the correction.'
  de: '{{.partner}} hat unsere Liste korrigiert; prüfen Sie die Korrektur.'
word.next.reading_missing:
  en: The Vorgang with {{.partner}} is confirmed, but its reading has not come; ask for it.
  de: Der Vorgang mit {{.partner}} ist bestätigt, aber der Zählerstand dazu fehlt; fordern Sie ihn an.
word.next.ersatzversorgung_ending:
  en: The three months run out. Unless a contract or the Grundversorgung follows, send {{.partner}} an Abmeldung; otherwise dismiss this.
  de: Die drei Monate laufen aus. Folgt weder ein Vertrag noch die Grundversorgung, melden Sie bei {{.partner}} ab; sonst legen Sie den Vorgang ab.
word.next.to_clarify:
  en: Gas has no message for this complaint. Send {{.partner}} the letter below, and then dismiss this; new values end the Vorgang.
  de: Für diese Reklamation gibt es keine Nachricht. Senden Sie {{.partner}} das Anschreiben und legen Sie den Vorgang ab; neue Werte beenden ihn.
word.next.values_held:
  en: The values from {{.partner}} contradict the register and do not count; release or discard them.
  de: Die Werte von {{.partner}} widersprechen dem Register und gelten nicht; geben Sie sie frei oder verwerfen Sie sie.
word.next.odd_date:
  en: The Vorgang with {{.partner}} names a date outside the years 1900 to 2199; find out what is meant.
  de: Der Vorgang mit {{.partner}} nennt ein Datum außerhalb der Jahre 1900 bis 2199; klären Sie, was gemeint ist.
word.next.delivery_due:
  en: '{{.partner}} has ordered a list that is due now; hand in its rows.'
  de: '{{.partner}} hat eine Liste bestellt, die jetzt fällig ist; liefern Sie ihre Zeilen.'
word.next.delivery_missed:
  en: An ordered list was not delivered; take it up with {{.partner}}.
  de: Eine bestellte Liste wurde nicht geliefert; klären Sie das mit {{.partner}}.

# What to do about a file that has this attention
word.file_advice.refused:
  en: Its sender must correct it. If our configuration was the cause, reprocess it.
  de: Der Absender muss sie korrigieren. Lag es an unserer Konfiguration, verarbeiten Sie sie erneut.
word.file_advice.unreadable:
  en: No CONTRL was possible; please tell its sender.
  de: Eine CONTRL war nicht möglich; bitte informieren Sie den Absender.
word.file_advice.undeliverable:
  en: Find the cause at the gateway, then resend it.
  de: Klären Sie die Ursache am Gateway und stellen Sie sie erneut zu.
word.file_advice.no_contrl:
  en: Ask the partner whether it arrived; if not, resend it.
  de: Fragen Sie den Partner, ob sie ankam; wenn nicht, stellen Sie sie erneut zu.
word.file_advice.no_process:
  en: It is acknowledged and stored; deal with it by hand, then dismiss it.
  de: Sie ist quittiert und gespeichert; bearbeiten Sie sie von Hand und legen Sie sie ab.
word.file_advice.conflict:
  en: Export these locations from the old system, and load them here.
  de: Exportieren Sie die betroffenen Lokationen aus dem Altsystem, und laden Sie sie hier.
word.file_advice.failed:
  en: Reprocess it once the cause is mended.
  de: Verarbeiten Sie sie erneut, sobald die Ursache behoben ist.
