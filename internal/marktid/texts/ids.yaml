malo_id.wrong_characters:
  en: a Marktlokations-ID has only digits, 11 of them
  de: eine Marktlokations-ID besteht aus genau 11 Ziffern
malo_id.wrong_length:
  en: a Marktlokations-ID has 11 characters, not {{.length}}
  de: eine Marktlokations-ID hat 11 Stellen, nicht {{.length}}
malo_id.leading_zero:
  en: a Marktlokations-ID does not start with 0
  de: eine Marktlokations-ID beginnt nicht mit 0
malo_id.wrong_check_digit:
  en: the Marktlokations-ID has a wrong check digit
  de: die Prüfziffer der Marktlokations-ID stimmt nicht

melo_id.wrong_characters:
  en: a Messlokations-ID has only capital letters and digits, 33 of them
  de: eine Messlokations-ID besteht aus genau 33 Großbuchstaben und Ziffern
melo_id.wrong_length:
  en: a Messlokations-ID has 33 characters, not {{.length}}
  de: eine Messlokations-ID hat 33 Stellen, nicht {{.length}}
melo_id.no_country:
  en: a Messlokations-ID starts with a country code such as DE
  de: eine Messlokations-ID beginnt mit einem Länderkennzeichen wie DE
melo_id.no_digits_after_country:
  en: a Messlokations-ID has 11 digits after DE, for grid operator and postcode
  de: eine Messlokations-ID hat nach DE 11 Ziffern für Netzbetreiber und Postleitzahl

mp_id.wrong_characters:
  en: a Marktpartner-ID has only digits, 13 of them
  de: eine Marktpartner-ID besteht aus genau 13 Ziffern
mp_id.wrong_length:
  en: a Marktpartner-ID has 13 characters, not {{.length}}
  de: eine Marktpartner-ID hat 13 Stellen, nicht {{.length}}
mp_id.wrong_check_digit:
  en: the Marktpartner-ID has a wrong check digit
  de: die Prüfziffer der Marktpartner-ID stimmt nicht

eic.wrong_characters:
  en: an EIC has only capital letters, digits and hyphens, 16 of them
  de: ein EIC besteht aus genau 16 Großbuchstaben, Ziffern und Bindestrichen
eic.wrong_length:
  en: an EIC has 16 characters, not {{.length}}
  de: ein EIC hat 16 Stellen, nicht {{.length}}
eic.wrong_check_digit:
  en: the EIC has a wrong check digit
  de: das Prüfzeichen des EIC stimmt nicht
