-- +goose Up

-- The partners that are kept through the API. Each change takes the next revision of the whole table, and a removed
-- partner keeps its row without settings, so the highest revision tells a process whether it is up to date.
CREATE TABLE partners (
    id         text PRIMARY KEY,
    settings   jsonb,
    revision   bigint NOT NULL UNIQUE,
    changed_at timestamptz NOT NULL,
    changed_by text NOT NULL
);

-- Each PARTIN that an own party has sent or received.
CREATE TABLE partner_versions (
    vorgang_id uuid PRIMARY KEY,
    seq        bigint GENERATED ALWAYS AS IDENTITY,
    party      text NOT NULL,
    partner    text NOT NULL,
    direction  text NOT NULL,
    version    integer NOT NULL,
    valid_from timestamptz,
    dated_at   timestamptz NOT NULL,
    inactive   boolean NOT NULL,
    state      text NOT NULL CHECK (state IN ('waiting', 'counts', 'void')),
    account    text NOT NULL CHECK (account IN ('', 'confirmed', 'unconfirmed', 'rejected')),
    data       jsonb NOT NULL,
    -- Of a sent one: all that the party had said of itself by then, and its defaults at that time.
    profile    jsonb NOT NULL,
    defaults   jsonb NOT NULL
);

CREATE INDEX partner_versions_link ON partner_versions (partner, party);
CREATE INDEX partner_versions_sent ON partner_versions (party) WHERE direction = 'outgoing';
