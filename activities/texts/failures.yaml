file.read_failed:
  en: it could not be read through a fault of ours; see the log
  de: sie ließ sich wegen eines internen Fehlers nicht lesen; die Ursache steht im Protokoll
delivery.not_noted:
  en: the gateway has it, but a fault of ours keeps us from noting that; see the log
  de: das Gateway hat sie, aber wegen eines internen Fehlers lässt sich das nicht vermerken; die Ursache steht im Protokoll
delivery.barred:
  en: the configuration no longer allows the transport that is stored for this partner; give it another
  de: die Konfiguration erlaubt den gespeicherten Übertragungsweg dieses Partners nicht mehr; geben Sie ihm einen anderen
delivery.no_old_system:
  en: the file is for the old system, which the configuration no longer names
  de: die Datei ist für das Altsystem bestimmt, das die Konfiguration nicht mehr nennt
