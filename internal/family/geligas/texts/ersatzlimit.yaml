# The three months of an Ersatzversorgung
ersatzversorgung.ending:
  en: the three months at {{.location}} end on {{.end}}; unless a contract or the Grundversorgung follows, send an Abmeldung with {{.reason}}
  de: die drei Monate an {{.location}} enden am {{.end.Date}}; folgt weder ein Vertrag noch die Grundversorgung, melden Sie mit dem Grund {{.reason}} ab
ersatzversorgung.time_is_up:
  en: the three months at {{.location}} ended on {{.end}}; unless a contract or the Grundversorgung has followed, send an Abmeldung with {{.reason}}
  de: die drei Monate an {{.location}} endeten am {{.end.Date}}; folgte weder ein Vertrag noch die Grundversorgung, melden Sie mit dem Grund {{.reason}} ab
ersatzversorgung.ends_in_time:
  en: the supply now ends within its three months, or gives way to a contract
  de: die Belieferung endet nun innerhalb der drei Monate oder geht in einen Vertrag über
