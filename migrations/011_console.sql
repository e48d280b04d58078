-- +goose Up

-- Folds case and umlauts alike in every locale.
CREATE FUNCTION folded(text) RETURNS text LANGUAGE sql IMMUTABLE PARALLEL SAFE
    RETURN translate(lower($1), 'ÄÖÜÉäöüé', 'aoueaoue');

CREATE FUNCTION customer_words(data jsonb) RETURNS tsvector LANGUAGE sql IMMUTABLE PARALLEL SAFE
    RETURN to_tsvector('simple', folded(coalesce(data #>> '{kunde,name1}', '') || ' ' || coalesce(data #>> '{kunde,name2}', '')));

-- The search box. A short pending list keeps both the search and the write that flushes it quick.
CREATE INDEX vorgaenge_customer ON vorgaenge USING gin (customer_words(data)) WITH (gin_pending_list_limit = 256)
    WHERE data ? 'kunde';
CREATE INDEX interchanges_search ON interchanges (reference);

-- One change, applied to many rejected Vorgänge.
CREATE TABLE bulk_replays (
    id         uuid PRIMARY KEY,
    seq        bigint GENERATED ALWAYS AS IDENTITY,
    actor      text NOT NULL,
    parties    text[] NOT NULL,
    correction json NOT NULL,
    body_hash  text NOT NULL,
    created_at timestamptz NOT NULL
);

CREATE TABLE bulk_replay_items (
    bulk_id    uuid NOT NULL REFERENCES bulk_replays,
    position   integer NOT NULL,
    vorgang_id uuid NOT NULL REFERENCES vorgaenge,
    replay_id  uuid REFERENCES vorgaenge,
    problems   jsonb, -- null until it has been tried
    PRIMARY KEY (bulk_id, position)
);
CREATE INDEX bulk_replay_items_waiting ON bulk_replay_items (bulk_id, position) WHERE problems IS NULL;
