partner.entered:
  en: entered the partner with the role {{.role}}
  de: Partner mit der Rolle {{.role}} eingetragen
partner.changed:
  en: changed {{.keys}} of the partner
  de: "Partner geändert: {{.keys}}"
partner.takes_place_of_file:
  en: stored the partner in place of the configuration file's entry{{if .keys.Given}}, with other {{.keys}}{{end}}
  de: "Partner anstelle des Eintrags der Konfigurationsdatei gespeichert{{if .keys.Given}}, abweichend: {{.keys}}{{end}}"
partner.removed:
  en: removed the partner
  de: Partner entfernt
partner.back_to_file:
  en: removed the stored partner, so that the configuration file's entry holds again
  de: gespeicherten Partner entfernt, sodass wieder der Eintrag der Konfigurationsdatei gilt
partner.only_in_file:
  en: this partner stands in the configuration file, and can only be removed there
  de: dieser Partner steht in der Konfigurationsdatei und lässt sich nur dort entfernen
partner.needs_all_parties:
  en: all own parties share the partners, so changing one needs the scope write for all of them
  de: alle eigenen Marktpartner teilen sich die Partner, eine Änderung braucht daher das Schreibrecht für alle
partner.changed_meanwhile:
  en: "{{.actor}} has changed this partner meanwhile; read it again"
  de: "{{.actor}} hat diesen Partner inzwischen geändert; laden Sie ihn neu"
partner.secret_needed:
  en: has *** in place of a secret, which is kept only for a stored transport with the same URL; enter the secret
  de: hat *** anstelle eines Geheimnisses, das nur bei einem gespeicherten Übertragungsweg mit derselben URL bleibt; geben Sie es ein
