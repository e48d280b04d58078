-- +goose Up

-- Finds the location of a meter, by which a meter operator may name a Messlokation.
CREATE INDEX location_data_zaehler ON location_data USING gin (jsonb_path_query_array(data, '$.zaehler[*].geraetenummer') jsonb_path_ops);
