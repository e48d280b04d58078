unit.target_unknown:
  en: has the unit {{.unit}}, and it is not certain that {{.base}} is wanted here; convert the values
  de: hat die Einheit {{.unit}}, und es ist nicht sicher, dass hier {{.base}} verlangt ist; rechnen Sie die Werte um
unit.not_convertible:
  en: has the unit {{.unit}}, which cannot be converted to {{.wanted}}
  de: hat die Einheit {{.unit}}, die sich nicht in {{.wanted.Phrase}} umrechnen lässt
