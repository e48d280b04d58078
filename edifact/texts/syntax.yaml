# An error with its place
edifact.syntax_error:
  en: "{{.place}}: {{.cause}} (CONTRL {{.code}})"
  de: "{{.place}}: {{.cause}} (CONTRL {{.code}})"
edifact.in_segment:
  en: segment {{.number}}
  de: Segment {{.number}}
edifact.in_tagged_segment:
  en: segment {{.number}} ({{.tag}})
  de: Segment {{.number}} ({{.tag}})
edifact.in_element:
  en: element {{.number}}
  de: Datenelement {{.number}}
edifact.in_component:
  en: component {{.number}}
  de: Komponente {{.number}}
edifact.at_offset:
  en: offset {{.offset}}
  de: nach Byte {{.offset.Number}}

# The file and its segments
edifact.not_an_interchange:
  en: "this is no EDIFACT interchange: the first segment must be UNB"
  de: "das ist keine EDIFACT-Datei: Das erste Segment muss UNB sein"
edifact.data_after_unz:
  en: data follows UNZ; a file holds exactly one interchange
  de: auf UNZ folgen weitere Daten; eine Datei enthält genau eine Übertragung
edifact.ends_in_una:
  en: the file ends inside UNA
  de: die Datei endet mitten in UNA
edifact.empty:
  en: "the file is empty: it holds no segment"
  de: "die Datei ist leer: Sie enthält kein Segment"
edifact.ends_in_message:
  en: "the file ends inside a message: UNT and UNZ are missing"
  de: "die Datei endet mitten in einer Nachricht: UNT und UNZ fehlen"
edifact.ends_without_unz:
  en: the file ends without UNZ
  de: die Datei endet ohne UNZ
edifact.is_zip:
  en: this is a ZIP archive or an Office file, not an EDIFACT interchange
  de: das ist ein ZIP-Archiv oder eine Office-Datei, keine EDIFACT-Datei
edifact.text_outside_message:
  en: text without a segment tag stands outside of a message
  de: außerhalb einer Nachricht steht Text ohne Segmentkennung
edifact.wrong_decimal_mark:
  en: the decimal mark in UNA must be a point or a comma
  de: das Dezimalzeichen in UNA muss ein Punkt oder ein Komma sein
edifact.no_service_character:
  en: UNA must be followed by six service characters, as in UNA:+.? ', and not by a letter, digit or space in their place
  de: auf UNA müssen sechs Trennzeichen folgen, wie in UNA:+.? ', und an ihrer Stelle kein Buchstabe, keine Ziffer und kein Leerzeichen
edifact.service_character_twice:
  en: UNA gives one character two meanings
  de: UNA gibt einem Zeichen zwei Bedeutungen
edifact.ends_in_segment:
  en: "the file ends inside a segment: the terminator {{.terminator.Character}} is missing"
  de: "die Datei endet mitten in einem Segment: Das Endezeichen {{.terminator.Character}} fehlt"
edifact.no_tag:
  en: the segment does not start with a tag of three capital letters; does the segment before it hold a {{.terminator.Character}} that is not released?
  de: das Segment beginnt nicht mit einer Kennung aus drei Großbuchstaben; enthält das Segment davor ein {{.terminator.Character}} ohne Freigabezeichen?

# Limits
edifact.too_much_filler:
  en: more than the limit of {{.most}} bytes of filler stand in a row
  de: es stehen mehr als die erlaubten {{.most.Number}} Byte Füllzeichen hintereinander
edifact.segment_without_end:
  en: the segment is longer than the limit of {{.most}} bytes; is its terminator {{.terminator.Character}} missing?
  de: das Segment ist länger als die erlaubten {{.most.Number}} Byte; fehlt sein Endezeichen {{.terminator.Character}}?
edifact.segment_too_long:
  en: the segment is longer than the limit of {{.most}} bytes
  de: das Segment ist länger als die erlaubten {{.most.Number}} Byte
edifact.too_many_segments:
  en: the message holds more than the limit of {{.most}} segments
  de: die Nachricht enthält mehr als die erlaubten {{.most.Number}} Segmente
edifact.too_many_messages:
  en: the interchange holds more than the limit of {{.most}} messages
  de: die Datei enthält mehr als die erlaubten {{.most.Number}} Nachrichten

# Characters
character.damaged:
  en: the text is not valid UTF-8, or an earlier conversion has damaged it (U+FFFD)
  de: der Text ist kein gültiges UTF-8, oder eine frühere Umwandlung hat ihn beschädigt (U+FFFD)
character.control:
  en: the control character {{.character}} is not allowed
  de: das Steuerzeichen {{.character}} ist nicht erlaubt
character.not_latin:
  en: the character {{.character}} is not in ISO 8859-1
  de: das Zeichen {{.character}} gibt es in ISO 8859-1 nicht
character.of_windows:
  en: the byte {{.byte}} is no character of ISO 8859-1; was the file saved as Windows-1252?
  de: das Byte {{.byte}} ist kein Zeichen von ISO 8859-1; wurde die Datei als Windows-1252 gespeichert?
