json.too_deep:
  en: the JSON is nested deeper than the limit of {{.most}} levels
  de: das JSON ist tiefer verschachtelt als die erlaubten {{.most}} Ebenen
