directory.title: {en: Directory of partners, de: Partnerverzeichnis}
directory.about:
  en: Who we exchange files with, and how. All own parties share this list.
  de: Mit wem wir Dateien austauschen, und wie. Alle eigenen Marktpartner teilen sich diese Liste.
directory.name_or_id: {en: Name or MP-ID, de: Name oder MP-ID}
directory.none: {en: No partner found, de: Kein Partner gefunden}
directory.enter: {en: Enter a partner, de: Partner eintragen}
directory.tell_all: {en: Send our data to all, de: Unsere Daten an alle senden}
directory.source: {en: Comes from, de: Herkunft}
directory.from_database: {en: Kept here, de: Hier gepflegt}
directory.from_file: {en: Configuration file, de: Konfigurationsdatei}
directory.from_partin: {en: "Not entered, known by a PARTIN", de: "Nicht eingetragen, aus einer PARTIN bekannt"}
directory.differs: {en: differs from the file, de: weicht von der Datei ab}
directory.unfit: {en: needs mending, de: zu korrigieren}

directory.edit: {en: Edit, de: Bearbeiten}
directory.changed:
  en: changed by {{.actor}}, {{.at}}
  de: geändert von {{.actor}}, {{.at}}
directory.settings: {en: Settings, de: Einstellungen}
directory.in_file: {en: In the configuration file, de: In der Konfigurationsdatei}
directory.file_does_not_hold:
  en: This entry does not hold as long as the partner is kept here.
  de: Dieser Eintrag gilt nicht, solange der Partner hier gepflegt wird.
directory.told_each_other:
  en: Kommunikationsdaten with {{.party}}
  de: Kommunikationsdaten mit {{.party}}
directory.no_partin: {en: No Kommunikationsdaten yet, de: Noch keine Kommunikationsdaten}
directory.send_ours: {en: Send our data, de: Unsere Daten senden}
directory.firm_and_contacts: {en: Company and contacts, de: Unternehmen und Ansprechpartner}
directory.inactive: {en: inactive, de: inaktiv}
directory.void: {en: does not count, de: gilt nicht}
directory.version_received:
  en: Version {{.version}}, received
  de: Version {{.version}}, empfangen
directory.version_sent:
  en: Version {{.version}}, sent
  de: Version {{.version}}, gesendet

directory.confirmed_account: {en: "Bank account in force:", de: "Gültige Bankverbindung:"}
directory.no_account: {en: none, de: keine}
directory.account_waits:
  en: Version {{.version}} to {{.party}} names a bank account that is not confirmed
  de: Version {{.version}} an {{.party}} nennt eine unbestätigte Bankverbindung
directory.check_account:
  en: Ask the partner by a way that you knew before, not by a contact from this message. Until you confirm, the account does not hold.
  de: Fragen Sie beim Partner auf einem Weg nach, den Sie schon kannten, nicht über einen Kontakt aus dieser Nachricht. Bis Sie bestätigen, gilt das Konto nicht.
directory.in_force: {en: In force, de: Gültig}
directory.named_now: {en: In the message, de: In der Nachricht}
directory.how_checked: {en: How you have checked it, de: Wie Sie es geprüft haben}
directory.confirm_account: {en: Confirm the account, de: Konto bestätigen}
directory.reject_account: {en: Reject the account, de: Konto ablehnen}
directory.to_account: {en: Check the bank account, de: Bankverbindung prüfen}

directory.edit_partner:
  en: Edit {{.name}}
  de: "{{.name}} bearbeiten"
directory.holds_at_once:
  en: A change holds within seconds, for all own parties.
  de: Eine Änderung gilt binnen Sekunden, für alle eigenen Marktpartner.
directory.takes_place_of_file:
  en: The configuration file has this partner too. What you save here takes the place of that entry.
  de: Die Konfigurationsdatei enthält diesen Partner auch. Was Sie hier speichern, gilt anstelle jenes Eintrags.
directory.needs_all_parties:
  en: All own parties share the partners, so only someone who may write for all of them can change one.
  de: Alle eigenen Marktpartner teilen sich die Partner, daher kann sie nur ändern, wer für alle schreiben darf.
directory.name: {en: Name, de: Name}
directory.role: {en: Role, de: Rolle}
directory.sparte: {en: Sparte, de: Sparte}
directory.sparte_help: {en: Needed only for a GLN., de: Nur bei einer GLN nötig.}
directory.gas: {en: Gas, de: Gas}
directory.power: {en: Power, de: Strom}
directory.editions: {en: Pinned editions, de: Festgelegte Versionen}
directory.editions_help:
  en: "Such as G1.1. If empty, those in force."
  de: "Etwa G1.1. Wenn leer, die gültigen."
directory.list_rows: {en: Rows of a list per file, de: Zeilen einer Liste je Datei}
directory.bundle: {en: Time to collect for one file, de: Sammelzeit für eine Datei}
directory.bundle_help: {en: Such as 30s or 5m., de: Etwa 30s oder 5m.}
directory.transport: {en: Transport, de: Übertragungsweg}
directory.folder: {en: Folder, de: Ordner}
directory.folder_help:
  en: With no transport of its own, files take the common way out.
  de: Ohne eigenen Übertragungsweg nehmen Dateien den allgemeinen Ausgang.
directory.url: {en: URL, de: URL}
directory.headers: {en: HTTP headers, de: HTTP-Header}
directory.headers_help:
  en: "One a line, as Name: value. *** keeps a secret while the URL stays."
  de: "Einer je Zeile, als Name: Wert. *** behält ein Geheimnis, solange die URL bleibt."
directory.parallel: {en: Files at once, de: Dateien gleichzeitig}
directory.save: {en: Save, de: Speichern}
directory.not_saved: {en: Nothing was saved., de: Es wurde nichts gespeichert.}
directory.not_a_number: {en: must be a whole number, de: muss eine ganze Zahl sein}
directory.not_a_header:
  en: needs a name, a colon and a value in each line
  de: braucht in jeder Zeile einen Namen, einen Doppelpunkt und einen Wert
directory.entered_already:
  en: is entered already; edit that partner
  de: ist schon eingetragen; bearbeiten Sie diesen Partner
directory.remove: {en: Remove the partner, de: Partner entfernen}
directory.remove_effect:
  en: It then counts as unknown, and its files take the common way out. Its Vorgänge and Kommunikationsdaten stay.
  de: Er gilt dann als unbekannt, und seine Dateien nehmen den allgemeinen Ausgang. Seine Vorgänge und Kommunikationsdaten bleiben.
directory.file_holds_again:
  en: The entry in the configuration file then holds again.
  de: Dann gilt wieder der Eintrag der Konfigurationsdatei.

word.role.MGV: {en: Market area manager, de: Marktgebietsverantwortlicher}
word.role.KN: {en: Capacity user, de: Kapazitätsnutzer}
word.attention.bank_account: {en: Bank account to confirm, de: Bankverbindung zu bestätigen}
word.next.bank_account:
  en: "{{.partner}} names a bank account that does not hold yet; check it, and confirm or reject it."
  de: "{{.partner}} nennt eine Bankverbindung, die noch nicht gilt; prüfen Sie sie, und bestätigen Sie sie oder lehnen Sie sie ab."
word.event.vorgang.bank_account_waits: {en: Bank account to confirm, de: Bankverbindung zu bestätigen}
word.event.vorgang.bank_account_confirmed: {en: Bank account confirmed, de: Bankverbindung bestätigt}
word.event.vorgang.bank_account_rejected: {en: Bank account rejected, de: Bankverbindung abgelehnt}
