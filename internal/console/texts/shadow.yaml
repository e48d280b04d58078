label.old_system:
  en: Old system
  de: Altsystem
file_page.to_original:
  en: To the original
  de: Zum Original
standing.old_system_runs:
  en: The old system runs this Vorgang. makoflow follows its messages.
  de: Dieser Vorgang läuft im Altsystem. makoflow liest seine Nachrichten mit.
standing.old_system_overdue:
  en: The old system runs this Vorgang, and no answer has passed within the Frist. Look it up there.
  de: Dieser Vorgang läuft im Altsystem, und innerhalb der Frist gab es keine Antwort. Sehen Sie dort nach.
standing.old_system_ended:
  en: "The old system has run this Vorgang: {{.ended}}."
  de: "Dieser Vorgang lief im Altsystem: {{.ended}}."
shadow_page.title:
  en: Shadow mode
  de: Schattenbetrieb
shadow_page.about:
  en: What the old system has answered, held against what makoflow would have.
  de: Die Antworten des Altsystems im Vergleich mit denen, die makoflow gegeben hätte.
shadow_page.process:
  en: Answered by the old system
  de: Vom Altsystem beantwortet
shadow_page.comparison:
  en: Comparison
  de: Vergleich
shadow_page.owned:
  en: makoflow has taken over
  de: inzwischen bei makoflow
shadow_page.agree:
  en: "{{.count.Number}} alike"
  de: "{{.count.Number}} gleich"
shadow_page.undecided:
  en: "{{.count.Number}} left to a person"
  de: "{{.count.Number}} zur Sachbearbeitung"
shadow_page.differ:
  en: "{{.count.Number}} different"
  de: "{{.count.Number}} abweichend"
shadow_page.nothing_yet:
  en: Nothing has been compared yet
  de: Es wurde noch nichts verglichen
shadow_page.how_to_begin:
  en: With shadow mode on, each request shows here once the old system has answered it.
  de: Im Schattenbetrieb erscheint hier jede Anfrage, sobald das Altsystem sie beantwortet hat.
shadow_page.differences:
  en: Differences
  de: Abweichungen
shadow_page.request:
  en: Request
  de: Anfrage
