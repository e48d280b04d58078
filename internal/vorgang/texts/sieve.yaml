sieve.unknown_attention:
  en: must be one of {{.choices}}
  de: 'muss einer dieser Werte sein: {{.choices}}'
sieve.ends_before_start:
  en: must lie after the start of the period
  de: muss nach dem Beginn des Zeitraums liegen
