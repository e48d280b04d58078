invoice.more_faults:
  en:
    one: and one more fault
    other: and {{.count}} more faults
  de:
    one: und ein weiterer Fehler
    other: und {{.count.Number}} weitere Fehler
invoice.is_storno:
  en: a Storno has no positions
  de: eine Stornorechnung hat keine Positionen
invoice.dated_after_arrival:
  en: the invoice is dated {{.date}}, after its arrival
  de: die Rechnung trägt das Datum {{.date.Date}}, das nach ihrem Eingang liegt
invoice.other_tax_number:
  en: the issuer's tax number is not the one in its PARTIN
  de: die Steuernummer des Rechnungsstellers ist nicht die aus seiner PARTIN
invoice.odd_tax_rate:
  en: "{{.rate}} % was no rate of VAT on gas in this period"
  de: "{{.rate.Number}} % war in diesem Zeitraum kein Umsatzsteuersatz für Gas"
invoice.adds_up:
  en: "{{.net}} EUR net and {{.tax}} EUR tax, less {{.deducted}} EUR, give {{.due}} EUR"
  de: "{{.net.Number}} EUR netto und {{.tax.Number}} EUR Steuer, abzüglich {{.deducted.Number}} EUR, ergeben {{.due.Number}} EUR"
invoice.instalments_unknown:
  en:
    one: one instalment that it sets off is not on record, and was not compared
    other: "{{.count}} instalments that it sets off are not on record, and were not compared"
  de:
    one: ein verrechneter Abschlag liegt nicht vor und wurde nicht verglichen
    other: "{{.count}} verrechnete Abschläge liegen nicht vor und wurden nicht verglichen"
invoice.figure_wrong:
  en: "{{.what}} is {{.stated}} EUR, but its figures give {{.right}} EUR"
  de: "{{.what}} beträgt {{.stated.Number}} EUR, die Rechenwerte ergeben aber {{.right.Number}} EUR"
invoice.position:
  en: position {{.position}}
  de: Position {{.position}}
invoice.discount_of_position:
  en: the Gemeinderabatt of position {{.position}}
  de: der Gemeinderabatt der Position {{.position}}
invoice.discount:
  en: the Gemeinderabatt
  de: der Gemeinderabatt
invoice.base_at:
  en: the net amount at {{.rate}} %
  de: der Nettobetrag zu {{.rate.Number}} %
invoice.tax_at:
  en: the tax at {{.rate}} %
  de: die Steuer zu {{.rate.Number}} %
invoice.net:
  en: the net amount
  de: der Nettobetrag
invoice.tax:
  en: the tax
  de: die Steuer
invoice.gross:
  en: the gross total
  de: der Rechnungsbetrag
invoice.amount_due:
  en: the amount due
  de: der fällige Betrag
invoice.duration_too_long:
  en:
    one: position {{.position}} bills more time than the one day of its period
    other: position {{.position}} bills more time than the {{.count}} days of its period
  de:
    one: Position {{.position}} berechnet mehr Zeit als den einen Tag ihres Zeitraums
    other: Position {{.position}} berechnet mehr Zeit als die {{.count}} Tage ihres Zeitraums
invoice.prepaid_differs:
  en: the prepaid amounts add up to {{.listed}} EUR, but those by tax rate to {{.byRate}} EUR
  de: die Vorauszahlungen ergeben {{.listed.Number}} EUR, die je Steuersatz aber {{.byRate.Number}} EUR
invoice.instalment_twice:
  en: the instalment {{.number}} is set off twice
  de: der Abschlag {{.number}} wird zweimal verrechnet
invoice.instalment_void:
  en: the instalment {{.number}} is set off, but is {{.status}}
  de: der Abschlag {{.number}} wird verrechnet, hat aber den Status {{.status.Phrase}}
invoice.instalment_set_off:
  en: the invoice {{.other}} has set off the instalment {{.number}}
  de: die Rechnung {{.other}} hat den Abschlag {{.number}} verrechnet
invoice.instalment_differs:
  en: the instalment {{.number}} is set off with {{.stated}} EUR, but was {{.right}} EUR
  de: der Abschlag {{.number}} wird mit {{.stated.Number}} EUR verrechnet, betrug aber {{.right.Number}} EUR
invoice.instalments_left_out:
  en: "{{.amount}} EUR of the approved instalments {{.numbers.And}} are not set off"
  de: "{{.amount.Number}} EUR der freigegebenen Abschläge {{.numbers.And}} werden nicht verrechnet"
invoice.no_location:
  en: it bills booked capacity or a whole grid, which are not on record
  de: sie berechnet gebuchte Kapazitäten oder ein ganzes Netz, die nicht erfasst sind
invoice.location_unknown:
  en: nothing is known of the location's supply
  de: über die Belieferung der Lokation ist nichts bekannt
invoice.never_ours:
  en: the register does not have the location
  de: die Lokation steht nicht im Register
invoice.not_supplied:
  en:
    one: we did not supply the location from {{.from}} to {{.to}}, one day
    other: we did not supply the location from {{.from}} to {{.to}}, {{.count}} days
  de:
    one: wir haben die Lokation von {{.from.Date}} bis {{.to.Date}} nicht beliefert, einen Tag
    other: wir haben die Lokation von {{.from.Date}} bis {{.to.Date}} nicht beliefert, {{.count}} Tage
invoice.other_grid:
  en: the grid operator from {{.from}} to {{.to}} was {{.operator}}
  de: Netzbetreiber war von {{.from.Date}} bis {{.to.Date}} {{.operator}}
invoice.supply_partly_unknown:
  en: the supply is not known for all of the period
  de: die Belieferung ist nicht für den ganzen Zeitraum bekannt
invoice.grid_unknown:
  en: we supplied the location, but its grid operator is not known for all of the period
  de: wir haben die Lokation beliefert, aber ihr Netzbetreiber ist nicht für den ganzen Zeitraum bekannt
invoice.supplied:
  en: we supplied the location from {{.from}} to {{.to}}, in the issuer's grid
  de: wir haben die Lokation von {{.from.Date}} bis {{.to.Date}} im Netz des Rechnungsstellers beliefert
invoice.names_no_order:
  en: the invoice names no order
  de: die Rechnung nennt keinen Auftrag
invoice.order_unknown:
  en: the order {{.number}} is not on record
  de: der Auftrag {{.number}} liegt nicht vor
invoice.not_ordered:
  en: we have sent the issuer no order {{.number}} for this location that it accepted
  de: wir haben dem Rechnungssteller für diese Lokation keinen Auftrag {{.number}} gesendet, den er angenommen hat
invoice.ordered:
  en: we have sent the order {{.number}}
  de: wir haben den Auftrag {{.number}} gesendet
invoice.payment_unknown:
  en: only the accounts show whether {{.number}} was paid late
  de: ob {{.number}} zu spät bezahlt wurde, zeigt nur die Buchhaltung
invoice.original_unknown:
  en: the invoice {{.number}} is not on record
  de: die Rechnung {{.number}} liegt nicht vor
invoice.number_used:
  en: the issuer has used this number before, on {{.date}} for {{.amount}} EUR
  de: der Rechnungssteller hat diese Nummer schon am {{.date.Date}} für {{.amount.Number}} EUR verwendet
invoice.same_as:
  en: the invoice {{.number}} bills the same {{.amount}} EUR for this location and period
  de: die Rechnung {{.number}} berechnet dieselben {{.amount.Number}} EUR für diese Lokation und diesen Zeitraum
invoice.no_duplicate:
  en: no other invoice has this number or this content
  de: keine andere Rechnung hat diese Nummer oder diesen Inhalt
invoice.order_billed:
  en: the invoice {{.number}} has billed this already
  de: die Rechnung {{.number}} hat dies schon berechnet
invoice.overlaps:
  en: the invoice {{.number}} stands, and covers {{.from}} to {{.to}} too
  de: die Rechnung {{.number}} besteht und umfasst ebenfalls {{.from.Date}} bis {{.to.Date}}
invoice.no_overlap:
  en: no invoice that stands bills this too
  de: keine bestehende Rechnung berechnet dies ebenfalls
invoice.storno_other_type:
  en: the Storno has another type or location than the invoice {{.number}}
  de: das Storno hat einen anderen Typ oder eine andere Lokation als die Rechnung {{.number}}
invoice.storno_other_period:
  en: the Storno has another period than its invoice, which runs from {{.from}} to {{.to}}
  de: das Storno hat einen anderen Zeitraum als seine Rechnung, die von {{.from.Date}} bis {{.to.Date}} läuft
invoice.storno_other_amount:
  en: "{{.what}} is {{.stated}} EUR, but must be {{.right}} EUR to cancel the invoice"
  de: "{{.what}} beträgt {{.stated.Number}} EUR, müsste zum Stornieren aber {{.right.Number}} EUR betragen"
invoice.mirrors:
  en: it has the sums of the invoice {{.number}} for {{.amount}} EUR, with the opposite sign
  de: es hat die Summen der Rechnung {{.number}} über {{.amount.Number}} EUR mit umgekehrtem Vorzeichen
invoice.cancelled_before:
  en: the invoice {{.number}} has been cancelled before
  de: die Rechnung {{.number}} wurde schon storniert
invoice.cancels_no_instalment:
  en: it cancels no instalment
  de: es storniert keinen Abschlag
invoice.not_set_off:
  en: no approved invoice has set off the instalment
  de: keine freigegebene Rechnung hat den Abschlag verrechnet
invoice.bills_no_quantity:
  en: the invoice bills no measured quantity
  de: die Rechnung berechnet keine gemessene Menge
invoice.no_values:
  en: no values in force cover exactly {{.from}} to {{.to}}
  de: keine gültigen Werte decken genau {{.from.Date}} bis {{.to.Date}} ab
invoice.energy_differs:
  en: the article {{.article}} bills {{.billed}} kWh, but the values in force give {{.measured}} kWh
  de: der Artikel {{.article}} berechnet {{.billed.Number}} kWh, die gültigen Werte ergeben aber {{.measured.Number}} kWh
invoice.energy_agrees:
  en: "{{.billed}} kWh are billed, and the values in force give {{.measured}} kWh"
  de: berechnet sind {{.billed.Number}} kWh, die gültigen Werte ergeben {{.measured.Number}} kWh
invoice.load_differs:
  en: "{{.billed}} kW are billed, but the highest hour of the year has {{.measured}} kW"
  de: berechnet sind {{.billed.Number}} kW, die höchste Stunde des Jahres hat aber {{.measured.Number}} kW
invoice.load_agrees:
  en: "{{.billed}} kW are billed, and the highest hour of the year has {{.measured}} kW"
  de: berechnet sind {{.billed.Number}} kW, die höchste Stunde des Jahres hat {{.measured.Number}} kW
invoice.no_balanced_quantity:
  en: no balanced quantity is in force for the period
  de: für den Zeitraum gibt es keine gültige bilanzierte Menge
invoice.balance:
  en: the Mindermenge is billed as {{.billed}} kWh, and {{.measured}} kWh measured less {{.balanced}} kWh balanced give {{.right}} kWh
  de: als Mindermenge sind {{.billed.Number}} kWh berechnet, und gemessene {{.measured.Number}} kWh abzüglich bilanzierter {{.balanced.Number}} kWh ergeben {{.right.Number}} kWh
invoice.instalment_has_no_price:
  en: an instalment has no prices
  de: ein Abschlag hat keine Preise
invoice.no_price_sheet:
  en: no price sheet of the issuer has these articles
  de: kein Preisblatt des Rechnungsstellers enthält diese Artikel
invoice.no_price:
  en: the price sheet has no price for all of position {{.position}}, article {{.article}}
  de: das Preisblatt hat nicht für die ganze Position {{.position}}, Artikel {{.article}}, einen Preis
invoice.price_differs:
  en: position {{.position}} bills the article {{.article}} at {{.stated}} EUR, but the price sheet has {{.right}} EUR
  de: Position {{.position}} berechnet den Artikel {{.article}} mit {{.stated.Number}} EUR, das Preisblatt nennt aber {{.right.Number}} EUR
invoice.prices_agree:
  en:
    one: the position has the price of the sheet
    other: all {{.count}} positions have the prices of the sheet
  de:
    one: die Position hat den Preis des Preisblatts
    other: alle {{.count}} Positionen haben die Preise des Preisblatts
invoice.billed_several_times:
  en: the article {{.article}} is billed {{.times}} times for the same days
  de: der Artikel {{.article}} wird für dieselben Tage {{.times.Number}}-mal berechnet
invoice.not_over:
  en: its period has not ended when it arrives
  de: ihr Zeitraum ist bei ihrem Eingang noch nicht vorbei
invoice.odd_article:
  en: position {{.position}} has no article number of the BDEW
  de: Position {{.position}} hat keine Artikelnummer des BDEW
invoice.instalment_elsewhere:
  en: the instalment {{.number}} is that of another location
  de: der Abschlag {{.number}} gehört zu einer anderen Lokation
invoice.term_differs:
  en: position {{.position}} bills the article {{.article}} for another span of time than the price sheet, which makes it {{.stated}} EUR instead of {{.right}} EUR
  de: Position {{.position}} berechnet den Artikel {{.article}} mit einer anderen Zeitbasis als das Preisblatt; das ergibt {{.stated.Number}} EUR statt {{.right.Number}} EUR
