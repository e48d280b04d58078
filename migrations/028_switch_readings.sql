-- +goose Up

-- A location whose suppliers may lack a reading, or have one that is no longer theirs. A row goes when that is put right.
CREATE TABLE reading_reviews (
    party      text NOT NULL,
    seq        bigint GENERATED ALWAYS AS IDENTITY,
    location   text NOT NULL,
    at         timestamptz NOT NULL, -- readings from this instant on are concerned
    vorgang_id uuid NOT NULL, -- the change of supply, or the values
    created_at timestamptz NOT NULL,
    PRIMARY KEY (party, seq)
);
