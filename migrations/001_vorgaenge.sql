-- +goose Up

-- One Übertragungsdatei, received or sealed.
CREATE TABLE interchanges (
    id            uuid PRIMARY KEY,
    seq           bigint GENERATED ALWAYS AS IDENTITY,
    direction     text NOT NULL CONSTRAINT interchange_direction CHECK (direction IN ('incoming', 'outgoing')),
    party         text NOT NULL,
    partner       text NOT NULL, -- empty where UNB is unreadable
    reference     text NOT NULL,
    type          text NOT NULL,
    status        text NOT NULL,
    name          text NOT NULL,
    size          bigint NOT NULL,
    sha256        text NOT NULL,
    source        text UNIQUE, -- names the inbox file or loop-back delivery, so that a second reading adds nothing
    actor         text NOT NULL,
    duplicate_of  uuid REFERENCES interchanges,
    created_at    timestamptz NOT NULL, -- of an incoming file: its time of receipt
    prepared_at   timestamptz NOT NULL, -- the time in UNB
    delivered_at  timestamptz,
    attempts      integer NOT NULL,
    contrl        jsonb, -- the verdict that we gave, or got
    contrl_due_at timestamptz, -- set while the partner owes us a CONTRL
    findings      jsonb NOT NULL,
    problem       text NOT NULL,
    attention     text NOT NULL,
    round         integer NOT NULL -- how often it was reprocessed or sent again
);
CREATE UNIQUE INDEX interchanges_reference ON interchanges (direction, partner, reference)
    WHERE duplicate_of IS NULL AND reference <> '';
CREATE INDEX interchanges_order ON interchanges (seq);
CREATE INDEX interchanges_backlog ON interchanges (partner, created_at) WHERE status IN ('received', 'accepted');
CREATE INDEX interchanges_undelivered ON interchanges (party, partner, seq) WHERE status = 'sealed';
CREATE INDEX interchanges_contrl_due ON interchanges (contrl_due_at) WHERE contrl_due_at IS NOT NULL;
CREATE INDEX interchanges_attention ON interchanges (seq) WHERE attention <> '';

-- The exact bytes of a file, in pieces, so that a file of any size streams.
CREATE TABLE interchange_chunks (
    interchange_id uuid NOT NULL REFERENCES interchanges DEFERRABLE INITIALLY DEFERRED,
    number         integer NOT NULL,
    bytes          bytea NOT NULL,
    PRIMARY KEY (interchange_id, number)
);

-- One side of one exchange.
CREATE TABLE vorgaenge (
    id              uuid PRIMARY KEY,
    seq             bigint GENERATED ALWAYS AS IDENTITY,
    process         text NOT NULL,
    direction       text NOT NULL CONSTRAINT vorgang_direction CHECK (direction IN ('incoming', 'outgoing')),
    party           text NOT NULL,
    partner         text NOT NULL,
    external_id     text NOT NULL,
    vorgangsnummer  text NOT NULL,
    location        text NOT NULL,
    pid             text NOT NULL,
    version         text NOT NULL,
    status          text NOT NULL CONSTRAINT vorgang_status CHECK (status IN
        ('pending', 'awaiting_answer', 'awaiting_decision', 'confirmed', 'rejected', 'refused', 'cancelled', 'completed')),
    overdue         boolean NOT NULL,
    attention       text NOT NULL, -- why a person should look at it; empty once dealt with
    input           jsonb, -- the data as the user gave it, which a replay patches
    data            jsonb NOT NULL,
    answer          jsonb,
    deadlines       jsonb NOT NULL,
    next_due_at     timestamptz,
    checks          jsonb NOT NULL,
    warnings        jsonb NOT NULL,
    parent_id       uuid REFERENCES vorgaenge,
    step            text NOT NULL, -- which leg of the parent this is
    replay_of       uuid REFERENCES vorgaenge,
    replayed_by     uuid,
    idempotency_key text,
    body_hash       text NOT NULL,
    not_before      timestamptz,
    created_at      timestamptz NOT NULL,
    sent_at         timestamptz, -- when the request arrived: at the partner's gateway, or here
    ended_at        timestamptz,
    ended_by        text NOT NULL,
    workflow_done   boolean NOT NULL
);
CREATE INDEX vorgaenge_order ON vorgaenge (seq);
CREATE INDEX vorgaenge_number ON vorgaenge (vorgangsnummer);
CREATE UNIQUE INDEX vorgaenge_received_once ON vorgaenge (vorgangsnummer, partner, party, process)
    WHERE direction = 'incoming' AND status <> 'refused';
CREATE UNIQUE INDEX vorgaenge_idempotency ON vorgaenge (party, idempotency_key) WHERE idempotency_key IS NOT NULL;
CREATE UNIQUE INDEX vorgaenge_step ON vorgaenge (parent_id, step) WHERE parent_id IS NOT NULL;
CREATE UNIQUE INDEX vorgaenge_replayed_once ON vorgaenge (replay_of) WHERE replay_of IS NOT NULL;
CREATE INDEX vorgaenge_process ON vorgaenge (process, seq);
CREATE INDEX vorgaenge_status ON vorgaenge (status, seq);
CREATE INDEX vorgaenge_party ON vorgaenge (party, seq);
CREATE INDEX vorgaenge_partner ON vorgaenge (partner, seq);
CREATE INDEX vorgaenge_direction ON vorgaenge (direction, seq);
CREATE INDEX vorgaenge_location ON vorgaenge (location, seq) WHERE location <> '';
CREATE INDEX vorgaenge_external_id ON vorgaenge (external_id, seq) WHERE external_id <> '';
CREATE INDEX vorgaenge_overdue ON vorgaenge (seq) WHERE overdue;
CREATE INDEX vorgaenge_attention ON vorgaenge (seq) WHERE attention <> '';
CREATE INDEX vorgaenge_next_due ON vorgaenge (next_due_at) WHERE next_due_at IS NOT NULL;
CREATE INDEX vorgaenge_running ON vorgaenge (seq) WHERE NOT workflow_done;

-- One business message, CONTRL or APERAK. Outgoing ones wait here until a sender seals them.
CREATE TABLE messages (
    id                uuid PRIMARY KEY,
    seq               bigint GENERATED ALWAYS AS IDENTITY,
    key               text NOT NULL UNIQUE, -- Vorgang and step, or file and position: each happens once
    vorgang_id        uuid REFERENCES vorgaenge DEFERRABLE INITIALLY DEFERRED,
    direction         text NOT NULL CONSTRAINT message_direction CHECK (direction IN ('incoming', 'outgoing')),
    party             text NOT NULL,
    partner           text NOT NULL,
    kind              text NOT NULL,
    state             text NOT NULL,
    type              text NOT NULL,
    version           text NOT NULL,
    pid               text NOT NULL,
    vorgangsnummer    text NOT NULL,
    data              jsonb NOT NULL,
    findings          jsonb NOT NULL,
    interchange_id    uuid REFERENCES interchanges,
    message_reference text NOT NULL,
    document_number   text NOT NULL,
    created_at        timestamptz NOT NULL
);
CREATE INDEX messages_vorgang ON messages (vorgang_id, seq) WHERE vorgang_id IS NOT NULL;
CREATE INDEX messages_interchange ON messages (interchange_id, seq) WHERE interchange_id IS NOT NULL;
CREATE INDEX messages_number ON messages (vorgangsnummer) WHERE vorgangsnummer <> '';
CREATE INDEX messages_queued ON messages (party, partner, seq) WHERE state = 'queued';

-- What happened. A row gets its position only after its transaction has committed, so a reader
-- that resumes after a position misses nothing.
CREATE TABLE events (
    id             bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    position       bigint,
    type           text NOT NULL,
    at             timestamptz NOT NULL,
    party          text NOT NULL,
    partner        text NOT NULL,
    vorgang_id     uuid,
    interchange_id uuid,
    process        text NOT NULL,
    external_id    text NOT NULL,
    status         text NOT NULL,
    actor          text NOT NULL,
    text           text NOT NULL
);
CREATE UNIQUE INDEX events_position ON events (position) WHERE position IS NOT NULL;
CREATE INDEX events_unnumbered ON events (id) WHERE position IS NULL;
CREATE INDEX events_vorgang ON events (vorgang_id, id) WHERE vorgang_id IS NOT NULL;

-- Workflows to start or wake, written with the change that calls for it and passed on by the relay.
CREATE TABLE outbox (
    id            bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    workflow_type text NOT NULL,
    workflow_id   text NOT NULL,
    input         jsonb NOT NULL,
    standing      boolean NOT NULL, -- the workflow may run again after it has completed
    created_at    timestamptz NOT NULL DEFAULT clock_timestamp(),
    retry_at      timestamptz
);
