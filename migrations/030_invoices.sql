-- +goose Up

-- What lists and checks need of an invoice, beside its Vorgang. The lock of the Vorgang guards this row too.
CREATE TABLE invoices (
    id           uuid PRIMARY KEY REFERENCES vorgaenge,
    party        text NOT NULL,
    partner      text NOT NULL,
    direction    text NOT NULL,
    location     text NOT NULL,
    pid          text NOT NULL,
    number       text NOT NULL,
    category     text NOT NULL,
    type         text NOT NULL,
    starts       timestamptz,
    ends         timestamptz,
    dated        timestamptz NOT NULL,
    due          timestamptz NOT NULL,
    order_number text NOT NULL,
    original     text NOT NULL,
    net          numeric NOT NULL,
    tax          numeric NOT NULL,
    gross        numeric NOT NULL,
    amount       numeric NOT NULL,
    deducts      text[] NOT NULL,
    billed       timestamptz[] NOT NULL, -- the starts and ends of what it charges for, where that is not its period
    outcome      text NOT NULL, -- of all checks together; empty for one of ours
    void         boolean NOT NULL, -- ours has never reached its receiver, so its number is free
    approved_at  timestamptz, -- stays when a Storno cancels the invoice, since it has been paid
    advice       text NOT NULL, -- the number of the REMADV with its latest answer
    contest      text NOT NULL, -- the number of the COMDIS
    stale        boolean NOT NULL, -- something has changed that its checks rest on
    -- When the workflow of this party and partner is to send it, to advise it, and to look at its checks or deadlines.
    send_at      timestamptz,
    advise_at    timestamptz,
    look_at      timestamptz
);
CREATE INDEX invoices_number ON invoices (number);
CREATE INDEX invoices_location ON invoices (location) WHERE location <> '';
CREATE INDEX invoices_advice ON invoices (advice) WHERE advice <> '';
CREATE INDEX invoices_approved ON invoices (approved_at) WHERE approved_at IS NOT NULL;
CREATE UNIQUE INDEX invoices_approved_once ON invoices (number, partner, party) WHERE direction = 'incoming' AND approved_at IS NOT NULL;
CREATE UNIQUE INDEX invoices_issued_once ON invoices (number, party) WHERE direction = 'outgoing' AND NOT void;
CREATE INDEX invoices_to_send ON invoices (party, partner, send_at, id) WHERE send_at IS NOT NULL;
CREATE INDEX invoices_to_advise ON invoices (party, partner, advise_at, id) WHERE advise_at IS NOT NULL;
CREATE INDEX invoices_to_look_at ON invoices (party, partner, look_at, id) WHERE look_at IS NOT NULL;

-- One REMADV, sent or received.
CREATE TABLE advices (
    seq        bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    message_id uuid NOT NULL REFERENCES messages DEFERRABLE INITIALLY DEFERRED,
    party      text NOT NULL,
    partner    text NOT NULL,
    direction  text NOT NULL,
    number     text NOT NULL,
    pid        text NOT NULL,
    count      integer NOT NULL,
    total      numeric NOT NULL,
    created_at timestamptz NOT NULL,
    UNIQUE (number, partner, party, direction, total, count)
);

-- The prices of a partner that a user has loaded.
CREATE TABLE price_sheets (
    party     text NOT NULL,
    partner   text NOT NULL,
    prices    jsonb NOT NULL,
    loaded_at timestamptz NOT NULL,
    PRIMARY KEY (party, partner)
);

-- Ties a message that answers many requests to their Vorgänge.
CREATE TABLE shared_messages (
    vorgang_id uuid NOT NULL,
    message_id uuid NOT NULL,
    PRIMARY KEY (vorgang_id, message_id)
);
CREATE INDEX shared_messages_message ON shared_messages (message_id);
