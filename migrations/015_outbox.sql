-- +goose Up

ALTER TABLE outbox
    ADD COLUMN signal text NOT NULL DEFAULT '',
    ADD COLUMN news   jsonb,
    ADD COLUMN bulk   boolean NOT NULL DEFAULT false; -- it is passed on after all others
CREATE INDEX outbox_turn ON outbox (bulk, id);

-- Other messages overtake a long queue of values.
CREATE INDEX messages_queued_urgent ON messages (party, partner, seq) WHERE state = 'queued' AND type <> 'MSCONS';
