cell.no_price_unit:
  en: is no unit of a price that we know; write one such as ct/kWh, EUR/a, EUR/Monat or EUR/kW/a
  de: ist keine bekannte Preiseinheit; schreiben Sie etwa ct/kWh, EUR/a, EUR/Monat oder EUR/kW/a
cell.euros_or_cents:
  en: nothing says whether the price is in euros or in cents; write a unit such as ct/kWh into the cell, the header or a column "unit"
  de: es ist nicht angegeben, ob der Preis in Euro oder Cent gilt; schreiben Sie eine Einheit wie ct/kWh in die Zelle, den Spaltenkopf oder eine Spalte „Einheit“
csv.remark_no_price_unit:
  en: the remark {{.remark.Quoted}} is no unit of a net price that we know, or not the only one; write one such as ct/kWh, or none
  de: der Zusatz {{.remark.Quoted}} ist keine bekannte Einheit eines Nettopreises oder nicht die einzige; schreiben Sie etwa ct/kWh oder nichts
