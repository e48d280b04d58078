-- +goose Up

-- The Bilanzkreise that a supplier may use in an own grid operator's area.
CREATE TABLE supplier_bilanzkreise (
    party        text NOT NULL,
    supplier     text NOT NULL,
    bilanzkreise jsonb NOT NULL,
    PRIMARY KEY (party, supplier)
);

-- Finds the locations of a supplier that has failed.
CREATE INDEX assignments_supplier ON assignments (party, holder, location) WHERE role = 'LF';
