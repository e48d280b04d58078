outgoing.no_envelope:
  en: the file does not begin with a UNB that names its sender, receiver and reference
  de: die Datei beginnt nicht mit einem UNB, das Absender, Empfänger und Datenaustauschreferenz nennt
outgoing.wrong_sender:
  en: the sender in UNB, {{.sender}}, is no own party that may hand in files this way
  de: der Absender im UNB, {{.sender}}, ist kein eigener Marktteilnehmer, der auf diesem Weg Dateien übergeben darf
outgoing.no_old_system:
  en: the party {{.party}} has no oldSystem in the configuration
  de: für {{.party}} ist kein Altsystem eingerichtet
outgoing.reference_is_ours:
  en: makoflow has sent this partner a file with the reference {{.reference}}; the old system must give its own another
  de: makoflow hat diesem Marktpartner bereits eine Datei mit der Referenz {{.reference}} gesendet; das Altsystem muss eine andere vergeben
outgoing.handed_in_again:
  en: the old system has handed it in again
  de: das Altsystem hat die Datei erneut übergeben
outgoing.contrl_stopped:
  en: the partner gets another CONTRL for that file
  de: der Marktpartner erhält zu dieser Datei eine andere CONTRL
outgoing.replaced:
  en: the partner gets the file {{.interchangeId}} in its place, which fits what it has sent
  de: der Marktpartner erhält stattdessen eine angepasste Datei{{/* .interchangeId */}}
