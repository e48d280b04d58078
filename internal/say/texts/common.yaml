field.required:
  en: is required
  de: ist erforderlich
field.not_one_of:
  en: must be one of {{.choices}}
  de: "muss einer dieser Werte sein: {{.choices}}"
several:
  en: '{{.parts.Join "; "}}'
  de: '{{.parts.Join "; "}}'
place.line:
  en: line {{.line}}
  de: Zeile {{.line}}
