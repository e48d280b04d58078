# What a finding is about
subject.field:
  en: "{{.field.Field}} ({{.segment}})"
  de: "{{.field.Field}} ({{.segment}})"
subject.data:
  en: "{{.field.Field}}"
  de: "{{.field.Field}}"
subject.segment:
  en: "{{.segment.Explained .label}}"
  de: das Segment {{.segment.Explained .label}}

# The structure of a message
structure.misplaced_segment:
  en: "{{.tag}} cannot stand here in {{.type}} {{.version}}"
  de: das Segment {{.tag}} darf in {{.type}} {{.version}} nicht an dieser Stelle stehen
structure.unknown_qualifier:
  en: "{{.tag}} has the qualifier {{.value.Quoted}}, which is not known here; known are {{(.codes.Explained .meanings).First 24}}"
  de: das Segment {{.tag}} hat den hier unbekannten Qualifier {{.value.Quoted}}; bekannt sind {{(.codes.Explained .meanings).First 24}}
structure.surplus_segment:
  en: "{{.cause}}; it is kept as surplus"
  de: "{{.cause}}; es bleibt als Zusatzangabe erhalten"
structure.too_many_repetitions:
  en:
    one: "{{.about}} may stand once at most"
    other: "{{.about}} may stand {{.count}} times at most"
  de:
    one: "{{.about}} darf höchstens einmal vorkommen"
    other: "{{.about}} darf höchstens {{.count.Number}}-mal vorkommen"
structure.too_many_elements:
  en: "{{.about}} has more than {{.most}} data elements; a plus sign in text needs the release character"
  de: "{{.about}} hat mehr Datenelemente als erlaubt ({{.most}}); ein Pluszeichen im Text braucht das Freigabezeichen"
structure.too_many_components:
  en: "{{.about}} has more than {{.most}} components in element {{.element}}; a colon in text needs the release character"
  de: "{{.about}} hat im Datenelement {{.element}} mehr Komponenten als erlaubt ({{.most}}); ein Doppelpunkt im Text braucht das Freigabezeichen"
structure.unused_component:
  en: "{{.about}} has a value in element {{.element}}, component {{.component}}, which is not used; it is kept as surplus"
  de: "{{.about}} hat einen Wert in der nicht genutzten Komponente {{.component}} des Datenelements {{.element}}; er bleibt als Zusatzangabe erhalten"
structure.too_many_segments:
  en: a Vorgang or position has more than the limit of {{.most}} segments
  de: ein Vorgang oder eine Position hat mehr als die erlaubten {{.most.Number}} Segmente
structure.too_many_comparisons:
  en: the conditions of one Vorgang take more than the limit of {{.most}} comparisons
  de: die Bedingungen eines Vorgangs brauchen mehr als die erlaubten {{.most.Number}} Vergleiche

# Its use case
use_case.pid_required:
  en: the Prüfidentifikator (RFF+Z13) is required
  de: der Prüfidentifikator (RFF+Z13) ist erforderlich
use_case.unknown_pid:
  en: "{{.about}} is {{.value.Quoted}}, but {{.type}} {{.version}} has no such Prüfidentifikator"
  de: "{{.about}} ist {{.value.Quoted}}, diesen Prüfidentifikator gibt es in {{.type}} {{.version}} aber nicht"
use_case.no_table:
  en: "{{.type}} {{.version}} has no table for the Prüfidentifikator {{.pid.Quoted}} here, so the content was not checked"
  de: für den Prüfidentifikator {{.pid.Quoted}} in {{.type}} {{.version}} sind keine Regeln hinterlegt; der Inhalt wurde nicht geprüft
use_case.unknown:
  en: the content fits no known use case of {{.type}} {{.version}}, so only the structure was checked
  de: der Inhalt passt zu keinem bekannten Anwendungsfall von {{.type}} {{.version}}; geprüft wurde nur die Struktur
use_case.other_content:
  en: the content is not that of the use case {{.useCase.Explained .name}}
  de: der Inhalt passt nicht zum Anwendungsfall {{.useCase.Explained .name}}

# What its table demands
content.required:
  en: "{{.about}} is required"
  de: "{{.about}} ist erforderlich"
content.required_when:
  en: "{{.about}} is required when {{.condition}}"
  de: "{{.about}} ist erforderlich, denn {{.condition}}"
content.required_as:
  en: "{{.about}} is required: {{.demands}}"
  de: "{{.about}} ist erforderlich: {{.demands}}"
content.not_in_table:
  en: "{{.about}} is not part of {{.pid.Explained .useCase}}; it is kept"
  de: "{{.about}} gehört nicht zum Anwendungsfall {{.pid.Explained .useCase}}; die Angabe bleibt erhalten"
content.ruled_out:
  en: "{{.about}} belongs here {{.condition}}; it is kept"
  de: "{{.about}} gehört hierher {{.condition}}; die Angabe bleibt erhalten"
content.breaks_rule:
  en: "{{.about}} breaks the rule: {{.demands}}"
  de: "{{.about}} verletzt die Regel: {{.demands}}"
content.value_breaks_rule:
  en: "{{.about}} is {{.value.Quoted}}, but the rule is: {{.demands}}"
  de: "{{.about}} ist {{.value.Quoted}}, die Regel lautet aber: {{.demands}}"

# Codes
code.unknown:
  en: "{{.about}} is {{.value.Quoted}}, but must be one of {{(.codes.Explained .meanings).First 24}}"
  de: "{{.about}} ist {{.value.Quoted}}, muss aber einer dieser Codes sein: {{(.codes.Explained .meanings).First 24}}"
code.not_permitted:
  en: "{{.about}} is {{.value.Quoted.Explained .meaning}}, but {{.pid.Explained .useCase}} permits only {{(.codes.Explained .meanings).First 24}}"
  de: "{{.about}} ist {{.value.Quoted.Explained .meaning}}, der Anwendungsfall {{.pid.Explained .useCase}} erlaubt aber nur {{(.codes.Explained .meanings).First 24}}"
code.ruled_out:
  en: "{{.about}} may be {{.value.Explained .meaning}} {{.condition}}"
  de: "{{.about}} erlaubt den Code {{.value.Explained .meaning}} {{.condition}}"
code.required:
  en: "{{.about}} {{.requirement}}: one of {{(.codes.Explained .meanings).First 24}}"
  de: "{{.about}} {{.requirement}}; zur Wahl: {{(.codes.Explained .meanings).First 24}}"
code.also_required:
  en: "{{.about}} must also be given with the code {{.code.Explained .meaning}}"
  de: "{{.about}} muss auch mit dem Code {{.code.Explained .meaning}} angegeben werden"
code.not_in_answer_list:
  en: "{{.about}} is {{.value.Quoted}}, but the list {{.list}} has only {{(.codes.Explained .meanings).First 24}}"
  de: "{{.about}} ist {{.value.Quoted}}, die Codeliste {{.list}} kennt aber nur {{(.codes.Explained .meanings).First 24}}"
code.not_combinable:
  en: "{{.about}} is {{.value.Explained .meaning}}, which the list {{.list}} does not allow beside other codes"
  de: "{{.about}} ist {{.value.Explained .meaning}}; diesen Code erlaubt die Codeliste {{.list}} nicht neben anderen"

# Formats
format.not_a_number:
  en: "{{.about}} is {{.value.Quoted}}, but must be a number such as 12 or 0{{.decimalMark}}5"
  de: "{{.about}} ist {{.value.Quoted}}, muss aber eine Zahl wie 12 oder 0{{.decimalMark}}5 sein"
format.has_digits:
  en: "{{.about}} is {{.value.Quoted}}, but must hold no digits"
  de: "{{.about}} ist {{.value.Quoted}}, darf aber keine Ziffern enthalten"
format.too_long:
  en: "{{.about}} has {{.length}} characters, but may have {{.most}} at most"
  de: "{{.about}} hat {{.length.Number}} Zeichen, darf aber höchstens {{.most.Number}} haben"
format.too_short:
  en: "{{.about}} has {{.length}} characters, but must have {{.least}}"
  de: "{{.about}} hat {{.length}} Zeichen, muss aber {{.least}} haben"
format.too_many_decimals:
  en: "{{.about}} is {{.value.Quoted}}, but may have {{.most}} decimals at most"
  de: "{{.about}} ist {{.value.Quoted}}, darf aber höchstens {{.most}} Nachkommastellen haben"
format.wrong_date:
  en: "{{.about}} is {{.value.Quoted}}, but format {{.format}} wants {{.wanted}}"
  de: "{{.about}} ist {{.value.Quoted}}, das Format {{.format}} verlangt aber {{.wanted}}"
date_form.real_date_as:
  en: a real date as {{.pattern}}
  de: ein gültiges Datum als {{.pattern}}
date_form.months:
  en: a number of months
  de: Anzahl von Monaten
date_form.notice_period:
  en: ZZRB, such as 06WM for six weeks to the end of a month
  de: ZZRB, etwa 06WM für sechs Wochen zum Monatsende

# Intervals
interval.not_forwards:
  en: "{{.about}} is {{.end}}, but must be later than the start, {{.start}}"
  de: "{{.about}} ist {{.end.Date}}, muss aber nach dem Beginn ({{.start.Date}}) liegen"
interval.gap:
  en: "{{.about}} borders on a gap: the series has no value from {{.from}} to {{.to}}"
  de: "{{.about}} grenzt an eine Lücke: Die Zeitreihe hat von {{.from.Date}} bis {{.to.Date}} keinen Wert"
