contract.only_of_supplier:
  en: only the assignment of a supplier (LF) has terms
  de: nur die Zuordnung eines Lieferanten (LF) hat Vertragsbedingungen
contract.without_supplier:
  en: belongs to a supplier's contract, and the row names no supplier
  de: gehört zum Vertrag eines Lieferanten, und die Zeile nennt keinen
