character.is_utf8:
  en: the text is UTF-8, but UNOC means ISO 8859-1; other receivers may garble it
  de: der Text ist UTF-8, UNOC bedeutet aber ISO 8859-1; andere Empfänger könnten ihn verfälschen
