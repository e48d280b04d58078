-- +goose Up

-- How far each configured webhook has come in the feed of events.
CREATE TABLE webhooks (
    name         text PRIMARY KEY,
    position     bigint NOT NULL DEFAULT 0,
    attempts     integer NOT NULL DEFAULT 0, -- failed ones, on the next event
    problem      text NOT NULL DEFAULT '',
    retry_at     timestamptz,
    holder       uuid, -- the worker that is delivering, until held_until
    held_until   timestamptz
);
