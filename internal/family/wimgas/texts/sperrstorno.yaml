sperrstorno.instead_order_anew:
  en: send a new order
  de: senden Sie einen neuen Auftrag
sperrstorno.work_is_done:
  en: the result of the order has been reported, so a Storno is too late; {{.instead}}
  de: das Ergebnis des Auftrags ist gemeldet, eine Stornierung kommt also zu spät; {{.instead}}
sperrstorno.wrong_category:
  en: must be {{.category}}, as in the order
  de: muss wie im Auftrag {{.category}} sein
sperrstorno.no_such_order:
  en: the number is not that of a Sperrauftrag or Entsperrauftrag that we have taken in
  de: die Nummer gehört zu keinem Sperr- oder Entsperrauftrag, den wir angenommen haben
sperrstorno.order_rejected:
  en: the order has been rejected
  de: der Auftrag wurde abgelehnt
sperrstorno.result_reported:
  en: the result of the order has been reported
  de: das Ergebnis des Auftrags ist gemeldet
sperrstorno.other_kind:
  en: the Storno speaks of another kind of order than the one that it names
  de: die Stornierung nennt eine andere Auftragsart als der Auftrag, auf den sie verweist
sperrstorno.may_be_done:
  en: the day of the work has come; confirm with {{.yes}} if it can still be stopped, and else reject with {{.no}}
  de: der Tag der Ausführung ist erreicht; bestätigen Sie mit {{.yes}}, wenn sie sich noch aufhalten lässt, und lehnen Sie sonst mit {{.no}} ab
sperrstorno.cannot_confirm:
  en: the result of the order has been reported, so reject the Storno with {{.code}}
  de: das Ergebnis des Auftrags ist gemeldet; lehnen Sie die Stornierung daher mit {{.code}} ab
sperrstorno.code_of_other_kind:
  en: must be {{.codes.Or}} for this kind of order
  de: muss bei dieser Auftragsart {{.codes.Or}} sein
sperrstorno.done_nevertheless:
  en: the work has been reported as done although the order is cancelled; the register follows the report
  de: die Ausführung ist gemeldet, obwohl der Auftrag storniert ist; das Register folgt der Meldung
sperrstorno.not_forwarded:
  en: the Storno could not be forwarded to the meter operator {{.partner}}; cancel the message to it on its own page
  de: die Stornierung ließ sich nicht an den Messstellenbetreiber {{.partner}} weiterleiten; stornieren Sie die Nachricht an ihn auf deren Seite
