as4.not_configured:
  en: AS4 is not set up; the configuration has no section as4
  de: AS4 ist nicht eingerichtet; der Konfiguration fehlt der Abschnitt as4
as4.party_without_keys:
  en: the configuration has no AS4 keys for {{.party}}
  de: die Konfiguration hat keine AS4-Schlüssel für {{.party}}
as4.no_certificate:
  en: we have no certificate for encryption of {{.partner}}; add it to the partner
  de: uns fehlt das Verschlüsselungszertifikat von {{.partner}}; fügen Sie es beim Partner hinzu
as4.no_endpoint:
  en: the certificate for encryption of {{.partner}} names no endpoint
  de: das Verschlüsselungszertifikat von {{.partner}} nennt keine AS4-Adresse
as4.not_sealed:
  en: 'the message cannot be signed and encrypted: {{.cause}}'
  de: 'die Nachricht lässt sich nicht signieren und verschlüsseln: {{.cause}}'
as4.leads_inward:
  en: >-
    the partner's endpoint {{.endpoint}} leads to {{.address}}, which is no public address; as4.allowNetworks must allow it if that is meant
  de: >-
    die AS4-Adresse {{.endpoint}} des Partners führt zu {{.address}}, also nicht ins öffentliche Netz; wenn das gewollt ist, muss
    as4.allowNetworks es erlauben
as4.no_proxy:
  en: nginx is not running, or does not listen in the folder of as4.sockets
  de: nginx läuft nicht oder ist im Ordner von as4.sockets nicht zu erreichen
as4.proxy_lacks_party:
  en: nginx does not know {{.party}}; write its configuration anew with makoflow as4 nginx, and reload it
  de: nginx kennt {{.party}} nicht; schreiben Sie seine Konfiguration mit makoflow as4 nginx neu und laden Sie sie
as4.no_connection:
  en: nginx has got no connection to {{.endpoint}}, or none whose TLS it trusts; its log has the cause
  de: nginx hat keine oder keine vertrauenswürdige TLS-Verbindung zu {{.endpoint}} bekommen; die Ursache steht in seinem Protokoll
as4.no_answer:
  en: '{{.endpoint}} has taken the connection, but has not answered'
  de: '{{.endpoint}} hat die Verbindung angenommen, aber nicht geantwortet'
as4.unreachable:
  en: '{{.endpoint}} cannot be reached: {{.cause}}'
  de: '{{.endpoint}} ist nicht erreichbar: {{.cause}}'
as4.answer_unread:
  en: "the partner's answer could not be read: {{.cause}}"
  de: 'die Antwort des Partners ließ sich nicht lesen: {{.cause}}'
as4.no_receipt:
  en: the partner has answered with the HTTP status {{.status}}, but without a receipt (EBMS:0301)
  de: der Partner hat mit dem HTTP-Status {{.status}} geantwortet, aber ohne Zustellquittung (EBMS:0301)
as4.bad_receipt:
  en: "the partner's receipt is not valid (EBMS:0302): {{.detail}}"
  de: 'die Zustellquittung des Partners ist ungültig (EBMS:0302): {{.detail}}'
as4.too_large_for_partner:
  en: the message is larger than the partner takes
  de: die Nachricht ist größer, als der Partner annimmt
as4.file_without_receipt:
  en: this file has no AS4 receipt
  de: zu dieser Datei gibt es keine AS4-Zustellquittung

as4.partner_refuses:
  en: '{{.meaning}} ({{.code}})'
  de: '{{.meaning}} ({{.code}})'
as4.unsigned_error:
  en: 'an answer without a valid signature says: {{.error}}'
  de: 'eine Antwort ohne gültige Signatur besagt: {{.error}}'
as4.partner_adds:
  en: '{{.error}}; in its words: {{.words.Quoted}}'
  de: '{{.error}}; im Wortlaut: {{.words.Quoted}}'
as4.means_header:
  en: the partner finds fault with the message's header
  de: der Partner beanstandet den Kopf der Nachricht
as4.means_packaging:
  en: the partner finds fault with how the file is attached
  de: der Partner beanstandet, wie die Datei angehängt ist
as4.means_not_passed_on:
  en: the partner cannot pass the message on to its own system
  de: der Partner kann die Nachricht nicht an sein eigenes System weitergeben
as4.means_no_agreement:
  en: the partner is not set up for messages between these two MP-IDs; ask it to enter ours
  de: der Partner ist auf Nachrichten zwischen diesen beiden MP-IDs nicht eingerichtet; bitten Sie ihn, unsere einzutragen
as4.means_authentication:
  en: the partner does not accept our signature or our certificate
  de: der Partner erkennt unsere Signatur oder unser Zertifikat nicht an
as4.means_decryption:
  en: the partner cannot decrypt the message or check its signature; our copy of its certificate may be out of date
  de: der Partner kann die Nachricht nicht entschlüsseln oder ihre Signatur nicht prüfen; unser Stand seines Zertifikats ist vielleicht veraltet
as4.means_policy:
  en: the partner wants the message secured in another way
  de: der Partner verlangt eine andere Absicherung der Nachricht
as4.means_decompression:
  en: the partner cannot unpack the file, or finds it too large
  de: der Partner kann die Datei nicht entpacken oder hält sie für zu groß
as4.means_repeat:
  en: the partner has this message already, and gives no second receipt; wait for its CONTRL, or ask it before you resend
  de: >-
    der Partner hat diese Nachricht schon und gibt keine zweite Zustellquittung; warten Sie auf seine CONTRL oder fragen Sie nach, bevor
    Sie erneut senden
as4.means_other:
  en: the partner has not taken the message
  de: der Partner hat die Nachricht nicht angenommen

as4.test_message:
  en: the test message
  de: die Testnachricht
as4.switch_request:
  en: the request to switch to AS4
  de: die Aufforderung zum Wechsel auf AS4
as4.switch_consent:
  en: the consent to switch to AS4
  de: die Zustimmung zum Wechsel auf AS4
as4.signal_delivered:
  en: '{{.signal}} has arrived, and the partner has signed a receipt'
  de: '{{.signal}} ist angekommen, und der Partner hat sie quittiert'
as4.signal_failed:
  en: '{{.signal}} has got no receipt: {{.problem}}'
  de: '{{.signal}} wurde nicht quittiert: {{.problem}}'
as4.signal_received:
  en: '{{.signal}} has come from the partner'
  de: '{{.signal}} ist vom Partner eingegangen'
as4.out_of_time:
  en: the time ran out before the partner's certificate was checked; try again
  de: die Zeit war um, bevor das Zertifikat des Partners geprüft war; versuchen Sie es erneut
as4.no_room:
  en: too many messages were under way at once
  de: es waren zu viele Nachrichten zugleich unterwegs
as4.no_sender:
  en: none of your parties has AS4 keys with which to write to this partner
  de: keiner Ihrer eigenen Marktpartner hat AS4-Schlüssel, um diesem Partner zu schreiben
as4.switch_requested:
  en: '{{.partner}} asks to switch to AS4; we consent once it has a certificate for encryption, and AS4 as its transport'
  de: '{{.partner}} fordert zum Wechsel auf AS4 auf; wir stimmen zu, sobald sein Verschlüsselungszertifikat und AS4 als Übertragungsweg eingetragen sind'
as4.switch_confirmed:
  en: '{{.partner}} consents to the switch to AS4, but its files still go another way; make AS4 its transport'
  de: '{{.partner}} stimmt dem Wechsel auf AS4 zu, seine Dateien gehen aber noch einen anderen Weg; tragen Sie AS4 als Übertragungsweg ein'
as4.message_refused:
  en: 'we have answered a message with {{.code}}, and not taken its file: {{.cause}}'
  de: 'wir haben eine Nachricht mit {{.code}} beantwortet und ihre Datei nicht angenommen: {{.cause}}'
as4.message_deferred:
  en: 'we could not take a message, and have asked the partner to send it again; its Fristen may run from the first attempt: {{.cause}}'
  de: >-
    wir konnten eine Nachricht nicht annehmen und haben den Partner um Wiederholung gebeten; ihre Fristen können ab dem ersten Versuch
    laufen: {{.cause}}
as4.as_answered:
  en: '{{.detail}}'
  de: 'im Wortlaut unserer Antwort: {{.detail.Quoted}}'
as4.client_refused:
  en: >-
    nginx has refused a TLS certificate that claims to be of {{.holder}}, issued by {{.issuer.Quoted}} until {{.until}}; if that is a
    Sub-CA of the SM-PKI, add it to as4.authorities
  de: >-
    nginx hat ein TLS-Zertifikat abgewiesen, das angeblich {{.holder}} gehört, ausgestellt von {{.issuer.Quoted}} bis zum {{.until.Date}};
    ist das eine Sub-CA der SM-PKI, gehört sie in as4.authorities
as4.consent_follows:
  en: '{{.partner}} asks to switch to AS4; its files go that way already, so our consent follows within a minute'
  de: '{{.partner}} fordert zum Wechsel auf AS4 auf; seine Dateien gehen schon diesen Weg, darum folgt unsere Zustimmung binnen einer Minute'
as4.on_machine:
  en: '{{.what}} (on {{.machine}})'
  de: '{{.what}} (auf {{.machine}})'
as4.proxy_outdated:
  en: nginx does not show the newest TLS certificate of {{.party}}; write its configuration anew with makoflow as4 nginx, and reload it
  de: nginx zeigt nicht das neueste TLS-Zertifikat von {{.party}}; schreiben Sie seine Konfiguration mit makoflow as4 nginx neu und laden Sie sie
as4.token_down:
  en: 'the keys in the token cannot be used: {{.cause}}'
  de: 'die Schlüssel im Token sind nicht verwendbar: {{.cause}}'
as4.proxy_locked_out:
  en: nginx cannot pass partners' messages on to makoflow; its workers must be able to enter the folder of as4.sockets, so check as4.nginx.user
  de: >-
    nginx kann die Nachrichten der Partner nicht an makoflow weitergeben; seine Worker brauchen Zugang zum Ordner von as4.sockets, prüfen
    Sie also as4.nginx.user
as4.no_envelope:
  en: the envelope is kept only of a partner's file; for ours, the receipt has the partner's signature
  de: der Umschlag wird nur bei Dateien des Partners aufbewahrt; bei unseren trägt die Zustellquittung seine Signatur
