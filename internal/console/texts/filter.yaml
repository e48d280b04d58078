filter.attention:
  en: Needs attention
  de: Handlungsbedarf
filter.no_matter:
  en: no matter
  de: egal
filter.any_attention:
  en: Of any kind
  de: Jeder Art
filter.created_from:
  en: From day
  de: Vom
filter.created_to:
  en: To day
  de: Bis einschließlich
filter.not_offered:
  en: choose from the list
  de: bitte wählen Sie aus der Liste
filter.wrong:
  en: The filter cannot be used
  de: Der Filter passt so nicht
filter.mend_it:
  en: Please correct the marked field.
  de: Bitte korrigieren Sie das markierte Feld.

column.id: {en: ID in makoflow, de: ID in makoflow}
column.customer: {en: Customer, de: Kunde}
column.codes: {en: Answer codes, de: Antwortcodes}
column.remark: {en: Remark, de: Bemerkung}
column.ended: {en: Ended, de: Beendet}
column.since: {en: Since, de: Seit}
column.due: {en: Due by, de: Fällig bis}
column.number: {en: Vorgangsnummer or reference, de: Vorgangsnummer oder Referenz}
column.errors: {en: Errors, de: Fehler}
column.new_attempt: {en: New attempt, de: Neuer Versuch}
column.zaehlpunkt: {en: MaBiS-Zählpunkt, de: MaBiS-Zählpunkt}
column.versions: {en: Versions, de: Versionen}
column.answered: {en: Answered, de: Beantwortet}
column.late: {en: Frist missed, de: Frist versäumt}
column.overdue: {en: Overdue, de: Überfällig}
column.mean_frist: {en: Mean Frist, de: Frist im Mittel}
column.without_contrl: {en: Files without CONTRL, de: Dateien ohne CONTRL}
column.resolved: {en: Resolved by hand, de: Von Hand beendet}
column.obis: {en: OBIS code, de: OBIS-Kennzahl}
column.meter: {en: Meter, de: Zähler}
column.value: {en: Value, de: Wert}
column.unit: {en: Unit, de: Einheit}
