-- +goose Up

-- Whether the values of a Vorgang with that status count.
CREATE FUNCTION value_state(status text) RETURNS text LANGUAGE sql IMMUTABLE AS $$
    SELECT CASE WHEN status IN ('cancelled', 'refused', 'rejected') THEN 'withdrawn'
        WHEN status = 'awaiting_decision' THEN 'held' ELSE 'in_force' END $$;

-- A series that has come, or whose state a transaction has changed. The row goes when the feed has taken it in.
-- It holds the state before, which is NULL for a new series. The state after is that of the series' next row, or else the present one.
CREATE TABLE value_changes (
    party     text NOT NULL,
    id        bigint GENERATED ALWAYS AS IDENTITY,
    series_id bigint NOT NULL,
    xact      xid8 NOT NULL DEFAULT pg_current_xact_id(),
    was       text
);

-- Consecutive values of one series that came into force or left it. Each has a position in the feed, and the row has that of the last.
CREATE TABLE value_feed (
    position  bigint PRIMARY KEY,
    party     text NOT NULL,
    series_id bigint NOT NULL,
    first     integer NOT NULL, -- meter_values.position
    count     integer NOT NULL,
    state     text NOT NULL,
    ended_by  uuid
);
CREATE INDEX value_feed_party ON value_feed (party, position);
CREATE INDEX value_feed_series ON value_feed (series_id);

-- The last position that was given, which outlives its row. Whoever adds to the feed locks this one row.
CREATE TABLE value_feed_end (
    position bigint NOT NULL
);
INSERT INTO value_feed_end VALUES (0);

-- Triggers see every way in which values come or a Vorgang changes, also that of an instance that is not upgraded yet.
-- +goose StatementBegin
CREATE FUNCTION note_new_series() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN
    INSERT INTO value_changes (party, series_id) SELECT party, id FROM added WHERE NOT passed_on ORDER BY id;
    RETURN NULL;
END $$;
-- +goose StatementEnd

-- Only the first change of a transaction is kept, so values that are held as they arrive were never in force.
-- +goose StatementBegin
CREATE FUNCTION note_value_state() RETURNS trigger LANGUAGE plpgsql SET enable_seqscan = off AS $$ BEGIN
    INSERT INTO value_changes (party, series_id, was)
        SELECT party, id, value_state(OLD.status) FROM value_series WHERE vorgang_id = OLD.id AND NOT passed_on ORDER BY id + 0
        ON CONFLICT DO NOTHING;
    RETURN NULL;
END $$;
-- +goose StatementEnd

-- +goose StatementBegin
CREATE FUNCTION forget_series() RETURNS trigger LANGUAGE plpgsql SET enable_seqscan = off AS $$ BEGIN
    DELETE FROM value_changes WHERE series_id = ANY(array(SELECT id FROM gone));
    DELETE FROM value_feed WHERE series_id = ANY(array(SELECT id FROM gone));
    RETURN NULL;
END $$;
-- +goose StatementEnd

CREATE TRIGGER value_state_changed AFTER UPDATE ON vorgaenge FOR EACH ROW
    WHEN (OLD.status <> NEW.status AND ARRAY[OLD.status, NEW.status] && '{cancelled,refused,rejected,awaiting_decision}')
    EXECUTE FUNCTION note_value_state();
CREATE TRIGGER series_added AFTER INSERT ON value_series REFERENCING NEW TABLE AS added FOR EACH STATEMENT EXECUTE FUNCTION note_new_series();
CREATE TRIGGER series_deleted AFTER DELETE ON value_series REFERENCING OLD TABLE AS gone FOR EACH STATEMENT EXECUTE FUNCTION forget_series();

-- The triggers' locks keep writers out until this commits. No value is read here.
INSERT INTO value_changes (party, series_id) SELECT party, id FROM value_series WHERE NOT passed_on ORDER BY id;
ALTER TABLE value_changes ADD PRIMARY KEY (party, id), ADD UNIQUE (series_id, xact);
