readiness.shutting_down:
  en: the server is shutting down
  de: der Server wird beendet
readiness.worker_waits:
  en: 'the worker has not started: it waits for Temporal'
  de: 'die Verarbeitung läuft noch nicht: sie wartet auf Temporal'
readiness.database_unfit:
  en: '{{.cause}}'
  de: 'diese Version kann mit der Datenbank nicht arbeiten: {{.cause}}'
readiness.no_database:
  en: the database cannot be reached
  de: die Datenbank ist nicht erreichbar
readiness.no_temporal:
  en: the Temporal server cannot be reached, or refuses us
  de: der Temporal-Server ist nicht erreichbar oder weist uns ab
