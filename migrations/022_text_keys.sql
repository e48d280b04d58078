-- +goose Up

-- Each holds the code and parameters of the English sentence beside it. It is null where that is empty, or older.
ALTER TABLE events ADD COLUMN text_key jsonb;
ALTER TABLE interchanges ADD COLUMN problem_key jsonb;
ALTER TABLE webhooks ADD COLUMN problem_key jsonb;
ALTER TABLE lists ADD COLUMN missing_key jsonb;
ALTER TABLE list_rows ADD COLUMN refusal_key jsonb;
ALTER TABLE list_differences ADD COLUMN refusal_key jsonb, ADD COLUMN doubt_key jsonb;
