file.unaddressable:
  en: UNB is too broken to address a CONTRL; tell the sender by other means
  de: der Dateikopf (UNB) ist zu fehlerhaft, um eine CONTRL zu adressieren; informieren Sie den Absender auf anderem Weg
file.reference_reused:
  en: it has other content than the first file under its reference; the sender must use a new reference
  de: sie hat einen anderen Inhalt als die erste Datei mit dieser Referenz; der Absender muss eine neue Referenz verwenden
file.syntax_error:
  en: 'syntax error {{.code}}: {{.meaning}}'
  de: 'Syntaxfehler {{.code}}: {{.meaning.Phrase}}'
file.refused_by_partner:
  en: the partner refused it with {{.answer}}
  de: der Partner hat sie mit {{.answer}} abgewiesen
message.acknowledged:
  en: the partner accepted {{.pid}} by {{.by}}
  de: der Partner hat den Empfang unserer Nachricht ({{.pid}}) per {{.by}} quittiert
message.refused_by_partner:
  en: the partner refused {{.pid}} with {{.answer}}
  de: der Partner hat unsere Nachricht ({{.pid}}) mit {{.answer}} abgewiesen
message.sent:
  en: sent {{.pid}}{{/* .title */}}
  de: '{{.title.Phrase}} ({{.pid}}) gesendet'
delivery.given_up:
  en: the file is not tried again, so that later ones go on; the partner may have it
  de: die Datei wird nicht erneut versucht, damit spätere weitergehen; der Partner kann sie dennoch haben
delivery.keeps_failing:
  en: delivery keeps failing, and is being retried
  de: die Zustellung schlägt immer wieder fehl und wird weiter versucht
file.vorgang_failed:
  en: a Vorgang in it could not be processed through a fault of ours; see the log
  de: ein Vorgang darin ließ sich wegen eines internen Fehlers nicht verarbeiten; die Ursache steht im Protokoll
file.no_process:
  en: it holds a message for which we have no process, no rule book or no sent file
  de: sie enthält eine Nachricht, zu der wir keinen Prozess, kein Regelwerk oder keine gesendete Datei haben
message.other_roles:
  en: "the use case is meant for {{.direction}}, but this message goes {{.from}} → {{.to}}; this is only a warning, because our directions are older than the tables"
  de: "der Anwendungsfall ist für {{.direction}} vorgesehen, diese Nachricht geht aber {{.from}} → {{.to}}; das ist nur eine Warnung, weil unsere Richtungsangaben älter sind als die Tabellen"
file.message_refused:
  en: we refused a message in it by APERAK
  de: wir haben eine Nachricht darin per APERAK abgewiesen
file.party_forbidden:
  en: the file is addressed to a party for which you may not hand in files
  de: die Datei ist an eine Partei gerichtet, für die Sie keine Dateien einreichen dürfen
file.content_forbidden:
  en: the file names no own party as its receiver, so its content needs a token for all that it may have been meant for
  de: die Datei nennt keine eigene Partei als Empfänger; ihr Inhalt erfordert daher die Berechtigung für alle Parteien, denen sie gelten könnte
message.write_failed:
  en: it could not be written through a fault of ours; see the log
  de: die Nachricht ließ sich wegen eines internen Fehlers nicht erstellen; die Ursache steht im Protokoll
message.no_longer_valid:
  en: our {{.pid}} was not sent, since it is no longer valid
  de: unsere Nachricht ({{.pid}}) wurde nicht gesendet, da sie nicht mehr gültig ist
file.no_contrl:
  en: no CONTRL came by {{.dueAt.Due}}; ask the partner whether the file arrived
  de: bis {{.dueAt.Due}} kam keine CONTRL; fragen Sie den Partner, ob die Datei angekommen ist
