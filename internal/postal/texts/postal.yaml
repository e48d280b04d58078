street.postfach_with_two_numbers:
  en: "{{.about}} is a Postfach with two numbers; give the number once, in strasse2"
  de: "{{.about}} ist ein Postfach mit zwei Nummern; nennen Sie die Nummer nur einmal, im zweiten Feld der Straße"
street.too_long:
  en: "{{.about}} has {{.length}} characters, but a street may have {{.most}} at most, strasse2 included"
  de: "{{.about}} hat {{.length.Number}} Zeichen, eine Straße darf aber in beiden Feldern zusammen höchstens {{.most}} haben"
street.first_part_too_long:
  en: "{{.about}} has {{.length}} characters, but may have {{.most}} at most beside strasse2; or give the whole street in strasse alone"
  de: "{{.about}} hat {{.length}} Zeichen, darf neben dem zweiten Feld der Straße aber höchstens {{.most}} haben; oder schreiben Sie die ganze Straße in das erste Feld"

name.family_name_too_long:
  en: "{{.about}} is longer than the 70 characters of a family name; a firm's name may have 140, with namensformat Z02"
  de: "{{.about}} ist länger als die 70 Zeichen eines Familiennamens; ein Firmenname darf 140 haben, mit dem Namensformat Z02 (Firma)"
name.firm_too_long:
  en: "{{.about}} has {{.length}} characters, but a firm's name may have {{.most}} at most; name3 and name4 must not take the rest"
  de: "{{.about}} hat {{.length.Number}} Zeichen, ein Firmenname darf aber höchstens {{.most}} haben; der Rest darf nicht in den Namenszusätzen stehen"
name.first_part_too_long:
  en: "{{.about}} has {{.length}} characters, but may have {{.most}} at most beside name2; or give a firm's whole name in name1 alone"
  de: "{{.about}} hat {{.length}} Zeichen, darf neben dem zweiten Namensfeld aber höchstens {{.most}} haben; oder schreiben Sie den ganzen Firmennamen in das erste Feld"
