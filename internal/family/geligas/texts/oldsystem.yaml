assignment.given_away:
  en: the old system has assigned the location to {{.supplier}} without asking this supplier, who may not know; see the Vorgang {{.vorgangId}}
  de: das Altsystem hat die Lokation {{.supplier}} zugeordnet, ohne diesen Lieferanten zu fragen; er weiß womöglich nichts davon{{/* .vorgangId */}}
