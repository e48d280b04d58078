-- +goose Up

-- A Lieferantenwechsel that the old supplier has ended names that partner in its answer.
UPDATE vorgaenge whole SET answer = whole.answer || jsonb_build_object('partner', leg.partner)
FROM vorgaenge leg
WHERE whole.process = 'lieferantenwechsel' AND leg.parent_id = whole.id AND leg.partner <> whole.partner
    AND jsonb_typeof(whole.answer) = 'object' AND leg.answer = whole.answer;
