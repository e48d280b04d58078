envelope.functional_group:
  en: functional groups (UNG) are not used in this market
  de: Nachrichtengruppen (UNG) werden in diesem Markt nicht verwendet
envelope.wrong_syntax_identifier:
  en: the syntax identifier must be UNOC
  de: die Syntaxkennung muss UNOC sein
envelope.wrong_syntax_version:
  en: the syntax version must be 3
  de: die Syntaxversion muss 3 sein
envelope.wrong_date:
  en: the date must be a day written as YYMMDD
  de: das Datum muss ein Tag in der Form JJMMTT sein
envelope.wrong_time:
  en: the time must be written as HHMM
  de: die Uhrzeit muss die Form HHMM haben
envelope.wrong_test_flag:
  en: the test flag must be 1 or absent
  de: das Testkennzeichen muss 1 sein oder fehlen
envelope.message_reference_twice:
  en: an earlier message of the interchange has the same reference
  de: eine frühere Nachricht der Datei hat dieselbe Referenz
envelope.segment_count_not_a_number:
  en: the segment count is not a number
  de: die Anzahl der Segmente ist keine Zahl
envelope.message_references_differ:
  en: the message reference in UNT differs from that in UNH
  de: die Nachrichtenreferenz in UNT weicht von der in UNH ab
envelope.no_message:
  en: the interchange holds no message
  de: die Datei enthält keine Nachricht
envelope.message_count_not_a_number:
  en: the message count is not a number
  de: die Anzahl der Nachrichten ist keine Zahl
envelope.interchange_references_differ:
  en: the interchange reference in UNZ differs from that in UNB
  de: die Datenaustauschreferenz in UNZ weicht von der in UNB ab
envelope.message_not_closed:
  en: "the message is not closed: UNT is missing before {{.tag}}"
  de: "die Nachricht ist nicht abgeschlossen: Vor {{.tag}} fehlt UNT"
envelope.segment_outside_message:
  en: "{{.tag}} stands outside of a message: UNH or UNZ must come here"
  de: "{{.tag}} steht außerhalb einer Nachricht: Hier muss UNH oder UNZ folgen"
envelope.wrong_segment_count:
  en: UNT counts {{.counted}} segments, but the message has {{.found}} from UNH to UNT
  de: UNT nennt als Anzahl der Segmente {{.counted.Number}}, die Nachricht hat von UNH bis UNT aber {{.found.Number}}
envelope.wrong_message_count:
  en: UNZ counts {{.counted}} messages, but the interchange has {{.found}}
  de: UNZ nennt als Anzahl der Nachrichten {{.counted.Number}}, die Datei hat aber {{.found.Number}}
envelope.too_many_elements:
  en: "{{.tag}} has {{.found}} data elements, but at most {{.most}} are allowed"
  de: "{{.tag}} hat {{.found.Number}} Datenelemente, darf aber höchstens {{.most}} haben"
envelope.too_many_components:
  en: the element has {{.found}} components, but at most {{.most}} are allowed
  de: das Datenelement hat {{.found.Number}} Komponenten, darf aber höchstens {{.most}} haben
envelope.value_too_long:
  en: the value has {{.length}} characters, but at most {{.most}} are allowed
  de: der Wert hat {{.length.Number}} Zeichen, darf aber höchstens {{.most}} haben
envelope.year_out_of_range:
  en: the time of preparation must lie in the years 2000 to 2099
  de: der Zeitpunkt der Erstellung muss in den Jahren 2000 bis 2099 liegen

# What is missing
envelope.no_syntax_identifier:
  en: the syntax identifier is missing
  de: die Syntaxkennung fehlt
envelope.no_syntax_version:
  en: the syntax version is missing
  de: die Syntaxversion fehlt
envelope.no_sender:
  en: the sender is missing
  de: der Absender fehlt
envelope.no_receiver:
  en: the receiver is missing
  de: der Empfänger fehlt
envelope.no_date:
  en: the date is missing
  de: das Datum fehlt
envelope.no_time:
  en: the time is missing
  de: die Uhrzeit fehlt
envelope.no_interchange_reference:
  en: the interchange reference is missing
  de: die Datenaustauschreferenz fehlt
envelope.no_message_reference:
  en: the message reference is missing
  de: die Nachrichtenreferenz fehlt
envelope.no_message_type:
  en: the message type is missing
  de: der Nachrichtentyp fehlt
envelope.no_message_version:
  en: the message version is missing
  de: die Versionsnummer des Nachrichtentyps fehlt
envelope.no_message_release:
  en: the message release is missing
  de: die Freigabenummer des Nachrichtentyps fehlt
envelope.no_agency:
  en: the controlling agency is missing
  de: die verwaltende Organisation fehlt
envelope.no_segment_count:
  en: the segment count is missing
  de: die Anzahl der Segmente fehlt
envelope.no_message_count:
  en: the message count is missing
  de: die Anzahl der Nachrichten fehlt
