-- +goose Up

-- The recent rejections, which every scrape of the metrics counts.
CREATE INDEX vorgaenge_rejections ON vorgaenge (ended_at) WHERE status IN ('rejected', 'refused');

-- The files that wait for a gateway, beside those of interchanges_undelivered.
CREATE INDEX interchanges_undeliverable ON interchanges (seq) WHERE status = 'undeliverable';
