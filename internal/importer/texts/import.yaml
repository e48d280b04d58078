import.resumed:
  en: goes on from the archive
  de: wird aus dem Archiv fortgesetzt
import.ended:
  en: as the archive shows
  de: laut Archiv
import.may_have_acted:
  en: the old system may have acted on it already
  de: das Altsystem hat womöglich schon gehandelt
import.imported:
  en: imported
  de: aus dem Archiv übernommen
