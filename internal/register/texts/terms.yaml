terms.notice_required:
  en: is required in a contract's terms, such as 01MM for one month to the end of a month
  de: fehlt in den Vertragsbedingungen, etwa 01MM für einen Monat zum Monatsende
terms.wrong_notice:
  en: 'must be ZZRB, such as 01MM: two digits, then T, W or M for days, weeks or months, then M, Q, H or J for the end of a month, quarter, half-year or year, T for the end of the term, or R for any day'
  de: 'muss die Form ZZRB haben, etwa 01MM: zwei Ziffern, dann T, W oder M für Tage, Wochen oder Monate, dann M, Q, H oder J für das Monats-, Quartals-, Halbjahres- oder Jahresende, T für das Ende der Laufzeit oder R für jeden Tag'
terms.date_needs_term:
  en: is required where the notice runs to the end of the term (T)
  de: ist nötig, wenn die Frist zum Ende der Laufzeit (T) läuft
terms.renewal_needs_term:
  en: is required where the contract is renewed, since the renewals count from it
  de: ist nötig, wenn sich der Vertrag verlängert, denn die Verlängerungen zählen von da an
terms.wrong_renewal:
  en: must be a whole number of months from 0 to {{.most}}; 0 means open-ended
  de: muss eine ganze Zahl von Monaten von 0 bis {{.most}} sein; 0 heißt unbefristet
terms.term_is_a_day:
  en: must be the last day of the term without a time, such as 2027-12-31
  de: muss der letzte Tag der Laufzeit ohne Uhrzeit sein, etwa 31.12.2027
