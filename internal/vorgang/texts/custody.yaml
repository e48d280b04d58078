file.restricted:
  en: this file holds the data of a person who was erased, and is only kept because the law demands it
  de: diese Datei enthält Daten einer gelöschten Person und wird nur noch aufbewahrt, weil das Gesetz es verlangt
file.has_lost_messages:
  en: data from this file has been erased or has passed its period, and reading it again would bring that back
  de: Daten aus dieser Datei wurden gelöscht, und ein neues Einlesen brächte sie zurück
