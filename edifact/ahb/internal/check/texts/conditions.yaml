# The conditions of a book. The German of their sentences is among the phrases of package ahb.
condition.sentence:
  en: "{{.rule}}"
  de: "{{.rule.Phrase}}"
condition.numbered:
  en: "{{.rule}} [{{.number}}]"
  de: "{{.rule.Phrase}} (Bedingung {{.number}})"
condition.all:
  en: '{{.conditions.Join " and "}}'
  de: '{{.conditions.Join " und "}}'
condition.any:
  en: '{{.conditions.Join " or "}}'
  de: '{{.conditions.Join " oder "}}'
condition.bracketed:
  en: ({{.condition}})
  de: ({{.condition}})
condition.only_when:
  en: only when {{.conditions.Join ", or when "}}
  de: 'nur in diesem Fall: {{.conditions.Join "; oder in diesem: "}}'
condition.only_under_rule:
  en: "only under this rule: {{.demands}}"
  de: "nur nach dieser Regel: {{.demands}}"
condition.chooses_format:
  en: "{{.formats}}, whichever its conditions choose"
  de: "{{.formats}}, je nachdem, welche Bedingung gilt"
condition.code_at_most:
  en:
    one: this code may be used once at most
    other: this code may be used {{.count}} times at most
  de:
    one: dieser Code darf höchstens einmal vorkommen
    other: dieser Code darf höchstens {{.count.Number}}-mal vorkommen
condition.code_required:
  en: this code is required
  de: dieser Code ist erforderlich
condition.start_of_power_day:
  en: the start of a day, midnight German time, written in UTC
  de: der Beginn eines Tages, 00:00 Uhr deutscher Zeit, in UTC geschrieben
condition.start_of_gas_day:
  en: the start of a gas day, 06:00 German time, written in UTC
  de: der Beginn eines Gastages, 06:00 Uhr deutscher Zeit, in UTC geschrieben
condition.start_of_receivers_day:
  en: the start of the receiver's power or gas day, written in UTC
  de: der Beginn des Strom- oder Gastages des Empfängers, in UTC geschrieben

# When a field is needed
presence.required:
  en: required
  de: erforderlich
presence.expected:
  en: expected
  de: erwartet
presence.optional:
  en: optional
  de: freiwillig
presence.when:
  en: "{{.presence}} when {{.condition}}"
  de: "{{.presence}} in diesem Fall: {{.condition}}"
presence.with_demands:
  en: "{{.presence}} ({{.demands}})"
  de: "{{.presence}} ({{.demands}})"
