list.unknown_order:
  en: names no order that we know
  de: nennt keine Bestellung, die wir kennen
subscription.none_to_end:
  en: we know of no subscription that this would end
  de: wir kennen kein Abonnement, das damit enden würde
subscription.due:
  en: the list for {{.month}} is due by {{.dueAt.Due}}
  de: die Liste für {{.month.Date}} ist bis {{.dueAt.Due}} fällig
subscription.rows_needed:
  en: the rows for {{.month}} must be handed in by {{.dueAt.Due}}
  de: die Zeilen für {{.month.Date}} müssen bis {{.dueAt.Due}} eingereicht werden
subscription.delivered:
  en: the list for {{.month}} is there
  de: die Liste für {{.month.Date}} liegt vor
subscription.missed:
  en: no list for {{.month}} by {{.dueAt.Due}}
  de: bis {{.dueAt.Due}} lag keine Liste für {{.month.Date}} vor
aggregation.too_late:
  en: the order came too late for its date
  de: die Bestellung kam für ihren Termin zu spät
aggregation.not_first_of_month:
  en: the date is not 00:00 on the first of a month
  de: der Termin ist kein Monatserster, 00:00 Uhr
storno.instead_of_order:
  en: an order cannot be cancelled; end a subscription by an order with abonnement Z02
  de: beenden Sie ein Abonnement durch eine Bestellung mit Z02 (Ende des Abonnements), denn eine Bestellung lässt sich nicht stornieren
