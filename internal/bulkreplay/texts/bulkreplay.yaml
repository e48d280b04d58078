bulk_replay.filter_or_list:
  en: give either a filter or vorgaenge
  de: geben Sie entweder einen Filter oder einzelne Vorgänge an
bulk_replay.too_many_named:
  en: may name at most {{.most}}
  de: darf höchstens {{.most.Number}} Vorgänge nennen
bulk_replay.no_such_vorgang:
  en: there is no Vorgang {{.vorgangId}}
  de: den Vorgang {{.vorgangId}} gibt es nicht
bulk_replay.no_such_process:
  en: is not in the catalogue
  de: ist kein bekannter Prozess
bulk_replay.too_many_selected:
  en: selects more than {{.most}} Vorgänge; narrow it
  de: trifft mehr als {{.most.Number}} Vorgänge; grenzen Sie die Auswahl ein
bulk_replay.key_reused:
  en: was used for another request, which started the bulk replay {{.bulkReplayId}}
  de: wurde für eine andere Anfrage verwendet, die die Sammelkorrektur {{.bulkReplayId}} gestartet hat
bulk_replay.none_selected:
  en: selects no Vorgang
  de: trifft keinen Vorgang
bulk_replay.failed:
  en: it could not be replayed through a fault of ours; the server's log has the cause
  de: das erneute Senden ist an einem internen Fehler gescheitert; die Ursache steht im Protokoll
bulk_replay.field_of_one_case:
  en: cannot be changed for many at once, since it belongs to a single case; correct each Vorgang by itself
  de: gehört zu einem einzelnen Fall und lässt sich nicht für viele zugleich ändern; korrigieren Sie jeden Vorgang einzeln
bulk_replay.storno_under_way:
  en: a Storno of it is under way
  de: dazu läuft ein Storno
bulk_replay.dismissed:
  en: it was dismissed by {{.actor}}
  de: der Vorgang wurde von {{.actor}} als erledigt abgelegt
