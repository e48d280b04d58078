access.foreign_host:
  en: the Host header must be localhost or a loopback address, since dev has no access control
  de: der Header „Host“ muss localhost oder eine Loopback-Adresse nennen, da „makoflow dev“ keinen Zugriffsschutz hat
access.foreign_origin:
  en: the request comes from a page of another origin, and dev has no access control
  de: die Anfrage kommt von einer fremden Seite, und „makoflow dev“ hat keinen Zugriffsschutz
