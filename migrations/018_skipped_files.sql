-- +goose Up

-- Tells a file that was skipped, which its partner may have, from one that its gateway has refused.
CREATE INDEX events_skipped ON events (interchange_id) WHERE type = 'interchange.skipped';
