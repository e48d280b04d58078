partin.instead_of_storno:
  en: send a new version with the right data
  de: senden Sie eine neue Version mit den richtigen Daten
partin.none_between:
  en: has no PARTIN here; makoflow sends it within gas, and between a power meter operator and a gas grid or meter operator
  de: hat hier keine PARTIN; makoflow sendet sie innerhalb der Sparte Gas sowie zwischen einem Messstellenbetreiber Strom und einem Netz- oder Messstellenbetreiber Gas
partin.not_a_day:
  en: must be a day such as 2027-03-01; a PARTIN holds from midnight, also in gas
  de: muss ein Tag wie 01.03.2027 sein; eine PARTIN gilt ab Mitternacht, auch bei Gas
partin.version_too_low:
  en: must be higher than {{.highest}}, which this partner has had
  de: muss höher sein als {{.highest}}, die dieser Partner schon bekommen hat
partin.first_has_no_start:
  en: cannot lie ahead in a first version; send the present data first
  de: kann in einer ersten Version nicht in der Zukunft liegen; senden Sie zuerst die heutigen Daten
partin.lacks_announced_change:
  en: this version lacks the change that was announced for {{.from}}; send another from that day, with all that is to hold then
  de: dieser Version fehlt die Änderung, die zum {{.from.Date}} angekündigt wurde; senden Sie eine weitere ab diesem Tag, mit allem, was dann gelten soll
partin.wrong_iban:
  en: is no IBAN, by its form or its check digits
  de: ist nach Form oder Prüfziffern keine IBAN
partin.role_unknown:
  en: is not among the partners, so it gets the contacts of every role; enter it with its role
  de: ist nicht als Partner eingetragen und bekommt daher die Kontakte aller Rollen; tragen Sie ihn mit seiner Rolle ein
partin.goes_to_all:
  en: must be left out, since this goes to each partner under its next version
  de: muss entfallen, weil dies an jeden Partner unter dessen nächster Version geht
partin.no_partners:
  en: has no partner that gets its PARTIN; enter the partners first
  de: hat keinen Partner, der seine PARTIN bekommt; tragen Sie zuerst die Partner ein
partin.some_invalid:
  en: "messages that could not be built, and are on the work list: {{.refused}}"
  de: "Nachrichten, die sich nicht erstellen ließen und auf der Arbeitsliste stehen: {{.refused.Number}}"
partin.told_all:
  en: "partners that get a new version: {{.told}}; that need none: {{.skipped}}"
  de: "Partner, die eine neue Version bekommen: {{.told.Number}}; die keine brauchen: {{.skipped.Number}}"
partin.version_known:
  en: version {{.version}} has come before, with the same data
  de: Version {{.version}} kam schon einmal, mit denselben Daten
partin.version_differs:
  en: version {{.version}} has come before with other data, and those hold; ask for a new version, or cancel the earlier Vorgang by hand
  de: Version {{.version}} kam schon mit anderen Daten, und jene gelten; bitten Sie um eine neue Version, oder stornieren Sie den früheren Vorgang von Hand
partin.version_falls:
  en: version {{.version}} was written after version {{.higher}}, which still holds; if the partner counts anew, cancel the higher ones by hand
  de: Version {{.version}} wurde nach Version {{.higher}} erstellt, die weiter gilt; zählt der Partner neu, so stornieren Sie die höheren von Hand
partin.received_wrong_iban:
  en: the IBAN is wrong, by its form or its check digits
  de: die IBAN ist nach Form oder Prüfziffern falsch
partin.account_waits:
  en: the bank account of version {{.version}} is not in force until a person confirms it; all else applies
  de: die Bankverbindung aus Version {{.version}} gilt erst, wenn eine Person sie bestätigt; alles andere gilt
partin.account_confirmed:
  en: "confirmed the bank account{{if .reason.Given}}: {{.reason}}{{end}}"
  de: "Bankverbindung bestätigt{{if .reason.Given}}: {{.reason}}{{end}}"
partin.account_rejected:
  en: "rejected the bank account{{if .reason.Given}}: {{.reason}}{{end}}"
  de: "Bankverbindung abgelehnt{{if .reason.Given}}: {{.reason}}{{end}}"
partin.no_account:
  en: this Vorgang has brought no bank account that could hold
  de: dieser Vorgang hat keine Bankverbindung gebracht, die gelten könnte
partin.decided_already:
  en: this bank account has that decision already
  de: über diese Bankverbindung ist schon so entschieden
