-- +goose Up

-- Finds the Marktlokationen of a Messlokation.
CREATE INDEX location_data_messlokationen ON location_data USING gin ((data -> 'messlokationsIds') jsonb_path_ops);

-- The master data that a Vorgang replaced, so that it can be reversed.
ALTER TABLE assignment_changes ADD COLUMN overwritten jsonb NOT NULL DEFAULT '[]';
