-- +goose Up

-- All spellings of a house number share its first number: 7, 007 and 7 a. The rest is compared in Go.
CREATE FUNCTION first_number(house text) RETURNS text LANGUAGE sql IMMUTABLE PARALLEL SAFE
    RETURN coalesce(substring(house FROM '[1-9][0-9]*'), '');

DROP INDEX location_data_address;
CREATE INDEX location_data_address ON location_data ((data #>> '{lokationsadresse,postleitzahl}'),
    first_number(data #>> '{lokationsadresse,hausnummer}'));
