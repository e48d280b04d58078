-- +goose Up

-- Dates were not bounded where they entered. What lies outside the years 1900 to 2199 is mended here.

-- A request that is held back beyond them stays held, so that it does not leave by surprise, and is shown to a person.
UPDATE vorgaenge SET not_before = '2199-12-31 00:00+01',
    attention = CASE WHEN status = 'pending' AND attention = '' THEN 'odd_date' ELSE attention END,
    warnings = warnings || '[{"field": "notBefore", "message": "lies outside the years 1900 to 2199"}]'
WHERE not_before >= '2200-01-01 00:00+01';
UPDATE vorgaenge SET not_before = NULL WHERE not_before < '1900-01-01 00:00+01';

-- No meter is read on such a day. Its Vorgang has taken effect unseen.
WITH forgotten AS (DELETE FROM expected_readings WHERE at < '1900-01-01 00:00+01' OR at >= '2200-01-01 00:00+01' RETURNING vorgang_id)
UPDATE vorgaenge SET attention = CASE WHEN attention IN ('', 'reading_missing') THEN 'odd_date' ELSE attention END,
    warnings = warnings || '[{"field": "data", "message": "lies outside the years 1900 to 2199"}]'
WHERE id IN (SELECT vorgang_id FROM forgotten);

-- A period ends with what JSON can hold. One that lies wholly beyond that goes, and a bound beyond it is none.
DELETE FROM assignments WHERE lower(period) >= '9999-12-31 23:59:59+00' OR upper(period) <= '0001-01-01 00:00+00';
UPDATE assignments SET period = tstzrange(CASE WHEN lower(period) > '0001-01-01 00:00+00' THEN lower(period) END,
        CASE WHEN upper(period) < '9999-12-31 23:59:59+00' THEN upper(period) END)
WHERE lower(period) <= '0001-01-01 00:00+00' OR upper(period) >= '9999-12-31 23:59:59+00';

DELETE FROM location_data WHERE lower(period) >= '9999-12-31 23:59:59+00' OR upper(period) <= '0001-01-01 00:00+00';
UPDATE location_data SET period = tstzrange(CASE WHEN lower(period) > '0001-01-01 00:00+00' THEN lower(period) END,
        CASE WHEN upper(period) < '9999-12-31 23:59:59+00' THEN upper(period) END)
WHERE lower(period) <= '0001-01-01 00:00+00' OR upper(period) >= '9999-12-31 23:59:59+00';

-- Postgres cannot read these, and one of them would fail the Bestandslisten of all suppliers.
UPDATE assignments SET data = data - 'bilanzierungsbeginn' WHERE data ->> 'bilanzierungsbeginn' ~ '^(0000|-)';
UPDATE assignments SET data = data - 'bilanzierungsende' WHERE data ->> 'bilanzierungsende' ~ '^(0000|-)';
