as4.signing_certificate:
  en: the signing certificate of {{.holder}}
  de: das Signaturzertifikat von {{.holder}}
as4.encryption_certificate:
  en: the encryption certificate of {{.holder}}
  de: das Verschlüsselungszertifikat von {{.holder}}
as4.tls_certificate:
  en: the TLS certificate of {{.holder}}
  de: das TLS-Zertifikat von {{.holder}}
as4.other_certificate:
  en: the certificate {{.subject.Quoted}}
  de: das Zertifikat {{.subject.Quoted}}
as4.certificate_expired:
  en: '{{.certificate}} has expired at {{.at}}'
  de: '{{.certificate}} ist am {{.at.Date}} abgelaufen'
as4.certificate_not_yet_valid:
  en: '{{.certificate}} is valid only from {{.at}}'
  de: '{{.certificate}} gilt erst ab dem {{.at.Date}}'
as4.certificate_revoked:
  en: '{{.certificate}} is revoked'
  de: '{{.certificate}} ist gesperrt'
as4.certificate_untrusted:
  en: '{{.certificate}} does not lead to a root in as4.authorities; it names the issuer {{.issuer.Quoted}}'
  de: '{{.certificate}} führt zu keiner Wurzel in as4.authorities; es nennt den Aussteller {{.issuer.Quoted}}'
as4.certificate_without_list:
  en: '{{.certificate}} is not trusted while we lack a valid revocation list: {{.detail}}'
  de: '{{.certificate}} gilt als nicht vertrauenswürdig, solange eine gültige Sperrliste fehlt: {{.detail}}'
as4.certificate_unfit:
  en: '{{.certificate}} cannot be used: {{.detail}}'
  de: '{{.certificate}} ist nicht verwendbar: {{.detail}}'
as4.certificate_ending:
  en: '{{.certificate}} ends at {{.at}}, and we have no successor'
  de: '{{.certificate}} endet am {{.at.Date}}, und ein Nachfolger fehlt'
as4.certificate_of_another:
  en: this is {{.certificate}}, and not one of {{.partner}}
  de: das ist {{.certificate}} und keines von {{.partner}}
as4.certificate_of_no_use:
  en: "{{.certificate}} is no market partner's certificate for signing, encryption or TLS"
  de: '{{.certificate}} ist kein Zertifikat eines Marktpartners für Signatur, Verschlüsselung oder TLS'
as4.certificate_added:
  en: '{{.certificate}} was added; it has the fingerprint {{.fingerprint}}, and ends at {{.until}}'
  de: '{{.certificate}} wurde hinzugefügt; es hat den Fingerabdruck {{.fingerprint}} und endet am {{.until.Date}}'
as4.certificate_removed:
  en: '{{.certificate}} with the fingerprint {{.fingerprint}} was removed'
  de: '{{.certificate}} mit dem Fingerabdruck {{.fingerprint}} wurde entfernt'
as4.certificate_in_file:
  en: this certificate comes from a file of the configuration, and can be removed only there
  de: dieses Zertifikat kommt aus einer Datei der Konfiguration und lässt sich nur dort entfernen
as4.needs_all_parties:
  en: all own parties share a partner's certificates, so changing them needs the right to write for each
  de: alle eigenen Marktpartner teilen sich die Zertifikate eines Partners; wer sie ändert, braucht das Schreibrecht für jeden
as4.file_too_large:
  en: a file of certificates may have {{.kibibytes}} KiB at most
  de: eine Datei mit Zertifikaten darf höchstens {{.kibibytes}} KiB groß sein
as4.file_unreadable:
  en: 'file {{.number}} cannot be read as certificates: {{.detail}}'
  de: 'Datei {{.number}} lässt sich nicht als Zertifikat lesen: {{.detail}}'
as4.too_many_certificates:
  en: at most {{.most}} certificates can be added at once
  de: auf einmal lassen sich höchstens {{.most}} Zertifikate hinzufügen
as4.no_holder:
  en: there is no certificate of a market partner here; those of authorities belong in as4.authorities
  de: hier ist kein Zertifikat eines Marktpartners dabei; die der Zertifizierungsstellen gehören in as4.authorities
as4.list_stale:
  en: >-
    the revocation list of {{.issuer.Quoted}} cannot be renewed from {{.address}}; its certificates will be distrusted from {{.at}}:
    {{.problem}}
  de: >-
    die Sperrliste von {{.issuer.Quoted}} lässt sich von {{.address}} nicht erneuern; ab dem {{.at.Date}} wird ihren Zertifikaten
    misstraut: {{.problem}}
as4.list_overdue:
  en: 'we have no valid revocation list of {{.issuer.Quoted}} from {{.address}}, so its certificates are distrusted: {{.problem}}'
  de: 'uns fehlt eine gültige Sperrliste von {{.issuer.Quoted}} unter {{.address}}, darum wird ihren Zertifikaten misstraut: {{.problem}}'
