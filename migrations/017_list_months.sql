-- +goose Up

-- The months for which the schedule has started the Bestandslisten, so that they leave although its workflow is lost.
CREATE TABLE list_months (
    month text PRIMARY KEY,
    done  boolean NOT NULL -- sent, or passed over by a new installation
);
