-- +goose Up

-- The values of one OBIS code in one MSCONS. Its Vorgang says whether they count.
CREATE TABLE value_series (
    id         bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    vorgang_id uuid NOT NULL REFERENCES vorgaenge DEFERRABLE INITIALLY DEFERRED,
    party      text NOT NULL,
    location   text NOT NULL,
    pid        text NOT NULL, -- today's, also for an old edition
    category   text NOT NULL,
    label      jsonb NOT NULL, -- OBIS code, meter number, reading reason, version and the like
    issued_at  timestamptz NOT NULL,
    passed_on  boolean NOT NULL, -- a copy of values that are stored under another Vorgang
    starts     timestamptz NOT NULL,
    ends       timestamptz NOT NULL,
    count      integer NOT NULL
);
CREATE INDEX value_series_vorgang ON value_series (vorgang_id);
CREATE INDEX value_series_location ON value_series (location, party, ends) WHERE NOT passed_on;
CREATE INDEX value_series_kind ON value_series (party, pid, ends) WHERE NOT passed_on;

-- Rows are only ever added. A partition per month is made when its first value comes.
-- A foreign key would be checked row by row, which takes longer than the COPY.
CREATE TABLE meter_values (
    series_id bigint NOT NULL,
    starts    timestamptz NOT NULL,
    ends      timestamptz NOT NULL, -- equal to starts for a reading
    position  integer NOT NULL,
    quantity  numeric NOT NULL,
    unit      text NOT NULL,
    status    text NOT NULL,
    notes     text NOT NULL,
    dates     text NOT NULL
) PARTITION BY RANGE (starts);
CREATE INDEX meter_values_series ON meter_values (series_id, starts);
CREATE TABLE meter_values_early PARTITION OF meter_values FOR VALUES FROM (MINVALUE) TO ('2020-01-01 00:00+00');
CREATE TABLE meter_values_late PARTITION OF meter_values FOR VALUES FROM ('2060-01-01 00:00+00') TO (MAXVALUE);

-- Packing a large file the default way takes longer than copying its values.
-- +goose StatementBegin
DO $$ BEGIN
    ALTER TABLE interchange_chunks ALTER bytes SET COMPRESSION lz4;
EXCEPTION WHEN feature_not_supported THEN NULL; -- this Postgres was built without it
END $$;
-- +goose StatementEnd

-- Finds the Storno that has overtaken its original.
CREATE INDEX vorgaenge_value_storno ON vorgaenge ((data ->> 'stornoVorgangsnummer')) WHERE process = 'werte-storno';

-- A reading that a confirmed start, end or change of meter calls for.
CREATE TABLE expected_readings (
    id         uuid PRIMARY KEY,
    seq        bigint GENERATED ALWAYS AS IDENTITY,
    party      text NOT NULL,
    location   text NOT NULL,
    at         timestamptz NOT NULL,
    occasion   text NOT NULL,
    vorgang_id uuid NOT NULL,
    due_at     timestamptz NOT NULL,
    state      text NOT NULL CONSTRAINT expected_reading_state CHECK (state IN ('expected', 'missing', 'requested', 'received', 'dismissed')),
    request_id uuid,
    UNIQUE (location, party, at, occasion)
);
CREATE INDEX expected_readings_order ON expected_readings (party, seq);
CREATE INDEX expected_readings_vorgang ON expected_readings (vorgang_id);
CREATE INDEX expected_readings_due ON expected_readings (due_at) WHERE state = 'expected';
