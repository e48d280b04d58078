-- +goose Up

-- One message by AS4 that carries a file. A file that is resent has one for each round.
CREATE TABLE as4_transfers (
    interchange_id uuid NOT NULL,
    round          integer NOT NULL,
    message_id     text NOT NULL,
    stamped_at     timestamptz NOT NULL, -- its Timestamp, which every retry repeats

    header          bytea, -- eb:Messaging in the form whose digest the receipt has
    envelope        bytea, -- of a partner's message, with its signature
    receipt         bytea,
    attachment_size bigint NOT NULL DEFAULT 0,
    posted_at       timestamptz, -- when the attempt left that got the receipt
    receipt_at      timestamptz,
    signer          text NOT NULL DEFAULT '', -- the fingerprint of the partner's signing certificate

    -- Our attempts; those of them that failed on our side; and those that the partner certainly has not taken. Any other may have arrived.
    begun       integer NOT NULL DEFAULT 0,
    unsent      integer NOT NULL DEFAULT 0,
    turned_away integer NOT NULL DEFAULT 0,
    -- When the partner is asked again for a receipt that was lost, and how often that has been done.
    ask_at      timestamptz,
    asked       integer NOT NULL DEFAULT 0,
    PRIMARY KEY (interchange_id, round)
);
CREATE INDEX as4_transfers_unproven ON as4_transfers (ask_at) WHERE ask_at IS NOT NULL;

-- The file as it has travelled, in chunks. The receipt has the digest of this gzip, which could not be made again from the file.
CREATE TABLE as4_attachments (
    interchange_id uuid NOT NULL,
    round          integer NOT NULL,
    number         integer NOT NULL,
    bytes          bytea NOT NULL,
    PRIMARY KEY (interchange_id, round, number)
);
ALTER TABLE as4_attachments ALTER bytes SET STORAGE EXTERNAL;

-- The certificates that users have added to partners.
CREATE TABLE as4_certificates (
    partner     text NOT NULL,
    fingerprint text NOT NULL,
    der         bytea NOT NULL,
    added_at    timestamptz NOT NULL,
    added_by    text NOT NULL,
    PRIMARY KEY (partner, fingerprint)
);

-- The last valid CRL from each address, so that the three days outlast a restart.
CREATE TABLE as4_lists (
    address    text PRIMARY KEY,
    der        bytea NOT NULL,
    fetched_at timestamptz NOT NULL
);

-- What a person must know about AS4, and is no file's or Vorgang's.
CREATE TABLE as4_alarms (
    id        uuid PRIMARY KEY,
    party     text NOT NULL,
    key       text NOT NULL,
    kind      text NOT NULL,
    partner   text NOT NULL,
    text      text NOT NULL,
    text_key  jsonb,
    since     timestamptz NOT NULL,
    due       timestamptz,
    -- A standing one tells of a state. It goes when that ends, and stays dismissed until then.
    standing  boolean NOT NULL,
    seen_at   timestamptz NOT NULL,
    dismissed boolean NOT NULL DEFAULT false,
    UNIQUE (party, key)
);
