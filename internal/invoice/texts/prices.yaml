prices.no_article_column:
  en: the header lacks the column "article" or "Artikelnummer"
  de: in der Kopfzeile fehlt die Spalte „Artikelnummer“
prices.too_many:
  en: a price sheet may have at most {{.most}} rows
  de: ein Preisblatt darf höchstens {{.most.Number}} Zeilen haben
prices.no_article:
  en: is neither an Artikelnummer with its check digit, such as 9990001000269, nor an Artikel-ID, such as 2-01-7-001
  de: ist weder eine Artikelnummer mit richtiger Prüfziffer wie 9990001000269 noch eine Artikel-ID wie 2-01-7-001
prices.no_price:
  en: the price is missing
  de: der Preis fehlt
prices.too_long:
  en: the price has too many digits
  de: der Preis hat zu viele Stellen
prices.wrong_unit:
  en: the unit {{.unit}} does not fit the article {{.article}}, which has one such as {{.wanted}}
  de: die Einheit {{.unit}} passt nicht zum Artikel {{.article}}, der eine Einheit wie {{.wanted}} hat
prices.ends_before_start:
  en: is not after the start; give the first day on which the price no longer applies
  de: liegt nicht nach dem Beginn; nennen Sie den ersten Tag, an dem der Preis nicht mehr gilt
