access_point.title: {en: AS4, de: AS4}
access_point.about:
  en: Our own certificates and endpoints, and the revocation lists. A partner's certificates are on its page.
  de: Unsere eigenen Zertifikate und AS4-Adressen und die Sperrlisten. Die Zertifikate eines Partners stehen auf seiner Seite.
access_point.alarms: {en: AS4 alarms, de: AS4-Warnungen}
access_point.more_alarms:
  en: {one: "{{.count}} more alarm", other: "{{.count}} more alarms"}
  de: {one: "{{.count}} weitere Warnung", other: "{{.count}} weitere Warnungen"}
access_point.reached_at: {en: "Partners reach it at", de: "Für Partner erreichbar unter"}
access_point.no_keys:
  en: The configuration has no AS4 keys for this party.
  de: Die Konfiguration hat für diesen Marktpartner keine AS4-Schlüssel.

access_point.lists: {en: Revocation lists, de: Sperrlisten}
access_point.no_lists: {en: None has been needed so far., de: Bisher wurde keine gebraucht.}
access_point.fetched: {en: Fetched, de: Abgerufen}
access_point.trusted_until: {en: Must be renewed by, de: Zu erneuern bis}
access_point.list_missing: {en: missing, de: fehlt}
access_point.list_too_old: {en: too old, de: zu alt}
access_point.list_not_renewed: {en: last fetch failed, de: letzter Abruf gescheitert}

access_point.certificates: {en: AS4 certificates, de: AS4-Zertifikate}
access_point.certificate: {en: Use and endpoint, de: Zweck und AS4-Adresse}
access_point.validity: {en: Validity, de: Gültigkeit}
access_point.subject: {en: Subject, de: Inhaber}
access_point.issuer: {en: Issuer, de: Aussteller}
access_point.serial: {en: Serial number, de: Seriennummer}
access_point.fingerprint: {en: Fingerprint (SHA-256), de: Fingerabdruck (SHA-256)}
access_point.goes_by: {en: Files to this partner go by AS4., de: Dateien an diesen Partner gehen per AS4.}
access_point.goes_another_way:
  en: Files to this partner go another way, until AS4 is its transport.
  de: Dateien an diesen Partner gehen einen anderen Weg, bis AS4 sein Übertragungsweg ist.
access_point.no_certificates:
  en: There are none yet. Sending by AS4 needs the partner's certificate for encryption.
  de: Es gibt noch keine. Zum Senden per AS4 ist das Verschlüsselungszertifikat des Partners nötig.
access_point.remove: {en: Remove, de: Entfernen}
access_point.remove_certificate: {en: Remove the certificate, de: Zertifikat entfernen}
access_point.remove_effect:
  en: Without a valid certificate for encryption, nothing can be sent to this partner by AS4.
  de: Ohne gültiges Verschlüsselungszertifikat lässt sich diesem Partner nichts per AS4 senden.

access_point.add_certificates: {en: Add certificates, de: Zertifikate hinzufügen}
access_point.files: {en: One or several files, de: Eine oder mehrere Dateien}
access_point.files_help: {en: "PEM, DER or PKCS#7, without private keys.", de: "PEM, DER oder PKCS#7, ohne private Schlüssel."}
access_point.paste: {en: Or paste them as PEM, de: Oder als PEM einfügen}
access_point.add: {en: Add, de: Hinzufügen}
access_point.nothing_added: {en: Nothing was added., de: Es wurde nichts hinzugefügt.}
access_point.choose_or_paste:
  en: choose a file, or paste a certificate
  de: wählen Sie eine Datei, oder fügen Sie ein Zertifikat ein

access_point.signals: {en: Test and switch to AS4, de: Test und Wechsel auf AS4}
access_point.signals_help:
  en: Each button sends at once by AS4, and waits for the partner's receipt. None changes the transport.
  de: Jede Schaltfläche sendet sofort per AS4 und wartet auf die Zustellquittung des Partners. Keine ändert den Übertragungsweg.
access_point.send_test: {en: Send a test message, de: Testnachricht senden}
access_point.request_switch: {en: Request the switch, de: Zum Wechsel auffordern}
access_point.confirm_switch: {en: Consent to the switch, de: Dem Wechsel zustimmen}

access_point.transport: {en: By AS4, de: Per AS4}
access_point.transport_help:
  en: Leave folder and URL empty. The endpoint comes from the partner's certificate.
  de: Ordner und URL bleiben leer. Die Adresse kommt aus dem Zertifikat des Partners.

access_point.message_id: {en: MessageId, de: MessageId}
access_point.receipt: {en: Receipt, de: Zustellquittung}
access_point.no_receipt: {en: None yet, de: Noch keine}
access_point.receipt_came:
  en: From the partner, {{.at}}
  de: Vom Partner erhalten, {{.at}}
access_point.receipt_given:
  en: Given by us, {{.at}}
  de: Von uns erteilt, {{.at}}
access_point.download_attachment: {en: Download the signed gzip, de: Signierten Anhang herunterladen}
access_point.download_envelope: {en: Download the partner's signature, de: Signatur des Partners herunterladen}
access_point.download_receipt: {en: Download the receipt, de: Zustellquittung herunterladen}
access_point.download_header: {en: Download the ebMS header, de: ebMS-Kopf herunterladen}
access_point.undeliverable_advice:
  en: Mend the cause, with the partner if need be, then resend it.
  de: Beheben Sie die Ursache, wenn nötig mit dem Partner, und stellen Sie sie erneut zu.
access_point.to_partner: {en: The partner's certificates and test message, de: Zertifikate des Partners und Testnachricht}

word.alarm.certificate_ending: {en: A certificate runs out, de: Ein Zertifikat läuft ab}
word.alarm.certificate_unusable: {en: A certificate cannot be used, de: Ein Zertifikat ist nicht verwendbar}
word.alarm.crl_stale: {en: A revocation list cannot be renewed, de: Eine Sperrliste lässt sich nicht erneuern}
word.alarm.crl_overdue: {en: A valid revocation list is missing, de: Eine gültige Sperrliste fehlt}
word.alarm.token_down: {en: The keys cannot be used, de: Die Schlüssel sind nicht verwendbar}
word.alarm.proxy_down: {en: nginx does not answer, de: nginx antwortet nicht}
word.alarm.proxy_outdated: {en: nginx has an old configuration, de: nginx hat eine alte Konfiguration}
word.alarm.message_deferred: {en: We could not take a message, de: Wir konnten eine Nachricht nicht annehmen}
word.alarm.message_refused: {en: We have refused a message, de: Wir haben eine Nachricht abgewiesen}
word.alarm.switch_requested: {en: A partner asks to switch to AS4, de: Ein Partner fordert zum Wechsel auf AS4 auf}
word.alarm.switch_confirmed: {en: A partner consents to the switch to AS4, de: Ein Partner stimmt dem Wechsel auf AS4 zu}

word.use.sign: {en: Signing, de: Signatur}
word.use.encrypt: {en: Encryption, de: Verschlüsselung}
word.use.tls: {en: TLS, de: TLS}
word.use.authority: {en: Authority, de: Zertifizierungsstelle}
word.use.crl: {en: Signing of revocation lists, de: Signatur von Sperrlisten}

word.certificate.valid: {en: valid, de: gültig}
word.certificate.malformed: {en: malformed, de: fehlerhaft}
word.certificate.untrusted: {en: not trusted, de: nicht vertrauenswürdig}
word.certificate.not_yet_valid: {en: not valid yet, de: noch nicht gültig}
word.certificate.expired: {en: expired, de: abgelaufen}
word.certificate.revoked: {en: revoked, de: gesperrt}
word.certificate.wrong_use: {en: for another use, de: für einen anderen Zweck}
word.certificate.wrong_party: {en: of another MP-ID, de: für eine andere MP-ID}
word.certificate.no_list: {en: revocation list missing, de: Sperrliste fehlt}
