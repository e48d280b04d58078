setting.wrong_sparte:
  en: must be gas or strom; a GLN does not tell
  de: muss gas oder strom sein; eine GLN verrät das nicht
setting.unknown_edition:
  en: no rule book has the edition {{.edition}}; makoflow rules lists them
  de: kein Regelwerk hat die Version {{.edition}}; makoflow rules listet sie auf
setting.wrong_list_rows:
  en: must be from 1 to {{.most}}
  de: muss zwischen 1 und {{.most.Number}} liegen
setting.wrong_bundle:
  en: must be a duration such as 30s, of at most {{.most}}
  de: muss eine Dauer wie 30s sein, höchstens {{.most}}
setting.folder_or_url:
  en: takes either folder or url
  de: nimmt entweder einen Ordner oder eine URL
setting.as4_alone:
  en: takes no folder or url beside as4, since the endpoint comes from the partner's certificate
  de: nimmt neben AS4 weder Ordner noch URL, weil die Adresse aus dem Zertifikat des Partners kommt
setting.needs_as4:
  en: needs the own keys, under as4 in the configuration
  de: braucht die eigenen Schlüssel, im Abschnitt as4 der Konfiguration
setting.needs_url:
  en: needs a url
  de: braucht eine URL
setting.wrong_parallel:
  en: needs a url or as4, and must lie between 1 and {{.most}}
  de: braucht eine URL oder AS4 und muss zwischen 1 und {{.most}} liegen
setting.wrong_header:
  en: is no valid HTTP header
  de: ist kein gültiger HTTP-Header
setting.wrong_url:
  en: must be an http or https URL
  de: muss eine URL mit http oder https sein
setting.is_inbox:
  en: is the inbox, so makoflow would take in its own files
  de: ist der Eingangsordner, makoflow würde also die eigenen Dateien einlesen
setting.differs_from_party:
  en: must be {{.value}}, as the configuration has it for this own party
  de: muss {{.value}} sein, wie es die Konfiguration für diesen eigenen Marktpartner nennt
setting.must_be_grid_operator:
  en: must be NB, since the configuration makes an own supplier the Grundversorger in its grid
  de: muss NB sein, weil ein eigener Lieferant laut Konfiguration in diesem Netz Grundversorger ist
setting.needs_transport:
  en: is required, since the configuration has neither an outbox nor a gateway
  de: ist erforderlich, weil die Konfiguration weder einen Ausgangsordner noch ein Gateway hat
setting.file_transport_gone:
  en: was that of the configuration file, which no longer has this partner; enter it here
  de: war der aus der Konfigurationsdatei, die diesen Partner nicht mehr enthält; tragen Sie ihn hier ein
setting.folder_not_allowed:
  en: must lie in the outbox, or in a folder that the operator allows under partnerTransports.folders
  de: muss im Ausgangsordner liegen oder in einem Ordner, den der Betreiber unter partnerTransports.folders erlaubt
setting.url_not_allowed:
  en: must begin with the gateway's URL, or with one that the operator allows under partnerTransports.urls
  de: muss mit der URL des Gateways beginnen oder mit einer, die der Betreiber unter partnerTransports.urls erlaubt
setting.url_not_local:
  en: must name this machine, since dev has no access control
  de: muss diesen Rechner nennen, weil dev keine Zugriffskontrolle hat
