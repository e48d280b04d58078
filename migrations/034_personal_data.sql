-- +goose Up

-- What retention and erasure have done to a file. A deleted one keeps its row, so that its reference stays used.
ALTER TABLE interchanges ADD COLUMN custody text NOT NULL DEFAULT '';
CREATE INDEX interchanges_restricted ON interchanges (party, seq) WHERE custody = 'restricted';

-- One erasure. It holds nothing of the person, and stays.
CREATE TABLE erasures (
    id           uuid PRIMARY KEY,
    seq          bigint GENERATED ALWAYS AS IDENTITY,
    party        text NOT NULL,
    at           timestamptz NOT NULL,
    actor        text NOT NULL,
    found_by     text[] NOT NULL,
    case_numbers text[] NOT NULL,
    erased       jsonb NOT NULL,
    restricted   jsonb NOT NULL
);
CREATE INDEX erasures_order ON erasures (party, seq);

-- Whose the restricted records and files of an erasure are. It goes with the last of them.
CREATE TABLE restricted_people (
    erasure_id uuid PRIMARY KEY REFERENCES erasures,
    party      text NOT NULL,
    data       jsonb NOT NULL,
    files      uuid[] NOT NULL
);

-- A Vorgang or message that an erasure has taken out of use, and that the law makes us keep.
CREATE TABLE restricted_records (
    id             uuid PRIMARY KEY,
    erasure_id     uuid NOT NULL REFERENCES erasures,
    party          text NOT NULL,
    kind           text NOT NULL,
    dated_at       timestamptz NOT NULL, -- its period runs from the end of this year
    partner        text NOT NULL,
    direction      text NOT NULL,
    invoice_number text NOT NULL, -- which must not be paid or issued again
    data           jsonb NOT NULL
);
CREATE INDEX restricted_records_erasure ON restricted_records (erasure_id);
CREATE INDEX restricted_records_invoice ON restricted_records (invoice_number) WHERE invoice_number <> '';

CREATE TABLE legal_holds (
    party text PRIMARY KEY,
    since timestamptz NOT NULL,
    actor text NOT NULL
);

-- Whose values a file holds, once retention has deleted the values themselves.
CREATE TABLE value_files (
    interchange_id uuid NOT NULL,
    party          text NOT NULL,
    location       text NOT NULL,
    starts         timestamptz NOT NULL,
    ends           timestamptz NOT NULL
);
CREATE INDEX value_files_file ON value_files (interchange_id);
CREATE INDEX value_files_location ON value_files (location);

-- The highest position that was deleted from a feed, so that none is given twice.
CREATE TABLE feed_ends (
    feed     text PRIMARY KEY,
    position bigint NOT NULL
);

-- Without these, each deleted row would cost a reading of the table.
CREATE INDEX events_of_no_vorgang ON events (interchange_id, id) WHERE vorgang_id IS NULL;
CREATE INDEX bulk_replay_items_vorgang ON bulk_replay_items (vorgang_id);
CREATE INDEX bulk_replay_items_replay ON bulk_replay_items (replay_id) WHERE replay_id IS NOT NULL;
CREATE INDEX advices_message ON advices (message_id);
