replay.of:
  en: replay of {{.vorgangsnummer}}
  de: neuer Versuch zum Vorgang {{.vorgangsnummer}}
replay.replayed_as:
  en: replayed as {{.vorgangsnummer}}
  de: der neue Versuch hat die Vorgangsnummer {{.vorgangsnummer}}
replay.only_sender:
  en: only the sender can replay a request
  de: nur der Absender kann eine Anfrage erneut senden
replay.already:
  en: the Vorgang was replayed already, as {{.vorgangId}}
  de: der Vorgang wurde bereits erneut gesendet{{/* .vorgangId */}}
replay.leg_of_other:
  en: this is a leg, which is replayed with its parent only, and Vorgang {{.vorgangId}} is {{.status}}
  de: ein Teilvorgang wird nur mit dem übergeordneten Vorgang erneut gesendet, und Vorgang {{.vorgangId}} hat den Status „{{.status.Phrase}}“
replay.revoked:
  en: the customer has revoked this contract; start a new Vorgang for a new one
  de: der Kunde hat diesen Vertrag widerrufen; starten Sie für einen neuen Vertrag einen neuen Vorgang
replay.wrong_status:
  en: the Vorgang is {{.status}}; only a rejected, refused or cancelled one can be replayed
  de: der Vorgang hat den Status „{{.status.Phrase}}“; nur ein abgelehnter, abgewiesener oder stornierter lässt sich erneut senden
replay.still_held:
  en: is that of the earlier attempt; to send a replay at once, give it one that has passed
  de: stammt vom früheren Versuch; um sofort zu senden, geben Sie einen vergangenen Zeitpunkt an
file.reprocessed:
  en: 'taken in again{{if .reason.Given}}: {{.reason}}{{end}}'
  de: 'erneut verarbeitet{{if .reason.Given}}: {{.reason}}{{end}}'
file.resent:
  en: 'sent again{{if .reason.Given}}: {{.reason}}{{end}}'
  de: 'erneut zugestellt{{if .reason.Given}}: {{.reason}}{{end}}'
file.skipped:
  en: 'skipped{{if .reason.Given}}: {{.reason}}{{end}}'
  de: 'übersprungen{{if .reason.Given}}: {{.reason}}{{end}}'
file.is_outgoing:
  en: this is a file that we sent; resend sends it again
  de: diese Datei haben wir gesendet; sie lässt sich nur erneut zustellen
file.being_read:
  en: the file is being read
  de: die Datei wird gerade gelesen
file.all_processed:
  en: all of this file was processed
  de: diese Datei wurde vollständig verarbeitet
file.is_repeat:
  en: this is a repeat of the file {{.interchangeId}}; reprocess that one
  de: das ist eine Wiederholung der Datei {{.interchangeId}}; verarbeiten Sie jene erneut
file.is_incoming:
  en: this is a file that we received; reprocess takes it in again
  de: diese Datei haben wir empfangen; sie lässt sich nur erneut verarbeiten
file.reference_used_up:
  en: the partner refused this file, and its reference is used up; replay its Vorgänge
  de: der Partner hat diese Datei abgewiesen, und ihre Referenz ist verbraucht; senden Sie ihre Vorgänge erneut
file.reading_stopped:
  en: a person has stopped its reading; reprocess it to take in the rest
  de: das Einlesen wurde von Hand abgebrochen; verarbeiten Sie die Datei erneut, um den Rest zu übernehmen
file.cannot_be_skipped:
  en: only a file that is being read or waits for its gateway can be skipped
  de: nur eine Datei, die gerade gelesen wird oder auf ihr Gateway wartet, lässt sich überspringen
file.nothing_to_dismiss:
  en: nothing about this file waits to be dismissed
  de: an dieser Datei ist nichts abzulegen
reason.required:
  en: 'is required: say what was agreed, and with whom'
  de: 'ist erforderlich: nennen Sie, was mit wem vereinbart wurde'
reason.too_long:
  en: must be text of at most {{.most}} characters
  de: muss ein Text mit höchstens {{.most.Number}} Zeichen sein
attention.dismissed:
  en: 'dismissed{{if .reason.Given}}: {{.reason}}{{end}}'
  de: 'abgelegt{{if .reason.Given}}: {{.reason}}{{end}}'
resolve.wrong_status:
  en: must be one of [{{.statuses.Join " "}}]
  de: muss {{.statuses.Phrase.Or}} sein
resolve.request_sealed:
  en: its request is sealed in the file {{.reference}}, which may still reach the partner
  de: die Anfrage liegt versandbereit in der Datei {{.reference}}, die den Partner noch erreichen kann
resolve.resolved:
  en: 'resolved: {{.reason}}'
  de: 'von Hand abgeschlossen: {{.reason}}'
vorgang.nothing_to_dismiss:
  en: nothing about this Vorgang waits to be dismissed
  de: an diesem Vorgang ist nichts abzulegen
action.changed_meanwhile:
  en: this has changed since it was shown
  de: das hat sich geändert, seit es angezeigt wurde
webhook.no_such_event:
  en: must be 0 or the ID of an event
  de: muss 0 oder die ID eines Ereignisses sein
webhook.resumes:
  en: resumes after event {{.after}}
  de: wird nach dem Ereignis {{.after}} fortgesetzt
