gzip.too_large:
  en: the file unpacks to more than the limit of {{.mebibytes}} MiB
  de: die Datei ist entpackt größer als die Grenze von {{.mebibytes.Number}} MiB
gzip.damaged:
  en: "the gzip data is damaged or cut short: {{.cause}}"
  de: "die gzip-Datei ist beschädigt oder unvollständig: {{.cause}}"
gzip.corrupt:
  en: "flate: corrupt input before offset {{.offset}}"
  de: die Daten vor Byte {{.offset.Number}} sind unlesbar
gzip.cut_short:
  en: unexpected EOF
  de: sie endet zu früh
gzip.wrong_header:
  en: "gzip: invalid header"
  de: ihr Kopf ist ungültig
gzip.wrong_checksum:
  en: "gzip: invalid checksum"
  de: die Prüfsumme stimmt nicht
gzip.data_follows:
  en: other data follows it
  de: dahinter folgen weitere Daten
