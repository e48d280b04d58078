# The path through a decision tree
tree.answered:
  en: '{{.question}} {{.answer}}'
  de: '{{.question.Phrase}} {{.answer.Phrase}}'
tree.decided:
  en: '{{.question}} {{.answer}}: {{.code.Explained .meaning}}'
  de: '{{.question.Phrase}} {{.answer.Phrase}}: {{.code.Explained .meaning}}'
tree.status_stays:
  en: '{{.question}} {{.answer}}: the Datenstatus stays'
  de: '{{.question.Phrase}} {{.answer.Phrase}}: der Datenstatus bleibt'
tree.code_of_old_edition:
  en: '{{.result}}, which is {{.code.Explained .meaning}} in this edition'
  de: '{{.result}}; in dieser Formatversion ist das {{.code.Explained .meaning}}'
tree.question_open:
  en: '{{.question}} {{.why}}'
  de: '{{.question.Phrase}} {{.why}}'
tree.questions_open:
  en: '{{.tree}} finds nothing, but {{.count}} of its questions could not be evaluated'
  de:
    one: der Entscheidungsbaum {{.tree}} findet nichts, aber eine seiner Fragen ließ sich nicht prüfen
    other: der Entscheidungsbaum {{.tree}} findet nichts, aber {{.count}} seiner Fragen ließen sich nicht prüfen

# Why a question stays open. Each follows its question.
tree.lacks_gebiete:
  en: The balancing register does not name the Bilanzierungsgebiete.
  de: Das Bilanzierungsregister nennt keine Bilanzierungsgebiete.
tree.lacks_gebiet:
  en: The registers do not name it.
  de: Die Register nennen es nicht.
tree.lacks_neighbours_gebiet:
  en: The message or the balancing register does not name it.
  de: Die Nachricht oder das Bilanzierungsregister nennt es nicht.
tree.lacks_regelzone:
  en: The balancing register names no Regelzone.
  de: Das Bilanzierungsregister nennt keine Regelzone.
tree.lacks_uenb:
  en: The balancing register does not name the Regelzone's ÜNB.
  de: Das Bilanzierungsregister nennt den ÜNB der Regelzone nicht.
tree.lacks_bilanzkreis:
  en: The balancing register names no Bilanzkreis.
  de: Das Bilanzierungsregister nennt keinen Bilanzkreis.
tree.lacks_level:
  en: The BIKO's register does not hold the BKV's choice of level.
  de: Das Register des BIKO führt nicht, welche Aggregationsebene der BKV gewählt hat.
tree.no_rule_for_sender:
  en: We hold no rule for this type or this sender.
  de: Für diesen Typ oder diesen Absender kennen wir keine Regel.
tree.no_rule_for_type:
  en: We hold no rule for this type.
  de: Für diesen Typ kennen wir keine Regel.
tree.no_kbka_dates:
  en: We hold no dates for that of the KBKA.
  de: Für die Clearingphase zur KBKA kennen wir keine Termine.
tree.left_to_pruefmitteilung:
  en: Your Prüfmitteilung says so.
  de: Das beantwortet Ihre Prüfmitteilung.
