-- +goose Up

-- The console's sessions of those who signed in at the identity provider.
CREATE TABLE sessions (
    hash         bytea PRIMARY KEY,    -- SHA-256 of the cookie's secret
    sealed       bytea NOT NULL,       -- the person and the provider's tokens, which only that secret opens
    confirmed_at timestamptz NOT NULL, -- when the provider last vouched for the person
    held_until   timestamptz NOT NULL, -- until then, no other request asks the provider
    expires_at   timestamptz NOT NULL
);
