-- +goose Up

-- Set where the old system runs the Vorgang, and we only follow what passes through us.
ALTER TABLE vorgaenge ADD COLUMN old_system boolean NOT NULL DEFAULT false;
CREATE INDEX vorgaenge_followed ON vorgaenge (party, next_due_at)
    WHERE old_system AND status IN ('pending', 'awaiting_answer', 'awaiting_decision');

-- passage says how a file goes to or from the old system. original_id is the file that it was made from.
ALTER TABLE interchanges ADD COLUMN passage jsonb, ADD COLUMN original_id uuid REFERENCES interchanges;
CREATE INDEX interchanges_original ON interchanges (original_id) WHERE original_id IS NOT NULL;
CREATE INDEX interchanges_renumbered ON interchanges (party, partner) WHERE passage ? 'renumbered';
CREATE INDEX interchanges_repeats ON interchanges (duplicate_of) WHERE duplicate_of IS NOT NULL;

-- What we would have answered to a request that went to the old system, and what that has answered.
CREATE TABLE shadow_answers (
    vorgang_id  uuid PRIMARY KEY REFERENCES vorgaenge ON DELETE CASCADE DEFERRABLE INITIALLY DEFERRED,
    seq         bigint GENERATED ALWAYS AS IDENTITY,
    party       text NOT NULL,
    process     text NOT NULL,
    ours        jsonb NOT NULL,
    theirs      jsonb NOT NULL,
    differences text[] NOT NULL,
    answered_at timestamptz -- from when the old system's answer counts as given
);
CREATE INDEX shadow_answers_order ON shadow_answers (seq);
CREATE INDEX shadow_answers_differing ON shadow_answers (seq) WHERE differences <> '{}';
