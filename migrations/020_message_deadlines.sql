-- +goose Up

-- The Frist of a received request that no process takes, until a person dismisses or reprocesses its file.
CREATE TABLE message_deadlines (
    message_id     uuid PRIMARY KEY REFERENCES messages DEFERRABLE INITIALLY DEFERRED,
    interchange_id uuid NOT NULL REFERENCES interchanges,
    name           text NOT NULL,
    due_at         timestamptz NOT NULL,
    missed         boolean NOT NULL
);
CREATE INDEX message_deadlines_file ON message_deadlines (interchange_id);
CREATE INDEX message_deadlines_running ON message_deadlines (due_at) WHERE NOT missed;
