partner.other_id:
  en: must be the MP-ID in the path, or be left out
  de: muss die MP-ID aus dem Pfad sein oder entfallen
