readiness.no_gas_grid_operator:
  en: is no gas grid operator; only that confirms an Anmeldung, so no other register needs the data for it
  de: ist kein Gasnetzbetreiber; nur dieser bestätigt eine Anmeldung, daher braucht kein anderer Bestand die Daten dafür
