-- +goose Up
CREATE EXTENSION IF NOT EXISTS btree_gist;

-- The register, per own party. Locking a location's row serialises the decisions about it.
CREATE TABLE locations (
    party text NOT NULL,
    id    text NOT NULL,
    PRIMARY KEY (party, id)
);

-- Master data over time, under the field names of the rule books.
CREATE TABLE location_data (
    party    text NOT NULL,
    location text NOT NULL,
    period   tstzrange NOT NULL CONSTRAINT location_data_period CHECK (NOT isempty(period)),
    data     jsonb NOT NULL,
    FOREIGN KEY (party, location) REFERENCES locations,
    -- GiST is slow on text. With the hash in front, an insert takes half the time; the text decides.
    CONSTRAINT location_data_overlap EXCLUDE USING gist
        (hashtext(location) WITH =, (location || '/' || party) COLLATE "C" WITH =, period WITH &&)
);
CREATE INDEX location_data_location ON location_data (party, location);

CREATE INDEX location_data_address ON location_data ((data #>> '{lokationsadresse,postleitzahl}'),
    lower(replace(coalesce(data #>> '{lokationsadresse,hausnummer}', ''), ' ', '')));

-- Who holds a role at a location in which period.
CREATE TABLE assignments (
    party      text NOT NULL,
    location   text NOT NULL,
    role       text NOT NULL,
    holder     text NOT NULL,
    period     tstzrange NOT NULL CONSTRAINT assignment_period CHECK (NOT isempty(period)),
    vorgang_id uuid,
    data       jsonb NOT NULL,
    FOREIGN KEY (party, location) REFERENCES locations,
    CONSTRAINT assignment_overlap EXCLUDE USING gist
        (hashtext(location) WITH =, (location || '/' || party || '/' || role) COLLATE "C" WITH =, period WITH &&)
);
CREATE INDEX assignments_location ON assignments (party, location);

-- The assignments that a Vorgang displaced, so that it can be reversed.
CREATE TABLE assignment_changes (
    id         bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    vorgang_id uuid NOT NULL,
    party      text NOT NULL,
    location   text NOT NULL,
    displaced  jsonb NOT NULL
);
CREATE INDEX assignment_changes_vorgang ON assignment_changes (vorgang_id);
