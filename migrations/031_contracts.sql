-- +goose Up

-- What an event says of its Vorgang. Older events lack it.
ALTER TABLE events
    ADD COLUMN location       text NOT NULL DEFAULT '',
    ADD COLUMN vorgangsnummer text NOT NULL DEFAULT '',
    ADD COLUMN codes          text[],
    ADD COLUMN dates          jsonb;

-- The CRM's contract number, and the contract's terms.
ALTER TABLE assignments
    ADD COLUMN external_id text NOT NULL DEFAULT '',
    ADD COLUMN vertrag     jsonb;

-- A supply that an Anmeldung of ours has made gets that one's number. Loaded assignments are not written.
UPDATE assignments a SET external_id = v.external_id FROM vorgaenge v
WHERE v.id = a.vorgang_id AND a.role = 'LF' AND a.holder = a.party
    AND v.process = 'anmeldung' AND v.direction = 'outgoing' AND v.external_id <> '';
