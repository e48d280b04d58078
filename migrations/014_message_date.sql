-- +goose Up

-- DTM+137 of a received message. For those received before, it is read from the file.
ALTER TABLE messages ADD COLUMN dated_at timestamptz;
