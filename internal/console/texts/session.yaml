sign_in.with_provider:
  en: Sign in with your company account
  de: Mit dem Firmenkonto anmelden
sign_in.other_account:
  en: Use another account
  de: Anderes Konto verwenden
sign_in.or_token:
  en: Or use a token from whoever runs makoflow.
  de: Oder verwenden Sie ein Token von der Person, die makoflow betreibt.
sign_in.with_token:
  en: Sign in with the token
  de: Mit dem Token anmelden
sign_in.no_access:
  en: "No access: {{.cause}}."
  de: "Kein Zugang: {{.cause}}."
sign_in.again:
  en: Your session has ended. Please sign in again.
  de: Ihre Sitzung ist beendet. Bitte melden Sie sich neu an.

sign_out.title:
  en: You are signed out
  de: Sie sind abgemeldet
sign_out.going_on:
  en: You are now taken to the identity provider, to sign out there too.
  de: Sie werden jetzt zum Anmeldedienst geleitet, um sich auch dort abzumelden.
sign_out.go_on:
  en: To the identity provider
  de: Zum Anmeldedienst
sign_out.only_here:
  en: makoflow could not sign you out of the identity provider as well. On a shared computer, close the browser.
  de: >-
    Beim Anmeldedienst konnte makoflow Sie nicht abmelden. Schließen Sie den Browser, wenn auch andere diesen Rechner nutzen.

unsent.title:
  en: Not sent yet
  de: Noch nicht gesendet
unsent.reason:
  en: "Nothing was carried out: {{.cause}}."
  de: "Es wurde nichts ausgeführt: {{.cause}}."
unsent.kept:
  en: This page holds what you entered. Sign in, come back here, and send it again.
  de: Diese Seite bewahrt Ihre Eingaben auf. Melden Sie sich an, kehren Sie hierher zurück und senden Sie sie erneut.
unsent.lost:
  en: This page cannot hold a file or so large an input. Sign in, then reload this page to send it again.
  de: >-
    Eine Datei oder eine so große Eingabe kann diese Seite nicht aufbewahren. Melden Sie sich an und laden Sie dann diese Seite neu,
    um sie erneut zu senden.
unsent.sign_in:
  en: Sign in, in a new tab
  de: In neuem Tab anmelden
unsent.send_again:
  en: Send again
  de: Erneut senden
unsent.signed_in:
  en: You are signed in again
  de: Sie sind wieder angemeldet
unsent.go_back:
  en: Close this tab. In the one before, you can now send your input again.
  de: Schließen Sie diesen Tab. Im vorigen können Sie Ihre Eingaben jetzt erneut senden.

error_page.person_reads_only:
  en: Your groups only let you read here.
  de: Ihre Gruppen erlauben Ihnen hier nur das Lesen.
