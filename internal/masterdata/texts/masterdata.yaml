register.no_such_marktlokation:
  en: the register has no such Marktlokation
  de: das Register kennt diese Marktlokation nicht
register.no_such_location:
  en: the location is not in the register
  de: die Lokation steht nicht im Register
register.in_another_grid:
  en: the location is in another operator's grid
  de: die Lokation liegt im Netz eines anderen Netzbetreibers
field.required_unless_given:
  en: is required, unless {{.field.Field}} is given
  de: ist erforderlich, wenn „{{.field.Field}}“ fehlt
location.not_a_messlokation:
  en: must be the ID of a Messlokation, with 33 characters
  de: muss die ID einer Messlokation mit 33 Zeichen sein
location.messlokation_required:
  en: is required, unless {{.field.Field}} names a location in the register that has just one
  de: ist erforderlich, sofern „{{.field.Field}}“ keine Lokation im Register nennt, die genau eine Messlokation hat
