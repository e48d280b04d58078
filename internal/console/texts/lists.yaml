worklist.since:
  en: since {{.at}}
  de: seit {{.at}}
worklist.title:
  en: Work list
  de: Arbeitsliste
worklist.about:
  en: What needs a person, the most urgent first.
  de: Was einen Menschen braucht, das Dringendste zuerst.
worklist.kind_of_work:
  en: Kind of work
  de: Art der Aufgabe
worklist.everything:
  en: All
  de: Alles
worklist.time_left:
  en: Time left
  de: Frist
worklist.what_it_needs:
  en: What it needs
  de: Was ist zu tun
worklist.compare:
  en: Compare
  de: Abgleichen
worklist.nothing_to_do:
  en: Nothing to do
  de: Nichts zu tun
worklist.none_yet:
  en: Decisions, rejections and missed deadlines appear here by themselves.
  de: Entscheidungen, Ablehnungen und verpasste Fristen erscheinen hier von selbst.

archive.direction:
  en: Direction
  de: Richtung
archive.both:
  en: both
  de: beide
archive.behind_figure:
  en: Only what the partner's figure counts
  de: Nur die Vorgänge hinter der Zahl des Partners
archive.lift_figure:
  en: Show all
  de: Alle zeigen
archive.none:
  en: No Vorgänge
  de: Keine Vorgänge
archive.none_for_filter:
  en: There is none for this filter yet.
  de: Zu diesem Filter gibt es noch keinen.

search.title:
  en: Search
  de: Suche
search.files:
  en: Files
  de: Dateien
search.more_files:
  en: More files
  de: Weitere Dateien
search.processes:
  en: All Vorgänge of a process
  de: Alle Vorgänge eines Prozesses
search.nothing_found:
  en: Nothing found
  de: Nichts gefunden
search.how_to_search:
  en: >-
    You can search for a whole location ID, Vorgangsnummer, CRM ID or file reference, for the start of a customer's or file's name,
    and for a process. You cannot search for a meter number or an address.
  de: >-
    Suchen können Sie nach einer ganzen Lokations-ID, Vorgangsnummer, CRM-ID oder Dateireferenz, nach dem Anfang eines Kunden- oder
    Dateinamens und nach einem Prozess. Nach einer Zählernummer oder Adresse lässt sich nicht suchen.

lists_page.title:
  en: Lists
  de: Listen
lists_page.about:
  en: Bestandslisten and clearing lists. A received list is compared with the register.
  de: Bestands- und Clearinglisten. Eine empfangene Liste wird mit dem Register verglichen.
lists_page.list:
  en: List
  de: Liste
lists_page.no_lists_yet:
  en: No lists yet
  de: Noch keine Listen
lists_page.none_yet:
  en: Lists that are sent or received appear here.
  de: Gesendete und empfangene Listen erscheinen hier.

differences.compared_on:
  en: compared on {{.at}}
  de: verglichen am {{.at}}
differences.doubt:
  en: 'May not belong on this list; the register lacks:'
  de: 'Gehört vielleicht nicht in diese Liste; im Register fehlt:'
differences.compare_again:
  en: Compare again
  de: Neu vergleichen
differences.equal:
  en: equal
  de: gleich
differences.kind:
  en: Kind
  de: Art
differences.listed_and_ours:
  en: In the list → with us
  de: In der Liste → bei uns
differences.correction_sent:
  en: correction sent
  de: Korrektur gesendet
differences.correct_those_ticked:
  en: Correct those ticked
  de: Angehakte korrigieren
differences.let_list_stand:
  en: Let the list stand
  de: Liste gelten lassen
differences.no_differences:
  en: No differences
  de: Keine Abweichungen
differences.not_compared_yet:
  en: Not compared yet
  de: Noch nicht verglichen
differences.missing:
  en: 'Missing:'
  de: 'Es fehlt:'
differences.title:
  en: Differences
  de: Abweichungen
differences.none_ticked:
  en: No difference is ticked.
  de: Es ist keine Abweichung angehakt.

partners.sampled:
  en: Only the newest {{.count.Number}} are counted.
  de: Gezählt sind nur die neuesten {{.count.Number}}.
partners.count_answered:
  en: '{{.count.Number}} answered'
  de: '{{.count.Number}} beantwortet'
partners.count_late:
  en: '{{.count.Number}} missed the Frist'
  de: '{{.count.Number}} × Frist versäumt'
partners.count_resolved:
  en: '{{.count.Number}} resolved by hand'
  de: '{{.count.Number}} von Hand beendet'
partners.count_rejected:
  en: '{{.count.Number}} rejected or refused'
  de: '{{.count.Number}} abgelehnt oder abgewiesen'
partners.count_overdue:
  en: '{{.count.Number}} overdue'
  de: '{{.count.Number}} überfällig'
partners.count_without_contrl:
  en: '{{.count.Number}} without CONTRL'
  de: '{{.count.Number}} ohne CONTRL'
partners.allowed_time:
  en: Frist {{.time}}
  de: Frist {{.time}}
partners.mean_frist:
  en: '{{.werktage.Number}} Werktage ({{.time}})'
  de: '{{.werktage.Number}} Werktage ({{.time}})'
partners.title:
  en: Partners
  de: Partner
partners.about:
  en: How partners deal with our messages.
  de: Wie die Partner mit unseren Nachrichten umgehen.
partners.period:
  en: Period
  de: Zeitraum
partners.mean_answer_time:
  en: Mean answer time
  de: Antwortzeit im Mittel
partners.deadlines_and_contrl:
  en: Deadlines and CONTRL
  de: Fristen und CONTRL
partners.rejections:
  en: Rejections
  de: Ablehnungen
partners.none_missed:
  en: none missed
  de: nichts versäumt
partners.no_figures_yet:
  en: No figures yet
  de: Noch keine Zahlen
partners.nothing_sent:
  en: We have sent nothing in this period.
  de: In diesem Zeitraum haben wir nichts gesendet.

mabis_page.summary:
  en: 'Series: {{.expected.Number}} · missing: {{.missing.Number}}'
  de: 'Zeitreihen: {{.expected.Number}} · davon fehlen: {{.missing.Number}}'
mabis_page.count_missing:
  en:
    one: 1 of {{.expected.Number}} missing
    other: '{{.count.Number}} of {{.expected.Number}} missing'
  de:
    one: 1 von {{.expected.Number}} fehlt
    other: '{{.count.Number}} von {{.expected.Number}} fehlen'
mabis_page.count_late:
  en: '{{.count.Number}} late'
  de: '{{.count.Number}} verspätet'
mabis_page.count_disputed:
  en: '{{.count.Number}} disputed'
  de: '{{.count.Number}} beanstandet'
mabis_page.late:
  en: came late
  de: kam verspätet
mabis_page.disputed:
  en: disputed
  de: beanstandet
mabis_page.accepted:
  en: checked and accepted
  de: geprüft und akzeptiert
mabis_page.missing_overdue:
  en: missing, overdue
  de: fehlt, überfällig
mabis_page.version:
  en: Version {{.version}}
  de: Version {{.version}}
mabis_page.month:
  en: Month
  de: Monat
mabis_page.milestones:
  en: Milestones
  de: Meilensteine
mabis_page.complete:
  en: complete
  de: vollständig
mabis_page.series:
  en: Series
  de: Zeitreihe
mabis_page.due:
  en: Due
  de: Fällig
mabis_page.state:
  en: State
  de: Stand
mabis_page.missing:
  en: missing
  de: fehlt
mabis_page.there:
  en: there
  de: liegt vor
mabis_page.no_series:
  en: No series
  de: Keine Zeitreihen
mabis_page.none_active:
  en: No MaBiS-Zählpunkt is active in this month.
  de: In diesem Monat ist kein MaBiS-Zählpunkt aktiv.
mabis_page.no_party_in_power:
  en: No party in power
  de: Kein Marktpartner der Sparte Strom
mabis_page.power_only:
  en: MaBiS applies to power only.
  de: MaBiS gilt nur für Strom.
mabis_page.title:
  en: Balancing month
  de: Bilanzierungsmonat
