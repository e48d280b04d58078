bilanzkreise.required:
  en: is required; an empty list turns the check off
  de: ist erforderlich; eine leere Liste schaltet die Prüfung ab
bilanzkreise.replaced:
  en: replaced by a list of {{.count}}
  de:
    one: durch eine Liste mit einem Bilanzkreis ersetzt
    other: durch eine Liste mit {{.count.Number}} Bilanzkreisen ersetzt
location.period_empty:
  en: must lie after from; it is the first day that no longer belongs to the period
  de: muss nach dem Beginn liegen; es ist der erste Tag, der nicht mehr zum Zeitraum gehört
location.party_differs:
  en: differs from the party in the query
  de: weicht von der Partei in der Adresse des Aufrufs ab
location.id_differs:
  en: differs from the ID in the path
  de: weicht von der ID in der Adresse des Aufrufs ab
location.too_many_periods:
  en: a location may have {{.most}} versions and {{.most}} assignments at most
  de: eine Lokation darf höchstens {{.most.Number}} Datenstände und {{.most.Number}} Zuordnungen haben
location.holders_derived:
  en: follows from assignments; change those
  de: ergibt sich aus den Zuordnungen; ändern Sie diese
location.versions_overlap:
  en: the period overlaps that of versions[{{.index}}]
  de: der Zeitraum überschneidet sich mit dem eines anderen Datenstands (versions[{{.index}}])
location.no_such_role:
  en: must be one of [{{.roles.Join " "}}]
  de: 'muss eine dieser Marktrollen sein: {{.roles.Or}}'
location.assignments_overlap:
  en: the period overlaps that of assignments[{{.index}}], which has the same role
  de: der Zeitraum überschneidet sich mit dem einer anderen Zuordnung derselben Marktrolle (assignments[{{.index}}])
party.several_fit:
  en: is required, since {{.count}} own parties fit
  de: ist erforderlich, da {{.count}} eigene Parteien passen
location.entered:
  en: entered or replaced
  de: eingetragen oder ersetzt
