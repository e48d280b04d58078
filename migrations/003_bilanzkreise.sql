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

-- The Vorgänge that decisions about a supply have to heed. It leaves out the Anmeldungen that have
-- not been checked, so that a flood of them for one location costs each no more than a few would.
CREATE INDEX vorgaenge_contending ON vorgaenge (location)
    WHERE status IN ('pending', 'awaiting_answer', 'awaiting_decision') AND location <> ''
    AND (process <> 'anmeldung' OR checks <> '[]');
