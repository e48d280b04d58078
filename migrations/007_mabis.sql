-- +goose Up

-- A party's balancing register: Regelzonen, Bilanzierungsgebiete and Bilanzkreise.
CREATE TABLE mabis_areas (
    party text PRIMARY KEY,
    areas jsonb NOT NULL
);

-- A MaBiS-Zählpunkt or a Zuordnungsermächtigung is switched on or off with one partner. Keeping the
-- switches, not their result, makes the order of arrival irrelevant and each of them reversible.
CREATE TABLE mabis_switches (
    seq          bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    party        text NOT NULL,
    zaehlpunkt   text NOT NULL, -- empty for a Zuordnungsermächtigung
    subject      text NOT NULL, -- the Zählpunkt, or else the tuple
    partner      text NOT NULL,
    direction    text NOT NULL CONSTRAINT mabis_switch_direction CHECK (direction IN ('incoming', 'outgoing')),
    active       boolean NOT NULL,
    at           timestamptz NOT NULL,
    announced_at timestamptz NOT NULL,
    series       jsonb NOT NULL,
    tuple        text NOT NULL,
    milestone    text NOT NULL, -- by which each month's series is due; empty if none is
    vorgang_id   uuid UNIQUE -- null for what was taken over from another system
);
CREATE INDEX mabis_switches_subject ON mabis_switches (party, subject);
CREATE INDEX mabis_switches_tuple ON mabis_switches (party, tuple);
CREATE INDEX mabis_switches_order ON mabis_switches (party, seq);

-- Each activation, with the deactivation that follows it.
CREATE VIEW mabis_links AS
SELECT a.seq, a.party, a.zaehlpunkt, a.subject, a.partner, a.direction, a.at AS starts, a.announced_at, a.series, a.tuple,
    a.milestone, a.vorgang_id,
    (SELECT min(d.at) FROM mabis_switches d
     WHERE (d.party, d.subject, d.partner, d.direction) = (a.party, a.subject, a.partner, a.direction)
        AND NOT d.active AND (d.at, d.announced_at, d.seq) > (a.at, a.announced_at, a.seq)) AS ends
FROM mabis_switches a WHERE a.active;

-- One version of a Summenzeitreihe, exchanged with one partner. Its values are stored with all others.
CREATE TABLE mabis_versions (
    seq          bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    party        text NOT NULL,
    zaehlpunkt   text NOT NULL,
    month        text NOT NULL,
    version      timestamptz NOT NULL,
    partner      text NOT NULL,
    direction    text NOT NULL CONSTRAINT mabis_version_direction CHECK (direction IN ('incoming', 'outgoing')),
    at           timestamptz NOT NULL,
    vorgang_id   uuid UNIQUE REFERENCES vorgaenge DEFERRABLE INITIALLY DEFERRED,
    abweisung    jsonb,
    pruefung     jsonb,
    datenstatus  text NOT NULL,
    status_at    timestamptz NOT NULL
);
CREATE INDEX mabis_versions_series ON mabis_versions (party, zaehlpunkt, month);

-- The versions with whether they count: one that was refused or withdrawn does not.
CREATE VIEW mabis_versions_standing AS
SELECT s.seq, s.party, s.zaehlpunkt, s.month, s.version, s.partner, s.direction, s.at, s.vorgang_id, s.abweisung, s.pruefung,
    s.datenstatus, s.status_at,
    s.abweisung IS NULL AND NOT EXISTS (SELECT FROM vorgaenge v
        WHERE v.id = s.vorgang_id AND v.status IN ('refused', 'rejected', 'cancelled')) AS counts
FROM mabis_versions s;

-- A Bilanzierungsmonat that a workflow watches.
CREATE TABLE mabis_months (
    party     text NOT NULL,
    month     text NOT NULL,
    opened_at timestamptz NOT NULL,
    passed    text[] NOT NULL, -- the milestones that have been dealt with
    PRIMARY KEY (party, month)
);
