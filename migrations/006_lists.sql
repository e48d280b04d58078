-- +goose Up

-- A list looks up each of its locations in the register, which the GiST indexes are too slow for.
-- The collation keeps the planner from choosing those.
CREATE INDEX location_data_listed ON location_data (location COLLATE "C", party);
CREATE INDEX assignments_listed ON assignments (location COLLATE "C", party);

-- The parts of split lists that have arrived.
CREATE TABLE list_parts (
    party     text NOT NULL,
    partner   text NOT NULL,
    reference text NOT NULL,
    number    integer NOT NULL,
    last      boolean NOT NULL,
    PRIMARY KEY (party, partner, reference, number)
);

-- What a Vorgang that is a list has beside its head.
CREATE TABLE lists (
    vorgang_id   uuid PRIMARY KEY REFERENCES vorgaenge DEFERRABLE INITIALLY DEFERRED,
    month        text NOT NULL,
    subject      text NOT NULL, -- its MaBiS-ZP or Bilanzkreis
    order_number text NOT NULL,
    rows         integer NOT NULL,
    refused      integer NOT NULL, -- rows that drew an APERAK
    left_out     integer NOT NULL, -- locations of the register that made no valid row
    missing      text NOT NULL, -- names the parts that have not come; the rows are hidden until it is empty
    comparison   jsonb
);
CREATE INDEX lists_month ON lists (month, subject);

-- Rows are copied in under the ID of a set. They belong to a list only once the set is entered
-- here, so an import that is cut short shows nothing.
CREATE TABLE list_sets (
    id         uuid PRIMARY KEY,
    vorgang_id uuid NOT NULL REFERENCES lists,
    part       integer NOT NULL,
    digest     text NOT NULL,
    UNIQUE (vorgang_id, part)
);

CREATE TABLE list_rows (
    set_id   uuid NOT NULL,
    position integer NOT NULL,
    location text COLLATE "C" NOT NULL,
    number   text NOT NULL,
    data     json NOT NULL,
    refusal  text NOT NULL,
    PRIMARY KEY (set_id, position)
);

-- The result of the latest comparison of a received list.
CREATE TABLE list_differences (
    vorgang_id uuid NOT NULL,
    position   integer NOT NULL,
    location   text NOT NULL,
    kind       text NOT NULL,
    number     text NOT NULL,
    refusal    text NOT NULL,
    listed     json,
    expected   json,
    changes    json NOT NULL,
    PRIMARY KEY (vorgang_id, position)
);

-- Which Vorgang has disputed a location of a list. This outlasts a new comparison.
CREATE TABLE list_corrections (
    vorgang_id    uuid NOT NULL,
    location      text NOT NULL,
    correction_id uuid NOT NULL,
    PRIMARY KEY (vorgang_id, location, correction_id)
);

-- Each position of an order that is in force. A subscription lasts until the date of the next
-- start or end for the same thing, so the order in which they are entered does not matter.
CREATE TABLE orders (
    id          uuid PRIMARY KEY,
    seq         bigint GENERATED ALWAYS AS IDENTITY,
    vorgang_id  uuid NOT NULL REFERENCES vorgaenge,
    vorgang_seq bigint NOT NULL,
    party       text NOT NULL,
    partner     text NOT NULL,
    direction   text NOT NULL,
    process     text NOT NULL,
    number      text NOT NULL,
    subject     text NOT NULL,
    kind        text NOT NULL,
    version     text NOT NULL,
    since       timestamptz NOT NULL,
    ordered_at  timestamptz NOT NULL
);
CREATE INDEX orders_subject ON orders (party, partner, subject);
CREATE INDEX orders_vorgang ON orders (vorgang_id);

-- How far the delivery for one month has come.
CREATE TABLE deliveries (
    order_id uuid NOT NULL REFERENCES orders ON DELETE CASCADE,
    month    text NOT NULL,
    due_at   timestamptz NOT NULL,
    stage    integer NOT NULL,
    PRIMARY KEY (order_id, month)
);
