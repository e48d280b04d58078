provider.unavailable:
  en: the identity provider cannot be reached just now; try again shortly
  de: der Anmeldedienst ist gerade nicht erreichbar; bitte versuchen Sie es gleich noch einmal
session.ended:
  en: your session has ended
  de: Ihre Sitzung ist beendet

attempt.unknown:
  en: this sign-in is used up or too old, or did not begin in this browser at {{.address}}; sign in again
  de: diese Anmeldung ist verbraucht oder zu alt, oder sie begann nicht in diesem Browser unter {{.address}}; bitte melden Sie sich neu an
attempt.denied:
  en: the sign-in was cancelled, or the identity provider has denied access{{if .description.Given}} ({{.description}}){{end}}
  de: die Anmeldung wurde abgebrochen, oder der Anmeldedienst hat den Zugang verweigert{{if .description.Given}} ({{.description}}){{end}}
attempt.failed:
  en: the identity provider reports the error {{.error}}{{if .description.Given}} ({{.description}}){{end}}
  de: der Anmeldedienst meldet den Fehler {{.error}}{{if .description.Given}} ({{.description}}){{end}}
attempt.too_many:
  en: there are too many sign-ins at once; try again shortly
  de: es laufen zu viele Anmeldungen zugleich; bitte versuchen Sie es gleich noch einmal
attempt.code_refused:
  en: the identity provider has not confirmed the sign-in ({{.error}}); sign in again
  de: der Anmeldedienst hat die Anmeldung nicht bestätigt ({{.error}}); bitte melden Sie sich neu an
attempt.client_refused:
  en: the identity provider does not accept makoflow's credentials; whoever runs makoflow must check oidc.clientId and oidc.clientSecret
  de: >-
    der Anmeldedienst nimmt die Zugangsdaten von makoflow nicht an; wer makoflow betreibt, muss oidc.clientId und oidc.clientSecret prüfen
attempt.no_id_token:
  en: the identity provider has sent no ID token; whoever runs makoflow must allow its client the scope openid
  de: der Anmeldedienst hat kein ID-Token gesendet; wer makoflow betreibt, muss dort die Berechtigung „openid“ erlauben
attempt.wrong_nonce:
  en: the identity provider's answer belongs to another sign-in; sign in again
  de: die Antwort des Anmeldedienstes gehört zu einer anderen Anmeldung; bitte melden Sie sich neu an

groups.no_claim:
  en: >-
    the identity provider names no groups for {{.name}}: the claim “{{.claim}}” is missing, or holds no names;
    whoever runs makoflow can help
  de: >-
    der Anmeldedienst nennt für {{.name}} keine Gruppen: die Angabe „{{.claim}}“ fehlt oder enthält keine Namen;
    bitte wenden Sie sich an die Person, die makoflow betreibt
groups.none_fits:
  en: >-
    {{.name}} is in no group that gives access here{{if .groups.Given}}, but only in {{.groups.First 10}}{{end}};
    whoever runs makoflow can help
  de: >-
    {{.name}} ist in keiner Gruppe, die hier Zugang gibt{{if .groups.Given}}, sondern nur in {{.groups.First 10}}{{end}};
    bitte wenden Sie sich an die Person, die makoflow betreibt

provider_token.not_a_jwt:
  en: the token is neither one of makoflow's nor a signed JWT; the identity provider's opaque tokens are not accepted
  de: das Token ist weder eines von makoflow noch ein signiertes JWT; opake Token des Anmeldedienstes werden nicht angenommen
provider_token.bad_signature:
  en: the token is not signed with a key of the identity provider
  de: das Token ist nicht mit einem Schlüssel des Anmeldedienstes signiert
provider_token.wrong_issuer:
  en: the token was not issued by {{.issuer}}
  de: das Token wurde nicht von {{.issuer}} ausgestellt
provider_token.wrong_audience:
  en: the token is not meant for the audience {{.audience}}
  de: das Token ist nicht für den Empfänger {{.audience}} bestimmt
provider_token.expired:
  en: the token has expired
  de: das Token ist abgelaufen
provider_token.invalid:
  en: the token is not valid yet, names no subject, or has claims that cannot be read
  de: das Token gilt noch nicht, nennt keine Person oder hat unlesbare Angaben
provider_token.not_for_access:
  en: the token is no access token; an ID token does not open the API
  de: das Token ist kein Zugriffstoken; ein ID-Token öffnet die API nicht
