# The report
stoerung.instead_of_storno:
  en: tell the meter operator directly, then resolve the Vorgang if no result is to come
  de: informieren Sie den Messstellenbetreiber direkt und schließen Sie den Vorgang von Hand ab, falls kein Ergebnis mehr kommt
stoerung.no_single_messlokation:
  en: must be a Marktlokation that has exactly one Messlokation in the register; else name the Messlokation
  de: muss eine Marktlokation sein, die im Register genau eine Messlokation hat; nennen Sie sonst die Messlokation
stoerung.not_operated:
  en: we do not operate the Messlokation at present
  de: wir betreiben die Messlokation derzeit nicht
stoerung.partly_operated:
  en: we operate only some of the reported Messlokationen
  de: wir betreiben nur einen Teil der gemeldeten Messlokationen
stoerung.is_there_a_fault:
  en: the register does not know whether there is a fault (else ZB8)
  de: ob eine Störung vorliegt, geht aus dem Register nicht hervor; liegt keine vor, lehnen Sie mit ZB8 (keine Störung feststellbar) ab
stoerung.not_reported:
  en: must be a Messlokation of the report
  de: muss eine Messlokation der Störungsmeldung sein
stoerung.remark_not_sent:
  en: is left out, since this message has no place for it
  de: entfällt, da diese Nachricht dafür keinen Platz hat

# The notice to the grid operator
stoerung.operator_unknown:
  en: the register names no meter operator
  de: das Register nennt keinen Messstellenbetreiber
stoerung.sender_does_not_operate:
  en: the sender does not operate the Messlokation
  de: der Absender betreibt die Messlokation nicht

# The result
stoerung.none_waits:
  en: must be a Messlokation whose fault waits for its result, unless {{.field.Field}} is given
  de: muss eine Messlokation sein, deren Störung auf ihr Ergebnis wartet, sofern „{{.field.Field}}“ nicht angegeben ist
stoerung.short_beside_positions:
  en: cannot stand beside {{.field.Field}}; give it there
  de: kann nicht neben „{{.field.Field}}“ stehen; geben Sie es dort an
stoerung.wrong_reason:
  en: must be {{.codes.Or}}
  de: muss {{.codes.Or}} sein
stoerung.ends_before_start:
  en: must lie after the start of the fault
  de: muss nach dem Beginn der Störung liegen
stoerung.lies_ahead:
  en: must not lie in the future
  de: darf nicht in der Zukunft liegen
stoerung.say_what_prevents:
  en: must say what prevents the repair
  de: muss angeben, was die Behebung verhindert
stoerung.follows_nothing:
  en: we know of no fault at this Messlokation that waits for its result
  de: uns ist an dieser Messlokation keine Störung bekannt, die auf ihr Ergebnis wartet
stoerung.repaired:
  en: the fault has been repaired
  de: die Störung ist behoben
stoerung.none_found:
  en: no fault was found
  de: es wurde keine Störung festgestellt
stoerung.remains:
  en: the fault remains, since the meter operator cannot repair it on its own
  de: die Störung besteht fort, da der Messstellenbetreiber sie nicht selbst beheben kann
