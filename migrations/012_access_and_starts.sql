-- +goose Up

-- The first call for a workflow starts it without a signal.
ALTER TABLE outbox ADD COLUMN opening boolean NOT NULL DEFAULT false;

-- What an event is about, where that is neither a Vorgang nor a file.
ALTER TABLE events ADD COLUMN subject text NOT NULL DEFAULT '';

-- Set where a Vorgang was stored with nothing left for a workflow to do, and has not had one since.
ALTER TABLE vorgaenge ADD COLUMN no_workflow boolean NOT NULL DEFAULT false;

-- Of a file that is addressed to no own party: those for which it may have been meant.
ALTER TABLE interchanges ADD COLUMN candidates text[];
