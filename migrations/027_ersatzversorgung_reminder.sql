-- +goose Up

-- An Ersatzversorgung that was confirmed earlier gets its reminder too. The rule for that is in the configuration,
-- so the deadline is due at once, and its step moves or drops it.
UPDATE vorgaenge SET next_due_at = date_trunc('second', now()), deadlines = deadlines || jsonb_build_object(
    'name', 'ersatzversorgung.reminder', 'state', 'running', 'dueAt', to_char(now() AT TIME ZONE 'UTC', 'YYYY-MM-DD"T"HH24:MI:SS"Z"'))
WHERE process = 'ersatzversorgung' AND direction = 'incoming' AND status = 'confirmed' AND data ->> 'transaktionsgrund' <> 'E06'
    AND (ended_at > now() - interval '6 months' OR data ->> 'vertragsbeginn' > to_char(now() - interval '6 months', 'YYYY-MM-DD'));
