old_system.runs_vorgang:
  en: the old system runs this Vorgang; act on it there
  de: dieser Vorgang läuft im Altsystem; bearbeiten Sie ihn dort
old_system.process_not_owned:
  en: "{{.process}} is not listed under makoflowOwns; make sure that the old system does not send this too"
  de: der Prozess{{/* .process */}} liegt noch beim Altsystem; stellen Sie sicher, dass es diesen Vorgang nicht ebenfalls sendet
old_system.has_file:
  en: the old system has this file; to give it the file again, resend its handover
  de: diese Datei liegt beim Altsystem; um sie ihm erneut zu geben, senden Sie ihre Übergabe erneut
old_system.file_stopped:
  en: this file of the old system is not for the partner
  de: diese Datei des Altsystems ist nicht für den Marktpartner bestimmt
old_system.taken_over:
  en: the old system is gone, and makoflow carries the Vorgang on
  de: das Altsystem ist abgeschaltet, makoflow führt den Vorgang weiter
old_system.may_have_acted:
  en: the old system may have taken steps that its files do not show
  de: das Altsystem kann Schritte unternommen haben, die seine Dateien nicht zeigen
old_system.sent:
  en: the old system has sent {{.pid}} {{.title}}
  de: das Altsystem hat {{.pid}} {{.title.Phrase}} gesendet
old_system.received:
  en: "{{.pid}} {{.title}} has come for the old system"
  de: "{{.pid}} {{.title.Phrase}} ist für das Altsystem eingegangen"
old_system.has_ours:
  en: a {{.pid}} of this Vorgang has passed to or from the old system, although makoflow runs it
  de: eine Nachricht {{.pid}} dieses Vorgangs lief über das Altsystem, obwohl makoflow ihn führt
old_system.answered:
  en: "answered in the old system's traffic: {{.answer}}"
  de: "im Verkehr des Altsystems beantwortet: {{.answer}}"
old_system.request_unseen:
  en: the request has not passed through makoflow, so only its answer is known
  de: die Anfrage lief nicht über makoflow; bekannt ist nur ihre Antwort
old_system.refused:
  en: "{{.pid}} was refused in the old system's traffic: {{.answer}}"
  de: "die Nachricht {{.pid}} wurde im Verkehr des Altsystems abgewiesen: {{.answer}}"
old_system.not_learnt:
  en: the file was accepted, but we have learnt nothing from it; compare the register with the old system's
  de: die Datei wurde angenommen, aber nicht in den Bestand übernommen; gleichen Sie den Bestand mit dem Altsystem ab
old_system.part_refused:
  en: "the old system refuses its part of a file that we have accepted, and the partner waits for answers: {{.answer}}"
  de: "das Altsystem weist seinen Teil einer von uns angenommenen Datei ab, und der Marktpartner wartet auf Antworten: {{.answer}}"
shadow.own_fault:
  en: our checks have failed through a fault of ours
  de: unsere Prüfungen sind an einem eigenen Fehler gescheitert
shadow.differs:
  en: the old system has answered otherwise than we would have, in {{.differences.And}}
  de: das Altsystem hat anders geantwortet, als wir es getan hätten{{/* .differences */}}
old_system.answers:
  en: the old system answers it
  de: das Altsystem beantwortet die Anfrage
old_system.had_file_before:
  en: the old system has had this file before, so its answers may not pass makoflow; import them
  de: das Altsystem kennt diese Datei bereits, seine Antworten laufen also womöglich nicht über makoflow; importieren Sie sie
old_system.sent_interim:
  en: the old system has sent {{.pid}}, and so has more time
  de: das Altsystem hat {{.pid}} gesendet und damit mehr Zeit
