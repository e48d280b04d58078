# Both orders
sperren.unknown_marktlokation:
  en: the register does not have the Marktlokation
  de: das Register kennt diese Marktlokation nicht
sperren.sender_does_not_supply:
  en: the sender does not supply the Marktlokation
  de: der Absender beliefert die Marktlokation nicht
sperren.result_not_text:
  en: must be text
  de: muss ein Text sein

# The disconnection
sperrung.disconnected_already:
  en: the Marktlokation is disconnected already
  de: die Marktlokation ist bereits gesperrt
sperrung.ordered_already:
  en: a disconnection has been ordered for that time
  de: für diese Zeit ist bereits eine Sperrung beauftragt
sperrung.not_supplied_throughout:
  en: the sender does not supply throughout the time for carrying it out
  de: der Absender liefert nicht während des ganzen Ausführungszeitraums
sperrung.several_messlokationen:
  en: the Marktlokation has several Messlokationen
  de: die Marktlokation hat mehrere Messlokationen
sperrung.billed_by_power:
  en: the Marktlokation is not billed by base and energy price
  de: die Marktlokation wird nicht nach Grund- und Arbeitspreis abgerechnet
sperrung.new_supply:
  en: a new supply of the sender has begun by then
  de: bis dahin hat eine neue Belieferung des Absenders begonnen
sperrung.too_late:
  en: the order came too late for this date
  de: der Auftrag kam für diesen Termin zu spät
sperrung.obstacles_unknown:
  en: the register does not know of obstacles (A05), or of other locations that would be cut off (A04)
  de: aus dem Register geht nicht hervor, ob es ein Hindernis gibt (A05) oder weitere Lokationen mit gesperrt würden (A04)
sperrung.succeeded:
  en: disconnected
  de: gesperrt
sperrung.failed:
  en: 'not disconnected: {{.code.Explained .meaning}}'
  de: 'nicht gesperrt: {{.code.Explained .meaning}}'
sperrung.instead_of_storno:
  en: send an entsperrauftrag once the Marktlokation is disconnected
  de: senden Sie einen Entsperrauftrag, sobald die Marktlokation gesperrt ist
sperrung.instead_tell_meter_operator:
  en: tell the meter operator directly, then resolve the Vorgang
  de: informieren Sie den Messstellenbetreiber direkt und schließen Sie den Vorgang dann von Hand ab
sperrung.instead_report_reconnection:
  en: report a reconnection by entsperrergebnis
  de: melden Sie eine Entsperrung als Ergebnis des Entsperrauftrags

# The reconnection
entsperrung.not_disconnected:
  en: the Marktlokation is not disconnected
  de: die Marktlokation ist nicht gesperrt
entsperrung.ordered_already:
  en: a reconnection has been ordered already
  de: eine Entsperrung ist bereits beauftragt
entsperrung.cause_unknown:
  en: no Vorgang says that it was disconnected on a supplier's order (else A05)
  de: kein Vorgang belegt, dass ein Lieferant die Sperrung beauftragt hat; hat das keiner, lehnen Sie mit A05 (nicht im Auftrag eines Lieferanten gesperrt) ab
entsperrung.obstacles_unknown:
  en: the register does not know of technical obstacles
  de: technische Hindernisse gehen aus dem Register nicht hervor
entsperrung.succeeded:
  en: reconnected
  de: entsperrt
entsperrung.failed:
  en: 'not reconnected: {{.code.Explained .meaning}}'
  de: 'nicht entsperrt: {{.code.Explained .meaning}}'
entsperrung.instead_of_storno:
  en: send a new sperrauftrag once the Marktlokation is reconnected
  de: senden Sie einen neuen Sperrauftrag, sobald die Marktlokation entsperrt ist
entsperrung.instead_order_anew:
  en: a new disconnection needs a new sperrauftrag
  de: eine neue Sperrung braucht einen neuen Sperrauftrag
