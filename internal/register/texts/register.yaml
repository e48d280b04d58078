register.field_unknown:
  en: is not a field of the register
  de: ist kein Feld des Registers
register.field_given_apart:
  en: 'is not a field of the register: the location''s ID is given apart, and periods are from and to'
  de: 'ist kein Feld des Registers: die ID der Lokation sowie Beginn und Ende eines Zeitraums werden gesondert angegeben'
register.field_misspelt:
  en: is not a field of the register; is {{.meant}} meant?
  de: ist kein Feld des Registers; ist „{{.meant}}“ gemeint?
register.not_one_value:
  en: must be one value, not a list
  de: muss ein einzelner Wert sein, keine Liste
register.not_an_object:
  en: must be an object with fields such as {{.field}}
  de: muss ein Objekt mit Feldern wie „{{.field}}“ sein
register.not_a_bool:
  en: must be true or false
  de: muss ja (true) oder nein (false) sein
register.not_a_string:
  en: must be a string
  de: muss ein Text sein
register.not_a_number:
  en: must be a number, without a unit or separators of thousands
  de: muss eine Zahl ohne Einheit und ohne Tausendertrennzeichen sein
register.control_character:
  en: holds a line break, a tab or another control character
  de: enthält einen Zeilenumbruch, einen Tabulator oder ein anderes Steuerzeichen
register.too_long:
  en: may have {{.most}} characters at most
  de: darf höchstens {{.most}} Zeichen haben
register.not_sendable:
  en: 'could not be sent: {{.cause}}'
  de: 'ließe sich nicht senden: {{.cause}}'
