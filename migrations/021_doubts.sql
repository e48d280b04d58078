-- +goose Up

-- Of a missing location: what the register lacks to tell whether it belongs on the list.
ALTER TABLE list_differences ADD COLUMN doubt text NOT NULL DEFAULT '';
