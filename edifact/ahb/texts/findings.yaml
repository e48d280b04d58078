# A file and its messages
book.missing:
  en: there is no rule book for {{.type}} {{.version}}, so only characters and envelope were checked; {{.known}}
  de: für {{.type}} {{.version}} ist kein Regelwerk hinterlegt, geprüft wurden nur Zeichen und Rahmen; {{.known}}
book.known_types:
  en: there are books for {{.types}}
  de: Regelwerke gibt es für {{.types}}
book.known_editions:
  en: its known editions are {{.versions}}
  de: "bekannte Versionen: {{.versions}}"
structure.departs_from_mig:
  en: the segment departs from the MIG
  de: das Segment weicht von der Nachrichtenbeschreibung (MIG) ab
character.read_as_utf8:
  en: the text is UTF-8 although UNB declares ISO 8859-1; it was read correctly, but a stricter receiver would garble it
  de: der Text ist UTF-8, obwohl UNB ISO 8859-1 angibt; er wurde richtig gelesen, ein strengerer Empfänger würde ihn aber verfälschen
envelope.wrong_party_qualifier:
  en: the qualifier of an MP-ID must be 14 (GS1), 500 (BDEW) or 502 (DVGW)
  de: der Qualifier einer MP-ID muss 14 (GS1), 500 (BDEW) oder 502 (DVGW) sein
envelope.lower_case_reference:
  en: the interchange reference should have no lower-case letters
  de: die Datenaustauschreferenz soll keine Kleinbuchstaben enthalten
envelope.unused_element:
  en: this element of UNB is not used in the market; a stricter receiver would refuse the file
  de: dieses Datenelement von UNB wird im Markt nicht genutzt; ein strengerer Empfänger würde die Datei abweisen
envelope.message_dated_later:
  en: the message date lies after the time in UNB; a receiver who has the file before then refuses it
  de: das Nachrichtendatum liegt nach dem Zeitpunkt in UNB; ein Empfänger, der die Datei vorher erhält, weist sie ab
envelope.mixed_types:
  en: the message is of the type {{.type.Quoted}}, but the file may hold only that of its first, {{.first.Quoted}}
  de: "die Nachricht hat den Typ {{.type.Quoted}}, die Datei darf aber nur den ihrer ersten enthalten: {{.first.Quoted}}"
envelope.mixed_categories:
  en: the messages of a file should have one category, and the first has {{.first.Quoted}}
  de: die Nachrichten einer Datei sollen dieselbe Kategorie haben, und die erste hat {{.first.Quoted}}
envelope.second_message:
  en: a file of {{.type}} should hold one message; a stricter receiver would refuse a second
  de: eine {{.type}}-Datei soll nur eine Nachricht enthalten; ein strengerer Empfänger würde eine zweite abweisen
envelope.other_sender:
  en: NAD+MS names {{.inMessage.Quoted}}, but UNB names {{.inEnvelope.Quoted}} as the sender; they must be the same
  de: als Absender nennt NAD+MS {{.inMessage.Quoted}}, UNB aber {{.inEnvelope.Quoted}}; beide müssen übereinstimmen
envelope.other_receiver:
  en: NAD+MR names {{.inMessage.Quoted}}, but UNB names {{.inEnvelope.Quoted}} as the receiver; they must be the same
  de: als Empfänger nennt NAD+MR {{.inMessage.Quoted}}, UNB aber {{.inEnvelope.Quoted}}; beide müssen übereinstimmen

# A document that is to be built
document.no_message:
  en: "{{.about}} must hold at least one message"
  de: "{{.about}} muss mindestens eine Nachricht enthalten"
document.no_vorgang:
  en: "{{.about}} must hold at least one entry"
  de: "{{.about}} muss mindestens einen Eintrag enthalten"
document.year_out_of_range:
  en: "{{.about}} must lie in the years 2000 to 2099"
  de: "{{.about}} muss in den Jahren 2000 bis 2099 liegen"
document.wrong_character:
  en: "{{.about}} holds a character that ISO 8859-1 lacks"
  de: "{{.about}} enthält ein Zeichen, das es in ISO 8859-1 nicht gibt"
document.name_too_long:
  en: "{{.about}} may have {{.most}} characters at most"
  de: "{{.about}} darf höchstens {{.most}} Zeichen haben"
document.unknown_pid:
  en: "{{.about}} is {{.value.Quoted}}, for which no book has a table"
  de: "{{.about}} ist {{.value.Quoted}}; dafür sind keine Regeln hinterlegt"
document.wrong_edition:
  en: "{{.about}} is {{.value.Quoted}}, but no such book has {{.pid.Explained .useCase}}; {{.type}} {{.version}} has it"
  de: "{{.about}} ist {{.value.Quoted}}, dort gibt es den Anwendungsfall {{.pid.Explained .useCase}} aber nicht; er steht in {{.type}} {{.version}}"
document.date_of_other_edition:
  en: "{{.about}} is {{.date}}, when {{.book}} applies and not {{.wanted}}; only the date tells these editions apart"
  de: "{{.about}} ist {{.date.Date}}, da gilt {{.book}} und nicht {{.wanted}}; diese Versionen unterscheiden sich nur durch das Datum"
document.wrong_type:
  en: "{{.about}} is {{.value.Quoted}}, but {{.pid.Explained .useCase}} belongs to {{.type}}"
  de: "{{.about}} ist {{.value.Quoted}}, der Anwendungsfall {{.pid.Explained .useCase}} gehört aber zu {{.type}}"
document.mixed_types:
  en: "{{.about}} is {{.type}}, but the interchange holds {{.first}}, and may hold one type only"
  de: "{{.about}} ist {{.type}}, die Datei enthält aber {{.first}} und darf nur einen Nachrichtentyp enthalten"
document.differs_between_messages:
  en: "{{.about}} must be the same for all messages of an interchange"
  de: "{{.about}} muss in allen Nachrichten einer Datei gleich sein"
document.too_many_segments:
  en: "{{.about}} makes {{.segments}} segments, but a message may have {{.most}} at most"
  de: "{{.about}} ergibt {{.segments.Number}} Segmente, eine Nachricht darf aber höchstens {{.most.Number}} haben"
document.reference_twice:
  en: "{{.about}} is used by an earlier message"
  de: "{{.about}} wird schon von einer früheren Nachricht verwendet"
document.number_gives_way:
  en: "{{.about}} gives way to vorgangsnummer, which is the document number in this message type"
  de: "{{.about}} wird durch die Vorgangsnummer ersetzt, die in diesem Nachrichtentyp die Dokumentennummer ist"
document.edition_gives_way:
  en: "{{.about}} is {{.value.Quoted}}, but the message's date decides: one of {{.date}} is judged as {{.book}}"
  de: "{{.about}} ist {{.value.Quoted}}, es entscheidet aber das Nachrichtendatum: Eine Nachricht vom {{.date}} wird als {{.book}} geprüft"
document.invoice_without_number:
  en: "{{.about}} is missing, so the invoice gets the number {{.number}}"
  de: "{{.about}} fehlt, die Rechnung erhält daher die Nummer {{.number}}"
document.other_sender:
  en: "{{.about}} must be the sender of the interchange"
  de: "{{.about}} muss der Absender der Datei sein"
document.other_receiver:
  en: "{{.about}} must be the receiver of the interchange"
  de: "{{.about}} muss der Empfänger der Datei sein"
document.other_agency:
  en: "{{.about}} names another agency than UNB does, which has it from the MP-ID"
  de: "{{.about}} nennt eine andere Codevergabestelle als UNB, wo sie aus der MP-ID folgt"

# When a field is needed, from its outermost group inwards
presence.in_turn:
  en: '{{.rules.Join "; then "}}'
  de: '{{.rules.Join "; dann "}}'

# A rule that lowers errors to warnings
warn_rule.no_book:
  en: "it needs a book: a type, an edition or both, such as UTILMD S2.2"
  de: "das Regelwerk (book) fehlt: Typ, Version oder beides, etwa UTILMD S2.2"
warn_rule.unknown_book:
  en: "no book is called {{.value.Quoted}}; name a type, an edition or both, such as UTILMD S2.2; the types are {{.types}}"
  de: "kein Regelwerk heißt {{.value.Quoted}}; anzugeben sind Typ, Version oder beides, etwa UTILMD S2.2; die Typen sind {{.types}}"
warn_rule.unknown_pid:
  en: no book has a table for the Prüfidentifikator {{.value.Quoted}}
  de: für den Prüfidentifikator {{.value.Quoted}} sind keine Regeln hinterlegt
warn_rule.pid_of_other_book:
  en: the book {{.value.Quoted}} has no table {{.pid}}; {{.book}} has it
  de: das Regelwerk {{.value.Quoted}} hat den Anwendungsfall {{.pid}} nicht; er steht in {{.book}}
warn_rule.too_wide:
  en: the rule needs a condition or a segment
  de: die Regel braucht eine Bedingung oder ein Segment
warn_rule.envelope:
  en: "{{.tag}} belongs to the envelope, whose faults cannot be lowered"
  de: "{{.tag}} gehört zum Rahmen, dessen Fehler sich nicht herabstufen lassen"
warn_rule.unknown_segment:
  en: "there is no segment {{.value.Quoted}} in {{.books}}; the table {{.pid}} has {{.segments.First 24}}"
  de: "in {{.books}} gibt es kein Segment {{.value.Quoted}}; der Anwendungsfall {{.pid}} hat {{.segments.First 24}}"
warn_rule.unknown_condition:
  en: "the condition {{.value.Quoted}} is not used there in {{.books}}; makoflow explain {{.pid}} lists the conditions of a table"
  de: "die Bedingung {{.value.Quoted}} kommt dort in {{.books}} nicht vor; makoflow explain {{.pid}} nennt die Bedingungen eines Anwendungsfalls"
