-- +goose Up

-- How often a received Vorgang was taken in again, because its file was reprocessed.
ALTER TABLE vorgaenge ADD COLUMN round integer NOT NULL DEFAULT 0;

-- Whether a bulk replay also sends what a clerk has dismissed. Those that were started before did.
ALTER TABLE bulk_replays ADD COLUMN dismissed boolean NOT NULL DEFAULT true;

-- What people have done with a file.
CREATE INDEX events_file_acts ON events (interchange_id, id)
    WHERE type IN ('interchange.dismissed', 'interchange.reprocessed', 'interchange.resent', 'interchange.skipped');
