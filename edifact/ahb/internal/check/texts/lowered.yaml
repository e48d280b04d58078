# Why a finding is only a warning
lowered.finding:
  en: "{{.finding}}; this is only a warning, {{.reason}}"
  de: "{{.finding}}; das ist nur eine Warnung, {{.reason}}"
lowered.by_configuration:
  en: because the configuration lowers this rule (rules.warnOnly)
  de: weil die Konfiguration diese Regel herabstuft (rules.warnOnly)
lowered.by_weak_data:
  en: "because the rule rests on weak data: {{.cause}}"
  de: "weil die Regel auf unsicheren Daten beruht: {{.cause}}"

weak.changed:
  en: it is new or changed in this edition, whose corrigendum is missing in part
  de: Sie ist in dieser Version neu oder geändert, und deren Fehlerkorrektur fehlt zum Teil
weak.inferred_sparte:
  en: the partner is not known, so its Sparte is inferred from its MP-ID
  de: Der Marktpartner ist nicht bekannt, seine Sparte ist daher aus der MP-ID geschlossen
weak.restored:
  en: the source lost this line, so it is taken from the edition before
  de: Der Quelle fehlt diese Zeile, sie stammt daher aus der Version davor
weak.rebuilt:
  en: the source lost this line, so it follows the pattern of other tables
  de: Der Quelle fehlt diese Zeile, sie folgt daher dem Muster anderer Anwendungsfälle
weak.analogy:
  en: it follows a corrigendum that is only known in excerpts or from another edition
  de: Sie folgt einer Fehlerkorrektur, die nur in Auszügen oder aus einer anderen Version bekannt ist
weak.outdated:
  en: a corrigendum that is missing here has probably changed it
  de: Eine Fehlerkorrektur, die hier fehlt, hat sie vermutlich geändert
weak.damaged:
  en: the source's line looks damaged, and other sources differ
  de: Die Zeile der Quelle scheint fehlerhaft, und andere Quellen weichen ab
weak.added:
  en: the MIG of this edition is missing, so the place, repetitions and formats of new segments are guessed
  de: Die Nachrichtenbeschreibung dieser Version fehlt, Ort, Wiederholungen und Formate neuer Segmente sind daher geschätzt
weak.dropped:
  en: the MIG of this edition is missing, and the one before had such a segment
  de: Die Nachrichtenbeschreibung dieser Version fehlt, und die davor kannte ein solches Segment
weak.package:
  en: the content of package {{.number}} is inferred
  de: Der Inhalt des Pakets {{.number}} ist nur erschlossen
weak.code_list:
  en: the code list of condition {{.number}} is incomplete
  de: Die Codeliste zur Bedingung {{.number}} ist unvollständig
weak.condition:
  en: the source of condition {{.number}} is damaged or incomplete
  de: Die Quelle der Bedingung {{.number}} ist fehlerhaft oder unvollständig
weak.answer_list:
  en: the list {{.list}} may be incomplete
  de: Die Codeliste {{.list}} ist möglicherweise unvollständig
