-- +goose Up

-- Received values that a supplier is still to get. A row goes when its leg is sealed.
CREATE TABLE values_to_pass_on (
    party      text NOT NULL,
    partner    text NOT NULL,
    seq        bigint GENERATED ALWAYS AS IDENTITY,
    vorgang_id uuid NOT NULL,
    count      integer NOT NULL,
    PRIMARY KEY (party, partner, seq)
);

-- A row to lock for each month of a Summenzeitreihe. Unlike advisory locks, a transaction may hold any number.
CREATE TABLE series_locks (
    party      text NOT NULL,
    zaehlpunkt text NOT NULL,
    month      text NOT NULL,
    PRIMARY KEY (party, zaehlpunkt, month)
);

-- Only the owner of meter_values can attach a partition, so this runs with the rights of the role that migrates.
-- +goose StatementBegin
CREATE FUNCTION add_value_partition(month timestamptz) RETURNS void LANGUAGE plpgsql SECURITY DEFINER
    SET timezone = 'UTC' SET datestyle = 'ISO' AS $$
DECLARE
    starts    timestamptz := date_trunc('month', month);
    partition text := 'meter_values_' || to_char(month, 'YYYY_MM');
    parent    pg_class;
BEGIN
    -- Attaching takes this lock too. It keeps out other makers, but neither readers nor writers.
    LOCK TABLE ONLY meter_values IN SHARE UPDATE EXCLUSIVE MODE;
    SELECT * INTO parent FROM pg_class WHERE oid = 'meter_values'::regclass;
    IF NOT EXISTS (SELECT FROM pg_class WHERE relname = partition AND relnamespace = parent.relnamespace) THEN
        EXECUTE format('CREATE TABLE %I (LIKE meter_values)', partition);
        EXECUTE format('ALTER TABLE %I OWNER TO %s', partition, parent.relowner::regrole);
        EXECUTE format('ALTER TABLE meter_values ATTACH PARTITION %I FOR VALUES FROM (%L) TO (%L)',
            partition, starts, starts + interval '1 month');
    END IF;
END $$;
-- +goose StatementEnd

-- +goose StatementBegin
DO $$ BEGIN
    EXECUTE format('ALTER FUNCTION add_value_partition SET search_path = %s, pg_temp',
        (SELECT relnamespace::regnamespace FROM pg_class WHERE oid = 'meter_values'::regclass));
END $$;
-- +goose StatementEnd
