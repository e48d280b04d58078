SET statement_timeout = 0;
SET lock_timeout = 0;
SET idle_in_transaction_session_timeout = 0;
SET client_encoding = 'UTF8';
SET standard_conforming_strings = on;
SELECT pg_catalog.set_config('search_path', '', false);
SET check_function_bodies = false;
SET xmloption = content;
SET client_min_messages = warning;
SET row_security = off;
CREATE EXTENSION IF NOT EXISTS btree_gist WITH SCHEMA public;
COMMENT ON EXTENSION btree_gist IS 'support for indexing common datatypes in GiST';
CREATE FUNCTION public.add_value_partition(month timestamp with time zone) RETURNS void
    LANGUAGE plpgsql SECURITY DEFINER
    SET "TimeZone" TO 'UTC'
    SET "DateStyle" TO 'ISO'
    SET search_path TO 'public', 'pg_temp'
    AS $$
DECLARE
    starts    timestamptz := date_trunc('month', month);
    partition text := 'meter_values_' || to_char(month, 'YYYY_MM');
    parent    pg_class;
BEGIN
    -- Attaching takes this lock too. It keeps out other makers, but neither readers nor writers.
    LOCK TABLE ONLY meter_values IN SHARE UPDATE EXCLUSIVE MODE;
    SELECT * INTO parent FROM pg_class WHERE oid = 'meter_values'::regclass;
    IF NOT EXISTS (SELECT FROM pg_class WHERE relname = partition AND relnamespace = parent.relnamespace) THEN
        EXECUTE format('CREATE TABLE %I (LIKE meter_values)', partition);
        EXECUTE format('ALTER TABLE %I OWNER TO %s', partition, parent.relowner::regrole);
        EXECUTE format('ALTER TABLE meter_values ATTACH PARTITION %I FOR VALUES FROM (%L) TO (%L)',
            partition, starts, starts + interval '1 month');
    END IF;
END $$;
CREATE FUNCTION public.capitals(text) RETURNS text
    LANGUAGE sql IMMUTABLE PARALLEL SAFE
    RETURN replace(replace(replace(upper(($1 COLLATE "C")), 'ä'::text, 'Ä'::text), 'ö'::text, 'Ö'::text), 'ü'::text, 'Ü'::text);
CREATE FUNCTION public.unaccented(text) RETURNS text
    LANGUAGE sql IMMUTABLE PARALLEL SAFE
    RETURN regexp_replace(regexp_replace(regexp_replace(regexp_replace(regexp_replace(regexp_replace(regexp_replace(regexp_replace(regexp_replace(regexp_replace(regexp_replace(regexp_replace(regexp_replace(regexp_replace(regexp_replace(regexp_replace(regexp_replace(regexp_replace(regexp_replace(regexp_replace(regexp_replace(regexp_replace(regexp_replace(regexp_replace(regexp_replace(regexp_replace(regexp_replace(regexp_replace(regexp_replace(($1 COLLATE "C"), 'À|Á|Â|Ã|Ä|Å|Æ|à|á|â|ã|ä|å|æ|Ā|ā|Ă|ă|Ą|ą|Ǎ|ǎ|Ḁ|ḁ|Ạ|ạ|Ả|ả|Ấ|ấ|Ầ|ầ|Ẩ|ẩ|Ẫ|ẫ|Ậ|ậ|Ắ|ắ|Ằ|ằ|Ẳ|ẳ|Ẵ|ẵ|Ặ|ặ'::text, 'a'::text, 'g'::text), 'Ḃ|ḃ|Ḅ|ḅ|Ḇ|ḇ'::text, 'b'::text, 'g'::text), 'Ç|ç|Ć|ć|Ĉ|ĉ|Ċ|ċ|Č|č|Ḉ|ḉ'::text, 'c'::text, 'g'::text), 'Ð|ð|Ď|ď|Đ|đ|Ḋ|ḋ|Ḍ|ḍ|Ḏ|ḏ|Ḑ|ḑ|Ḓ|ḓ'::text, 'd'::text, 'g'::text), 'È|É|Ê|Ë|è|é|ê|ë|Ē|ē|Ĕ|ĕ|Ė|ė|Ę|ę|Ě|ě|Ə|ə|Ḕ|ḕ|Ḗ|ḗ|Ḙ|ḙ|Ḛ|ḛ|Ḝ|ḝ|Ẹ|ẹ|Ẻ|ẻ|Ẽ|ẽ|Ế|ế|Ề|ề|Ể|ể|Ễ|ễ|Ệ|ệ'::text, 'e'::text, 'g'::text), 'ƒ|Ḟ|ḟ'::text, 'f'::text, 'g'::text), 'Ĝ|ĝ|Ğ|ğ|Ġ|ġ|Ģ|ģ|Ǧ|ǧ|Ḡ|ḡ'::text, 'g'::text, 'g'::text), 'Ĥ|ĥ|Ħ|ħ|Ḣ|ḣ|Ḥ|ḥ|Ḧ|ḧ|Ḩ|ḩ|Ḫ|ḫ|ẖ'::text, 'h'::text, 'g'::text), 'Ì|Í|Î|Ï|ì|í|î|ï|Ĩ|ĩ|Ī|ī|Ĭ|ĭ|Į|į|İ|ı|Ǐ|ǐ|Ḭ|ḭ|Ḯ|ḯ|Ỉ|ỉ|Ị|ị'::text, 'i'::text, 'g'::text), 'Ĳ|ĳ'::text, 'ij'::text, 'g'::text), 'Ĵ|ĵ'::text, 'j'::text, 'g'::text), 'Ķ|ķ|ĸ|Ḱ|ḱ|Ḳ|ḳ|Ḵ|ḵ'::text, 'k'::text, 'g'::text), 'Ĺ|ĺ|Ļ|ļ|Ľ|ľ|Ŀ|ŀ|Ł|ł|Ḷ|ḷ|Ḹ|ḹ|Ḻ|ḻ|Ḽ|ḽ'::text, 'l'::text, 'g'::text), 'Ḿ|ḿ|Ṁ|ṁ|Ṃ|ṃ'::text, 'm'::text, 'g'::text), 'Ñ|ñ|Ń|ń|Ņ|ņ|Ň|ň|Ŋ|ŋ|Ṅ|ṅ|Ṇ|ṇ|Ṉ|ṉ|Ṋ|ṋ'::text, 'n'::text, 'g'::text), 'Ò|Ó|Ô|Õ|Ö|Ø|ò|ó|ô|õ|ö|ø|Ō|ō|Ŏ|ŏ|Ő|ő|Œ|œ|Ơ|ơ|Ǒ|ǒ|Ṍ|ṍ|Ṏ|ṏ|Ṑ|ṑ|Ṓ|ṓ|Ọ|ọ|Ỏ|ỏ|Ố|ố|Ồ|ồ|Ổ|ổ|Ỗ|ỗ|Ộ|ộ|Ớ|ớ|Ờ|ờ|Ở|ở|Ỡ|ỡ|Ợ|ợ'::text, 'o'::text, 'g'::text), 'Ṕ|ṕ|Ṗ|ṗ'::text, 'p'::text, 'g'::text), 'Ŕ|ŕ|Ŗ|ŗ|Ř|ř|Ṙ|ṙ|Ṛ|ṛ|Ṝ|ṝ|Ṟ|ṟ'::text, 'r'::text, 'g'::text), 'Ś|ś|Ŝ|ŝ|Ş|ş|Š|š|ſ|Ș|ș|Ṡ|ṡ|Ṣ|ṣ|Ṥ|ṥ|Ṧ|ṧ|Ṩ|ṩ'::text, 's'::text, 'g'::text), 'ß|ẞ'::text, 'ss'::text, 'g'::text), 'Ţ|ţ|Ť|ť|Ŧ|ŧ|Ț|ț|Ṫ|ṫ|Ṭ|ṭ|Ṯ|ṯ|Ṱ|ṱ|ẗ'::text, 't'::text, 'g'::text), 'Þ|þ'::text, 'th'::text, 'g'::text), 'Ù|Ú|Û|Ü|ù|ú|û|ü|Ũ|ũ|Ū|ū|Ŭ|ŭ|Ů|ů|Ű|ű|Ų|ų|Ư|ư|Ǔ|ǔ|Ǖ|ǖ|Ǘ|ǘ|Ǚ|ǚ|Ǜ|ǜ|Ṳ|ṳ|Ṵ|ṵ|Ṷ|ṷ|Ṹ|ṹ|Ṻ|ṻ|Ụ|ụ|Ủ|ủ|Ứ|ứ|Ừ|ừ|Ử|ử|Ữ|ữ|Ự|ự'::text, 'u'::text, 'g'::text), 'Ṽ|ṽ|Ṿ|ṿ'::text, 'v'::text, 'g'::text), 'Ŵ|ŵ|Ẁ|ẁ|Ẃ|ẃ|Ẅ|ẅ|Ẇ|ẇ|Ẉ|ẉ|ẘ'::text, 'w'::text, 'g'::text), 'Ẋ|ẋ|Ẍ|ẍ'::text, 'x'::text, 'g'::text), 'Ý|ý|ÿ|Ŷ|ŷ|Ÿ|Ẏ|ẏ|ẙ|Ỳ|ỳ|Ỵ|ỵ|Ỷ|ỷ|Ỹ|ỹ'::text, 'y'::text, 'g'::text), 'Ź|ź|Ż|ż|Ž|ž|Ẑ|ẑ|Ẓ|ẓ|Ẕ|ẕ'::text, 'z'::text, 'g'::text), '̀|́|̂|̃|̄|̆|̇|̈|̉|̊|̋|̌|̛|̣|̦|̧|̨'::text, ''::text, 'g'::text);
CREATE FUNCTION public.folded(text) RETURNS text
    LANGUAGE sql IMMUTABLE PARALLEL SAFE
    RETURN regexp_replace(lower((CASE WHEN (($1 COLLATE "C") ~ '[^ -~]'::text) THEN public.unaccented($1) ELSE $1 END COLLATE "C")), '([aou])e+'::text, '\1'::text, 'g'::text);
CREATE FUNCTION public.search_words(text) RETURNS text[]
    LANGUAGE sql IMMUTABLE PARALLEL SAFE
    RETURN array_remove(regexp_split_to_array((public.folded($1) COLLATE "C"), '[^a-z0-9]+'::text), ''::text);
CREATE FUNCTION public.customer_words(data jsonb) RETURNS tsvector
    LANGUAGE sql IMMUTABLE PARALLEL SAFE
    RETURN array_to_tsvector(public.search_words(((COALESCE((data #>> '{kunde,name1}'::text[]), ''::text) || ' '::text) || COALESCE((data #>> '{kunde,name2}'::text[]), ''::text))));
CREATE FUNCTION public.first_number(house text) RETURNS text
    LANGUAGE sql IMMUTABLE PARALLEL SAFE
    RETURN COALESCE("substring"(house, '[1-9][0-9]*'::text), ''::text);
CREATE FUNCTION public.forget_series() RETURNS trigger
    LANGUAGE plpgsql
    SET enable_seqscan TO 'off'
    AS $$ BEGIN
    DELETE FROM value_changes WHERE series_id = ANY(array(SELECT id FROM gone));
    DELETE FROM value_feed WHERE series_id = ANY(array(SELECT id FROM gone));
    RETURN NULL;
END $$;
CREATE FUNCTION public.note_new_series() RETURNS trigger
    LANGUAGE plpgsql
    AS $$ BEGIN
    INSERT INTO value_changes (party, series_id) SELECT party, id FROM added WHERE NOT passed_on ORDER BY id;
    RETURN NULL;
END $$;
CREATE FUNCTION public.note_value_state() RETURNS trigger
    LANGUAGE plpgsql
    SET enable_seqscan TO 'off'
    AS $$ BEGIN
    INSERT INTO value_changes (party, series_id, was)
        SELECT party, id, value_state(OLD.status) FROM value_series WHERE vorgang_id = OLD.id AND NOT passed_on ORDER BY id + 0
        ON CONFLICT DO NOTHING;
    RETURN NULL;
END $$;
CREATE FUNCTION public.search_query(text) RETURNS tsquery
    LANGUAGE sql IMMUTABLE PARALLEL SAFE
    RETURN ((SELECT string_agg((word.word || CASE WHEN (length(word.word) > 1) THEN ':*'::text ELSE ''::text END), ' & '::text) AS string_agg FROM unnest(public.search_words($1)) word(word)))::tsquery;
CREATE FUNCTION public.value_state(status text) RETURNS text
    LANGUAGE sql IMMUTABLE
    AS $$
    SELECT CASE WHEN status IN ('cancelled', 'refused', 'rejected') THEN 'withdrawn'
        WHEN status = 'awaiting_decision' THEN 'held' ELSE 'in_force' END $$;
SET default_tablespace = '';
SET default_table_access_method = heap;
CREATE TABLE public.advices (
    seq bigint NOT NULL,
    message_id uuid NOT NULL,
    party text NOT NULL,
    partner text NOT NULL,
    direction text NOT NULL,
    number text NOT NULL,
    pid text NOT NULL,
    count integer NOT NULL,
    total numeric NOT NULL,
    created_at timestamp with time zone NOT NULL
);
ALTER TABLE public.advices ALTER COLUMN seq ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME public.advices_seq_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.as4_alarms (
    id uuid NOT NULL,
    party text NOT NULL,
    key text NOT NULL,
    kind text NOT NULL,
    partner text NOT NULL,
    text text NOT NULL,
    text_key jsonb,
    since timestamp with time zone NOT NULL,
    due timestamp with time zone,
    standing boolean NOT NULL,
    seen_at timestamp with time zone NOT NULL,
    dismissed boolean DEFAULT false NOT NULL
);
CREATE TABLE public.as4_attachments (
    interchange_id uuid NOT NULL,
    round integer NOT NULL,
    number integer NOT NULL,
    bytes bytea NOT NULL
);
ALTER TABLE ONLY public.as4_attachments ALTER COLUMN bytes SET STORAGE EXTERNAL;
CREATE TABLE public.as4_certificates (
    partner text NOT NULL,
    fingerprint text NOT NULL,
    der bytea NOT NULL,
    added_at timestamp with time zone NOT NULL,
    added_by text NOT NULL
);
CREATE TABLE public.as4_lists (
    address text NOT NULL,
    der bytea NOT NULL,
    fetched_at timestamp with time zone NOT NULL
);
CREATE TABLE public.as4_transfers (
    interchange_id uuid NOT NULL,
    round integer NOT NULL,
    message_id text NOT NULL,
    stamped_at timestamp with time zone NOT NULL,
    header bytea,
    envelope bytea,
    receipt bytea,
    attachment_size bigint DEFAULT 0 NOT NULL,
    posted_at timestamp with time zone,
    receipt_at timestamp with time zone,
    signer text DEFAULT ''::text NOT NULL,
    begun integer DEFAULT 0 NOT NULL,
    unsent integer DEFAULT 0 NOT NULL,
    turned_away integer DEFAULT 0 NOT NULL,
    ask_at timestamp with time zone,
    asked integer DEFAULT 0 NOT NULL
);
CREATE TABLE public.assignment_changes (
    id bigint NOT NULL,
    vorgang_id uuid NOT NULL,
    party text NOT NULL,
    location text NOT NULL,
    displaced jsonb NOT NULL,
    overwritten jsonb DEFAULT '[]'::jsonb NOT NULL
);
ALTER TABLE public.assignment_changes ALTER COLUMN id ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME public.assignment_changes_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.assignments (
    party text NOT NULL,
    location text NOT NULL,
    role text NOT NULL,
    holder text NOT NULL,
    period tstzrange NOT NULL,
    vorgang_id uuid,
    data jsonb NOT NULL,
    external_id text DEFAULT ''::text NOT NULL,
    vertrag jsonb,
    CONSTRAINT assignment_period CHECK ((NOT isempty(period)))
);
CREATE TABLE public.bulk_replay_items (
    bulk_id uuid NOT NULL,
    "position" integer NOT NULL,
    vorgang_id uuid NOT NULL,
    replay_id uuid,
    problems jsonb
);
CREATE TABLE public.bulk_replays (
    id uuid NOT NULL,
    seq bigint NOT NULL,
    actor text NOT NULL,
    parties text[] NOT NULL,
    correction json NOT NULL,
    body_hash text NOT NULL,
    created_at timestamp with time zone NOT NULL,
    dismissed boolean DEFAULT true NOT NULL
);
ALTER TABLE public.bulk_replays ALTER COLUMN seq ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME public.bulk_replays_seq_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.deliveries (
    order_id uuid NOT NULL,
    month text NOT NULL,
    due_at timestamp with time zone NOT NULL,
    stage integer NOT NULL
);
CREATE TABLE public.erasures (
    id uuid NOT NULL,
    seq bigint NOT NULL,
    party text NOT NULL,
    at timestamp with time zone NOT NULL,
    actor text NOT NULL,
    found_by text[] NOT NULL,
    case_numbers text[] NOT NULL,
    erased jsonb NOT NULL,
    restricted jsonb NOT NULL
);
ALTER TABLE public.erasures ALTER COLUMN seq ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME public.erasures_seq_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.events (
    id bigint NOT NULL,
    "position" bigint,
    type text NOT NULL,
    at timestamp with time zone NOT NULL,
    party text NOT NULL,
    partner text NOT NULL,
    vorgang_id uuid,
    interchange_id uuid,
    process text NOT NULL,
    external_id text NOT NULL,
    status text NOT NULL,
    actor text NOT NULL,
    text text NOT NULL,
    subject text DEFAULT ''::text NOT NULL,
    text_key jsonb,
    location text DEFAULT ''::text NOT NULL,
    vorgangsnummer text DEFAULT ''::text NOT NULL,
    codes text[],
    dates jsonb
);
ALTER TABLE public.events ALTER COLUMN id ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME public.events_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.expected_readings (
    id uuid NOT NULL,
    seq bigint NOT NULL,
    party text NOT NULL,
    location text NOT NULL,
    at timestamp with time zone NOT NULL,
    occasion text NOT NULL,
    vorgang_id uuid NOT NULL,
    due_at timestamp with time zone NOT NULL,
    state text NOT NULL,
    request_id uuid,
    CONSTRAINT expected_reading_state CHECK ((state = ANY (ARRAY['expected'::text, 'missing'::text, 'requested'::text, 'received'::text, 'dismissed'::text])))
);
ALTER TABLE public.expected_readings ALTER COLUMN seq ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME public.expected_readings_seq_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.feed_ends (
    feed text NOT NULL,
    "position" bigint NOT NULL
);
CREATE TABLE public.goose_db_version (
    id integer NOT NULL,
    version_id bigint NOT NULL,
    is_applied boolean NOT NULL,
    tstamp timestamp without time zone DEFAULT now() NOT NULL
);
ALTER TABLE public.goose_db_version ALTER COLUMN id ADD GENERATED BY DEFAULT AS IDENTITY (
    SEQUENCE NAME public.goose_db_version_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.interchange_chunks (
    interchange_id uuid NOT NULL,
    number integer NOT NULL,
    bytes bytea NOT NULL
);
ALTER TABLE ONLY public.interchange_chunks ALTER COLUMN bytes SET COMPRESSION lz4;
CREATE TABLE public.interchanges (
    id uuid NOT NULL,
    seq bigint NOT NULL,
    direction text NOT NULL,
    party text NOT NULL,
    partner text NOT NULL,
    reference text NOT NULL,
    type text NOT NULL,
    status text NOT NULL,
    name text NOT NULL,
    size bigint NOT NULL,
    sha256 text NOT NULL,
    source text,
    actor text NOT NULL,
    duplicate_of uuid,
    created_at timestamp with time zone NOT NULL,
    prepared_at timestamp with time zone NOT NULL,
    delivered_at timestamp with time zone,
    attempts integer NOT NULL,
    contrl jsonb,
    contrl_due_at timestamp with time zone,
    findings jsonb NOT NULL,
    problem text NOT NULL,
    attention text NOT NULL,
    round integer NOT NULL,
    candidates text[],
    problem_key jsonb,
    passage jsonb,
    original_id uuid,
    custody text DEFAULT ''::text NOT NULL,
    CONSTRAINT interchange_direction CHECK ((direction = ANY (ARRAY['incoming'::text, 'outgoing'::text])))
);
ALTER TABLE public.interchanges ALTER COLUMN seq ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME public.interchanges_seq_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.invoices (
    id uuid NOT NULL,
    party text NOT NULL,
    partner text NOT NULL,
    direction text NOT NULL,
    location text NOT NULL,
    pid text NOT NULL,
    number text NOT NULL,
    category text NOT NULL,
    type text NOT NULL,
    starts timestamp with time zone,
    ends timestamp with time zone,
    dated timestamp with time zone NOT NULL,
    due timestamp with time zone NOT NULL,
    order_number text NOT NULL,
    original text NOT NULL,
    net numeric NOT NULL,
    tax numeric NOT NULL,
    gross numeric NOT NULL,
    amount numeric NOT NULL,
    deducts text[] NOT NULL,
    billed timestamp with time zone[] NOT NULL,
    outcome text NOT NULL,
    void boolean NOT NULL,
    approved_at timestamp with time zone,
    advice text NOT NULL,
    contest text NOT NULL,
    stale boolean NOT NULL,
    send_at timestamp with time zone,
    advise_at timestamp with time zone,
    look_at timestamp with time zone
);
CREATE TABLE public.legal_holds (
    party text NOT NULL,
    since timestamp with time zone NOT NULL,
    actor text NOT NULL
);
CREATE TABLE public.list_corrections (
    vorgang_id uuid NOT NULL,
    location text NOT NULL,
    correction_id uuid NOT NULL
);
CREATE TABLE public.list_differences (
    vorgang_id uuid NOT NULL,
    "position" integer NOT NULL,
    location text NOT NULL,
    kind text NOT NULL,
    number text NOT NULL,
    refusal text NOT NULL,
    listed json,
    expected json,
    changes json NOT NULL,
    doubt text DEFAULT ''::text NOT NULL,
    refusal_key jsonb,
    doubt_key jsonb
);
CREATE TABLE public.list_months (
    month text NOT NULL,
    done boolean NOT NULL
);
CREATE TABLE public.list_parts (
    party text NOT NULL,
    partner text NOT NULL,
    reference text NOT NULL,
    number integer NOT NULL,
    last boolean NOT NULL
);
CREATE TABLE public.list_rows (
    set_id uuid NOT NULL,
    "position" integer NOT NULL,
    location text NOT NULL COLLATE pg_catalog."C",
    number text NOT NULL,
    data json NOT NULL,
    refusal text NOT NULL,
    refusal_key jsonb
);
CREATE TABLE public.list_sets (
    id uuid NOT NULL,
    vorgang_id uuid NOT NULL,
    part integer NOT NULL,
    digest text NOT NULL
);
CREATE TABLE public.lists (
    vorgang_id uuid NOT NULL,
    month text NOT NULL,
    subject text NOT NULL,
    order_number text NOT NULL,
    rows integer NOT NULL,
    refused integer NOT NULL,
    left_out integer NOT NULL,
    missing text NOT NULL,
    comparison jsonb,
    missing_key jsonb
);
CREATE TABLE public.location_data (
    party text NOT NULL,
    location text NOT NULL,
    period tstzrange NOT NULL,
    data jsonb NOT NULL,
    CONSTRAINT location_data_period CHECK ((NOT isempty(period)))
);
CREATE TABLE public.locations (
    party text NOT NULL,
    id text NOT NULL
);
CREATE TABLE public.mabis_areas (
    party text NOT NULL,
    areas jsonb NOT NULL
);
CREATE TABLE public.mabis_switches (
    seq bigint NOT NULL,
    party text NOT NULL,
    zaehlpunkt text NOT NULL,
    subject text NOT NULL,
    partner text NOT NULL,
    direction text NOT NULL,
    active boolean NOT NULL,
    at timestamp with time zone NOT NULL,
    announced_at timestamp with time zone NOT NULL,
    series jsonb NOT NULL,
    tuple text NOT NULL,
    milestone text NOT NULL,
    vorgang_id uuid,
    CONSTRAINT mabis_switch_direction CHECK ((direction = ANY (ARRAY['incoming'::text, 'outgoing'::text])))
);
CREATE VIEW public.mabis_links AS
 SELECT a.seq,
    a.party,
    a.zaehlpunkt,
    a.subject,
    a.partner,
    a.direction,
    a.at AS starts,
    a.announced_at,
    a.series,
    a.tuple,
    a.milestone,
    a.vorgang_id,
    ( SELECT min(d.at) AS min
           FROM public.mabis_switches d
          WHERE (((d.party = a.party) AND (d.subject = a.subject) AND (d.partner = a.partner) AND (d.direction = a.direction)) AND (NOT d.active) AND (ROW(d.at, d.announced_at, d.seq) > ROW(a.at, a.announced_at, a.seq)))) AS ends
   FROM public.mabis_switches a
  WHERE a.active;
CREATE TABLE public.mabis_months (
    party text NOT NULL,
    month text NOT NULL,
    opened_at timestamp with time zone NOT NULL,
    passed text[] NOT NULL
);
ALTER TABLE public.mabis_switches ALTER COLUMN seq ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME public.mabis_switches_seq_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.mabis_versions (
    seq bigint NOT NULL,
    party text NOT NULL,
    zaehlpunkt text NOT NULL,
    month text NOT NULL,
    version timestamp with time zone NOT NULL,
    partner text NOT NULL,
    direction text NOT NULL,
    at timestamp with time zone NOT NULL,
    vorgang_id uuid,
    abweisung jsonb,
    pruefung jsonb,
    datenstatus text NOT NULL,
    status_at timestamp with time zone NOT NULL,
    CONSTRAINT mabis_version_direction CHECK ((direction = ANY (ARRAY['incoming'::text, 'outgoing'::text])))
);
ALTER TABLE public.mabis_versions ALTER COLUMN seq ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME public.mabis_versions_seq_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.vorgaenge (
    id uuid NOT NULL,
    seq bigint NOT NULL,
    process text NOT NULL,
    direction text NOT NULL,
    party text NOT NULL,
    partner text NOT NULL,
    external_id text NOT NULL,
    vorgangsnummer text NOT NULL,
    location text NOT NULL,
    pid text NOT NULL,
    version text NOT NULL,
    status text NOT NULL,
    overdue boolean NOT NULL,
    attention text NOT NULL,
    input jsonb,
    data jsonb NOT NULL,
    answer jsonb,
    deadlines jsonb NOT NULL,
    next_due_at timestamp with time zone,
    checks jsonb NOT NULL,
    warnings jsonb NOT NULL,
    parent_id uuid,
    step text NOT NULL,
    replay_of uuid,
    replayed_by uuid,
    idempotency_key text,
    body_hash text NOT NULL,
    not_before timestamp with time zone,
    created_at timestamp with time zone NOT NULL,
    sent_at timestamp with time zone,
    ended_at timestamp with time zone,
    ended_by text NOT NULL,
    workflow_done boolean NOT NULL,
    no_workflow boolean DEFAULT false NOT NULL,
    round integer DEFAULT 0 NOT NULL,
    old_system boolean DEFAULT false NOT NULL,
    CONSTRAINT vorgang_direction CHECK ((direction = ANY (ARRAY['incoming'::text, 'outgoing'::text]))),
    CONSTRAINT vorgang_status CHECK ((status = ANY (ARRAY['pending'::text, 'awaiting_answer'::text, 'awaiting_decision'::text, 'confirmed'::text, 'rejected'::text, 'refused'::text, 'cancelled'::text, 'completed'::text])))
);
CREATE VIEW public.mabis_versions_standing AS
 SELECT s.seq,
    s.party,
    s.zaehlpunkt,
    s.month,
    s.version,
    s.partner,
    s.direction,
    s.at,
    s.vorgang_id,
    s.abweisung,
    s.pruefung,
    s.datenstatus,
    s.status_at,
    ((s.abweisung IS NULL) AND (NOT (EXISTS ( SELECT
           FROM public.vorgaenge v
          WHERE ((v.id = s.vorgang_id) AND (v.status = ANY (ARRAY['refused'::text, 'rejected'::text, 'cancelled'::text]))))))) AS counts
   FROM public.mabis_versions s;
CREATE TABLE public.message_deadlines (
    message_id uuid NOT NULL,
    interchange_id uuid NOT NULL,
    name text NOT NULL,
    due_at timestamp with time zone NOT NULL,
    missed boolean NOT NULL
);
CREATE TABLE public.messages (
    id uuid NOT NULL,
    seq bigint NOT NULL,
    key text NOT NULL,
    vorgang_id uuid,
    direction text NOT NULL,
    party text NOT NULL,
    partner text NOT NULL,
    kind text NOT NULL,
    state text NOT NULL,
    type text NOT NULL,
    version text NOT NULL,
    pid text NOT NULL,
    vorgangsnummer text NOT NULL,
    data jsonb NOT NULL,
    findings jsonb NOT NULL,
    interchange_id uuid,
    message_reference text NOT NULL,
    document_number text NOT NULL,
    created_at timestamp with time zone NOT NULL,
    dated_at timestamp with time zone,
    CONSTRAINT message_direction CHECK ((direction = ANY (ARRAY['incoming'::text, 'outgoing'::text])))
);
ALTER TABLE public.messages ALTER COLUMN seq ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME public.messages_seq_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.meter_values (
    series_id bigint NOT NULL,
    starts timestamp with time zone NOT NULL,
    ends timestamp with time zone NOT NULL,
    "position" integer NOT NULL,
    quantity numeric NOT NULL,
    unit text NOT NULL,
    status text NOT NULL,
    notes text NOT NULL,
    dates text NOT NULL
)
PARTITION BY RANGE (starts);
CREATE TABLE public.meter_values_early (
    series_id bigint NOT NULL,
    starts timestamp with time zone NOT NULL,
    ends timestamp with time zone NOT NULL,
    "position" integer NOT NULL,
    quantity numeric NOT NULL,
    unit text NOT NULL,
    status text NOT NULL,
    notes text NOT NULL,
    dates text NOT NULL
);
CREATE TABLE public.meter_values_late (
    series_id bigint NOT NULL,
    starts timestamp with time zone NOT NULL,
    ends timestamp with time zone NOT NULL,
    "position" integer NOT NULL,
    quantity numeric NOT NULL,
    unit text NOT NULL,
    status text NOT NULL,
    notes text NOT NULL,
    dates text NOT NULL
);
CREATE TABLE public.orders (
    id uuid NOT NULL,
    seq bigint NOT NULL,
    vorgang_id uuid NOT NULL,
    vorgang_seq bigint NOT NULL,
    party text NOT NULL,
    partner text NOT NULL,
    direction text NOT NULL,
    process text NOT NULL,
    number text NOT NULL,
    subject text NOT NULL,
    kind text NOT NULL,
    version text NOT NULL,
    since timestamp with time zone NOT NULL,
    ordered_at timestamp with time zone NOT NULL
);
ALTER TABLE public.orders ALTER COLUMN seq ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME public.orders_seq_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.outbox (
    id bigint NOT NULL,
    workflow_type text NOT NULL,
    workflow_id text NOT NULL,
    input jsonb NOT NULL,
    standing boolean NOT NULL,
    created_at timestamp with time zone DEFAULT clock_timestamp() NOT NULL,
    retry_at timestamp with time zone,
    opening boolean DEFAULT false NOT NULL,
    signal text DEFAULT ''::text NOT NULL,
    news jsonb,
    bulk boolean DEFAULT false NOT NULL
);
ALTER TABLE public.outbox ALTER COLUMN id ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME public.outbox_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.partner_versions (
    vorgang_id uuid NOT NULL,
    seq bigint NOT NULL,
    party text NOT NULL,
    partner text NOT NULL,
    direction text NOT NULL,
    version integer NOT NULL,
    valid_from timestamp with time zone,
    dated_at timestamp with time zone NOT NULL,
    inactive boolean NOT NULL,
    state text NOT NULL,
    account text NOT NULL,
    data jsonb NOT NULL,
    profile jsonb NOT NULL,
    defaults jsonb NOT NULL,
    CONSTRAINT partner_versions_account_check CHECK ((account = ANY (ARRAY[''::text, 'confirmed'::text, 'unconfirmed'::text, 'rejected'::text]))),
    CONSTRAINT partner_versions_state_check CHECK ((state = ANY (ARRAY['waiting'::text, 'counts'::text, 'void'::text])))
);
ALTER TABLE public.partner_versions ALTER COLUMN seq ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME public.partner_versions_seq_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.partners (
    id text NOT NULL,
    settings jsonb,
    revision bigint NOT NULL,
    changed_at timestamp with time zone NOT NULL,
    changed_by text NOT NULL
);
CREATE TABLE public.price_sheets (
    party text NOT NULL,
    partner text NOT NULL,
    prices jsonb NOT NULL,
    loaded_at timestamp with time zone NOT NULL
);
CREATE TABLE public.reading_reviews (
    party text NOT NULL,
    seq bigint NOT NULL,
    location text NOT NULL,
    at timestamp with time zone NOT NULL,
    vorgang_id uuid NOT NULL,
    created_at timestamp with time zone NOT NULL
);
ALTER TABLE public.reading_reviews ALTER COLUMN seq ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME public.reading_reviews_seq_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.restricted_people (
    erasure_id uuid NOT NULL,
    party text NOT NULL,
    data jsonb NOT NULL,
    files uuid[] NOT NULL
);
CREATE TABLE public.restricted_records (
    id uuid NOT NULL,
    erasure_id uuid NOT NULL,
    party text NOT NULL,
    kind text NOT NULL,
    dated_at timestamp with time zone NOT NULL,
    partner text NOT NULL,
    direction text NOT NULL,
    invoice_number text NOT NULL,
    data jsonb NOT NULL
);
CREATE TABLE public.series_locks (
    party text NOT NULL,
    zaehlpunkt text NOT NULL,
    month text NOT NULL
);
CREATE TABLE public.sessions (
    hash bytea NOT NULL,
    sealed bytea NOT NULL,
    confirmed_at timestamp with time zone NOT NULL,
    held_until timestamp with time zone NOT NULL,
    expires_at timestamp with time zone NOT NULL
);
CREATE TABLE public.shadow_answers (
    vorgang_id uuid NOT NULL,
    seq bigint NOT NULL,
    party text NOT NULL,
    process text NOT NULL,
    ours jsonb NOT NULL,
    theirs jsonb NOT NULL,
    differences text[] NOT NULL,
    answered_at timestamp with time zone
);
ALTER TABLE public.shadow_answers ALTER COLUMN seq ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME public.shadow_answers_seq_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.shared_messages (
    vorgang_id uuid NOT NULL,
    message_id uuid NOT NULL
);
CREATE TABLE public.supplier_bilanzkreise (
    party text NOT NULL,
    supplier text NOT NULL,
    bilanzkreise jsonb NOT NULL
);
CREATE TABLE public.value_changes (
    party text NOT NULL,
    id bigint NOT NULL,
    series_id bigint NOT NULL,
    xact xid8 DEFAULT pg_current_xact_id() NOT NULL,
    was text
);
ALTER TABLE public.value_changes ALTER COLUMN id ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME public.value_changes_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.value_feed (
    "position" bigint NOT NULL,
    party text NOT NULL,
    series_id bigint NOT NULL,
    first integer NOT NULL,
    count integer NOT NULL,
    state text NOT NULL,
    ended_by uuid
);
CREATE TABLE public.value_feed_end (
    "position" bigint NOT NULL
);
CREATE TABLE public.value_files (
    interchange_id uuid NOT NULL,
    party text NOT NULL,
    location text NOT NULL,
    starts timestamp with time zone NOT NULL,
    ends timestamp with time zone NOT NULL
);
CREATE TABLE public.value_series (
    id bigint NOT NULL,
    vorgang_id uuid NOT NULL,
    party text NOT NULL,
    location text NOT NULL,
    pid text NOT NULL,
    category text NOT NULL,
    label jsonb NOT NULL,
    issued_at timestamp with time zone NOT NULL,
    passed_on boolean NOT NULL,
    starts timestamp with time zone NOT NULL,
    ends timestamp with time zone NOT NULL,
    count integer NOT NULL
);
ALTER TABLE public.value_series ALTER COLUMN id ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME public.value_series_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.values_to_pass_on (
    party text NOT NULL,
    partner text NOT NULL,
    seq bigint NOT NULL,
    vorgang_id uuid NOT NULL,
    count integer NOT NULL
);
ALTER TABLE public.values_to_pass_on ALTER COLUMN seq ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME public.values_to_pass_on_seq_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
ALTER TABLE public.vorgaenge ALTER COLUMN seq ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME public.vorgaenge_seq_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.webhooks (
    name text NOT NULL,
    "position" bigint DEFAULT 0 NOT NULL,
    attempts integer DEFAULT 0 NOT NULL,
    problem text DEFAULT ''::text NOT NULL,
    retry_at timestamp with time zone,
    holder uuid,
    held_until timestamp with time zone,
    problem_key jsonb
);
ALTER TABLE ONLY public.meter_values ATTACH PARTITION public.meter_values_early FOR VALUES FROM (MINVALUE) TO ('2020-01-01 00:00:00+00');
ALTER TABLE ONLY public.meter_values ATTACH PARTITION public.meter_values_late FOR VALUES FROM ('2060-01-01 00:00:00+00') TO (MAXVALUE);
INSERT INTO public.assignment_changes OVERRIDING SYSTEM VALUE VALUES (1, '01a2d76d-0059-75ac-9e9d-b1c3f46353ca', '9800000000021', '41373559241', '[]', '[]');
INSERT INTO public.assignment_changes OVERRIDING SYSTEM VALUE VALUES (2, '01a2d76c-ffb5-7353-9eb0-ec759bac017e', '9800000000013', '41373559241', '[]', '[{"new": {"zaehler": [{"zaehlertyp": "BGZ", "geraetenummer": "7BSP0000000001", "zaehlergroesse": "G4", "messlokationsId": "DE0001231234500000000000000000001", "messwerterfassung": "MMR"}], "druckebene": "Y03", "lastprofil": {"verfahren": "E01", "bezeichnung": "D14", "herausgeber": "89", "tagesparameter": {"id": "10400", "art": "Z99", "herausgeber": "89"}}, "zaehlwerke": [{"geraeteart": "MG", "obisKennzahl": "7-0:3.0.0", "geraetenummer": "7BSP0000000001", "messlokationsId": "DE0001231234500000000000000000001", "vorkommastellen": "5", "nachkommastellen": "3", "wertegranularitaet": "ZD9"}], "marktgebiete": ["37Z005053MH0000R"], "gemeinderabatt": "0", "messlokationen": [{"gasqualitaet": "Y04", "messlokationsId": "DE0001231234500000000000000000001", "messstellenbetreiber": "9800000000047", "messstellenbetriebGrundlage": "Z19", "grundzustaendigerMessstellenbetreiber": "9800000000047"}], "lokationsadresse": {"ort": "Musterstadt", "land": "DE", "strasse": "Beispielstraße", "hausnummer": "7", "postleitzahl": "12345"}, "messlokationsIds": ["DE0001231234500000000000000000001"], "prognosegrundlage": "ZA6", "konzessionsabgaben": [{"satz": "TA", "obisKennzahl": "7-0:33.86.0"}], "jahresverbrauchsprognose": "18000", "marktlokationszaehlwerke": [{"obisKennzahl": "7-0:33.86.0", "wertegranularitaet": "ZD9"}], "netznutzungsabrechnungstermin": "1231", "naechsteNetznutzungsabrechnung": "2027", "netznutzungsabrechnungsvariante": "Z14", "netznutzungsabrechnungsintervall": "12"}, "old": {"zaehler": null, "druckebene": null, "lastprofil": null, "zaehlwerke": null, "marktgebiete": null, "gemeinderabatt": null, "messlokationen": null, "lokationsadresse": null, "messlokationsIds": null, "prognosegrundlage": null, "konzessionsabgaben": null, "jahresverbrauchsprognose": null, "marktlokationszaehlwerke": null, "netznutzungsabrechnungstermin": null, "naechsteNetznutzungsabrechnung": null, "netznutzungsabrechnungsvariante": null, "netznutzungsabrechnungsintervall": null}, "from": "2027-04-01T04:00:00Z"}]');
INSERT INTO public.assignments VALUES ('9800000000021', '51238696781', 'LF', '9800000000039', '(,)', NULL, '{"kunde": {"name1": "Mustermann", "name2": "Max", "namensformat": "Z01"}, "bilanzkreise": [{"id": "THE0BFH000000039"}], "haushaltskunde": true, "netznutzungszahler": "Z11", "netznutzungsvertrag": "Z09"}', '', NULL);
INSERT INTO public.assignments VALUES ('9800000000021', '51238696781', 'MSB', '9800000000047', '(,)', NULL, '{}', '', NULL);
INSERT INTO public.assignments VALUES ('9800000000021', '51238696781', 'NB', '9800000000021', '(,)', NULL, '{}', '', NULL);
INSERT INTO public.assignments VALUES ('9800000000039', '51238696781', 'LF', '9800000000039', '(,)', NULL, '{"kunde": {"name1": "Mustermann", "name2": "Max", "namensformat": "Z01"}, "bilanzkreise": [{"id": "THE0BFH000000039"}], "haushaltskunde": true, "netznutzungszahler": "Z11", "netznutzungsvertrag": "Z09"}', '', NULL);
INSERT INTO public.assignments VALUES ('9800000000039', '51238696781', 'MSB', '9800000000047', '(,)', NULL, '{}', '', NULL);
INSERT INTO public.assignments VALUES ('9800000000039', '51238696781', 'NB', '9800000000021', '(,)', NULL, '{}', '', NULL);
INSERT INTO public.assignments VALUES ('9800000000021', '50000000021', 'MSB', '9800000000047', '(,)', NULL, '{}', '', NULL);
INSERT INTO public.assignments VALUES ('9800000000021', '50000000021', 'NB', '9800000000021', '(,)', NULL, '{}', '', NULL);
INSERT INTO public.assignments VALUES ('9800000000021', '51000000011', 'LF', '9800000000039', '(,)', NULL, '{"kunde": {"name1": "Mustermann", "name2": "Max", "namensformat": "Z01"}, "bilanzkreise": [{"id": "THE0BFH000000039"}], "haushaltskunde": true, "netznutzungszahler": "Z11", "netznutzungsvertrag": "Z09"}', '', NULL);
INSERT INTO public.assignments VALUES ('9800000000021', '51000000011', 'MSB', '9800000000047', '(,)', NULL, '{}', '', NULL);
INSERT INTO public.assignments VALUES ('9800000000021', '51000000011', 'NB', '9800000000021', '(,)', NULL, '{}', '', NULL);
INSERT INTO public.assignments VALUES ('9800000000039', '51000000011', 'LF', '9800000000039', '(,)', NULL, '{"kunde": {"name1": "Mustermann", "name2": "Max", "namensformat": "Z01"}, "bilanzkreise": [{"id": "THE0BFH000000039"}], "haushaltskunde": true, "netznutzungszahler": "Z11", "netznutzungsvertrag": "Z09"}', '', NULL);
INSERT INTO public.assignments VALUES ('9800000000039', '51000000011', 'MSB', '9800000000047', '(,)', NULL, '{}', '', NULL);
INSERT INTO public.assignments VALUES ('9800000000039', '51000000011', 'NB', '9800000000021', '(,)', NULL, '{}', '', NULL);
INSERT INTO public.assignments VALUES ('9800000000021', '51000000037', 'LF', '9800000000039', '(,)', NULL, '{"kunde": {"name1": "Mustermann", "name2": "Max", "namensformat": "Z01"}, "bilanzkreise": [{"id": "THE0BFH000000039"}], "haushaltskunde": true, "netznutzungszahler": "Z11", "netznutzungsvertrag": "Z09"}', '', NULL);
INSERT INTO public.assignments VALUES ('9800000000021', '51000000037', 'MSB', '9800000000047', '(,)', NULL, '{}', '', NULL);
INSERT INTO public.assignments VALUES ('9800000000021', '51000000037', 'NB', '9800000000021', '(,)', NULL, '{}', '', NULL);
INSERT INTO public.assignments VALUES ('9800000000039', '51000000037', 'LF', '9800000000039', '(,)', NULL, '{"kunde": {"name1": "Mustermann", "name2": "Max", "namensformat": "Z01"}, "bilanzkreise": [{"id": "THE0BFH000000039"}], "haushaltskunde": true, "netznutzungszahler": "Z11", "netznutzungsvertrag": "Z09"}', '', NULL);
INSERT INTO public.assignments VALUES ('9800000000039', '51000000037', 'MSB', '9800000000047', '(,)', NULL, '{}', '', NULL);
INSERT INTO public.assignments VALUES ('9800000000039', '51000000037', 'NB', '9800000000021', '(,)', NULL, '{}', '', NULL);
INSERT INTO public.assignments VALUES ('9800000000021', '51000000045', 'LF', '9800000000013', '(,)', NULL, '{"kunde": {"name1": "Mustermann", "name2": "Max", "namensformat": "Z01"}, "bilanzkreise": [{"id": "THE0BFH000000013"}], "haushaltskunde": true, "netznutzungszahler": "Z11", "netznutzungsvertrag": "Z09"}', '', NULL);
INSERT INTO public.assignments VALUES ('9800000000021', '51000000045', 'MSB', '9800000000047', '(,)', NULL, '{}', '', NULL);
INSERT INTO public.assignments VALUES ('9800000000021', '51000000045', 'NB', '9800000000021', '(,)', NULL, '{}', '', NULL);
INSERT INTO public.assignments VALUES ('9800000000013', '51000000045', 'LF', '9800000000013', '(,)', NULL, '{"kunde": {"name1": "Mustermann", "name2": "Max", "namensformat": "Z01"}, "bilanzkreise": [{"id": "THE0BFH000000013"}], "haushaltskunde": true, "netznutzungszahler": "Z11", "netznutzungsvertrag": "Z09"}', '', NULL);
INSERT INTO public.assignments VALUES ('9800000000013', '51000000045', 'MSB', '9800000000047', '(,)', NULL, '{}', '', NULL);
INSERT INTO public.assignments VALUES ('9800000000013', '51000000045', 'NB', '9800000000021', '(,)', NULL, '{}', '', NULL);
INSERT INTO public.assignments VALUES ('9800000000021', '51000000061', 'LF', '9800000000013', '(,)', NULL, '{"kunde": {"name1": "Mustermann", "name2": "Max", "namensformat": "Z01"}, "bilanzkreise": [{"id": "THE0BFH000000013"}], "haushaltskunde": true, "netznutzungszahler": "Z11", "netznutzungsvertrag": "Z09"}', '', NULL);
INSERT INTO public.assignments VALUES ('9800000000021', '51000000061', 'MSB', '9800000000047', '(,)', NULL, '{}', '', NULL);
INSERT INTO public.assignments VALUES ('9800000000021', '51000000061', 'NB', '9800000000021', '(,)', NULL, '{}', '', NULL);
INSERT INTO public.assignments VALUES ('9800000000013', '51000000061', 'LF', '9800000000013', '(,)', NULL, '{"kunde": {"name1": "Mustermann", "name2": "Max", "namensformat": "Z01"}, "bilanzkreise": [{"id": "THE0BFH000000013"}], "haushaltskunde": true, "netznutzungszahler": "Z11", "netznutzungsvertrag": "Z09"}', '', NULL);
INSERT INTO public.assignments VALUES ('9800000000013', '51000000061', 'MSB', '9800000000047', '(,)', NULL, '{}', '', NULL);
INSERT INTO public.assignments VALUES ('9800000000013', '51000000061', 'NB', '9800000000021', '(,)', NULL, '{}', '', NULL);
INSERT INTO public.assignments VALUES ('9800000000021', '51000000029', 'LF', '9800000000039', '(,)', NULL, '{"kunde": {"name1": "Mustermann", "name2": "Max", "namensformat": "Z01"}, "bilanzkreise": [{"id": "THE0BFH000000039"}], "haushaltskunde": true, "netznutzungszahler": "Z11", "netznutzungsvertrag": "Z09"}', '', NULL);
INSERT INTO public.assignments VALUES ('9800000000021', '51000000029', 'MSB', '9800000000047', '(,)', NULL, '{}', '', NULL);
INSERT INTO public.assignments VALUES ('9800000000021', '51000000029', 'NB', '9800000000021', '(,)', NULL, '{}', '', NULL);
INSERT INTO public.assignments VALUES ('9800000000039', '51000000029', 'LF', '9800000000039', '(,)', NULL, '{"kunde": {"name1": "Mustermann", "name2": "Max", "namensformat": "Z01"}, "bilanzkreise": [{"id": "THE0BFH000000039"}], "haushaltskunde": true, "netznutzungszahler": "Z11", "netznutzungsvertrag": "Z09"}', '', NULL);
INSERT INTO public.assignments VALUES ('9800000000039', '51000000029', 'MSB', '9800000000047', '(,)', NULL, '{}', '', NULL);
INSERT INTO public.assignments VALUES ('9800000000039', '51000000029', 'NB', '9800000000021', '(,)', NULL, '{}', '', NULL);
INSERT INTO public.assignments VALUES ('9800000000021', '51000000053', 'LF', '9800000000013', '(,)', NULL, '{"kunde": {"name1": "Mustermann", "name2": "Max", "namensformat": "Z01"}, "bilanzkreise": [{"id": "THE0BFH000000013"}], "haushaltskunde": true, "netznutzungszahler": "Z11", "netznutzungsvertrag": "Z09"}', '', NULL);
INSERT INTO public.assignments VALUES ('9800000000021', '51000000053', 'MSB', '9800000000047', '(,)', NULL, '{}', '', NULL);
INSERT INTO public.assignments VALUES ('9800000000021', '51000000053', 'NB', '9800000000021', '(,)', NULL, '{}', '', NULL);
INSERT INTO public.assignments VALUES ('9800000000013', '51000000053', 'LF', '9800000000013', '(,)', NULL, '{"kunde": {"name1": "Mustermann", "name2": "Max", "namensformat": "Z01"}, "bilanzkreise": [{"id": "THE0BFH000000013"}], "haushaltskunde": true, "netznutzungszahler": "Z11", "netznutzungsvertrag": "Z09"}', '', NULL);
INSERT INTO public.assignments VALUES ('9800000000013', '51000000053', 'MSB', '9800000000047', '(,)', NULL, '{}', '', NULL);
INSERT INTO public.assignments VALUES ('9800000000013', '51000000053', 'NB', '9800000000021', '(,)', NULL, '{}', '', NULL);
INSERT INTO public.assignments VALUES ('9800000000021', '51000000079', 'MSB', '9800000000047', '(,)', NULL, '{}', '', NULL);
INSERT INTO public.assignments VALUES ('9800000000021', '51000000079', 'NB', '9800000000021', '(,)', NULL, '{}', '', NULL);
INSERT INTO public.assignments VALUES ('9800000000021', '51000000087', 'LF', '9800000000518', '(,)', NULL, '{"kunde": {"name1": "Mustermann", "name2": "Max", "namensformat": "Z01"}, "bilanzkreise": [{"id": "THE0BFH000000518"}], "haushaltskunde": true, "netznutzungszahler": "Z11", "netznutzungsvertrag": "Z09"}', '', NULL);
INSERT INTO public.assignments VALUES ('9800000000021', '51000000087', 'MSB', '9800000000047', '(,)', NULL, '{}', '', NULL);
INSERT INTO public.assignments VALUES ('9800000000021', '51000000087', 'NB', '9800000000021', '(,)', NULL, '{}', '', NULL);
INSERT INTO public.assignments VALUES ('9800000000518', '51000000087', 'LF', '9800000000518', '(,)', NULL, '{"kunde": {"name1": "Mustermann", "name2": "Max", "namensformat": "Z01"}, "bilanzkreise": [{"id": "THE0BFH000000518"}], "haushaltskunde": true, "netznutzungszahler": "Z11", "netznutzungsvertrag": "Z09"}', '', NULL);
INSERT INTO public.assignments VALUES ('9800000000518', '51000000087', 'MSB', '9800000000047', '(,)', NULL, '{}', '', NULL);
INSERT INTO public.assignments VALUES ('9800000000518', '51000000087', 'NB', '9800000000021', '(,)', NULL, '{}', '', NULL);
INSERT INTO public.assignments VALUES ('9800000000021', '51000000095', 'LF', '9800000000518', '(,)', NULL, '{"kunde": {"name1": "Mustermann", "name2": "Max", "namensformat": "Z01"}, "bilanzkreise": [{"id": "THE0BFH000000518"}], "haushaltskunde": true, "netznutzungszahler": "Z11", "netznutzungsvertrag": "Z09"}', '', NULL);
INSERT INTO public.assignments VALUES ('9800000000021', '51000000095', 'MSB', '9800000000047', '(,)', NULL, '{}', '', NULL);
INSERT INTO public.assignments VALUES ('9800000000021', '51000000095', 'NB', '9800000000021', '(,)', NULL, '{}', '', NULL);
INSERT INTO public.assignments VALUES ('9800000000518', '51000000095', 'LF', '9800000000518', '(,)', NULL, '{"kunde": {"name1": "Mustermann", "name2": "Max", "namensformat": "Z01"}, "bilanzkreise": [{"id": "THE0BFH000000518"}], "haushaltskunde": true, "netznutzungszahler": "Z11", "netznutzungsvertrag": "Z09"}', '', NULL);
INSERT INTO public.assignments VALUES ('9800000000518', '51000000095', 'MSB', '9800000000047', '(,)', NULL, '{}', '', NULL);
INSERT INTO public.assignments VALUES ('9800000000518', '51000000095', 'NB', '9800000000021', '(,)', NULL, '{}', '', NULL);
INSERT INTO public.assignments VALUES ('9900000000110', '54000001013', 'LF', '9900000000136', '["2024-12-31 23:00:00+00",)', NULL, '{"bilanzkreis": "11XBEISPIEL-BK-Q"}', '', NULL);
INSERT INTO public.assignments VALUES ('9900000000110', '54000001013', 'NB', '9900000000110', '(,)', NULL, '{}', '', NULL);
INSERT INTO public.assignments VALUES ('9900000000136', '54000001013', 'LF', '9900000000136', '["2024-12-31 23:00:00+00",)', NULL, '{"bilanzkreis": "11XBEISPIEL-BK-Q"}', '', NULL);
INSERT INTO public.assignments VALUES ('9900000000136', '54000001013', 'NB', '9900000000110', '(,)', NULL, '{}', '', NULL);
INSERT INTO public.assignments VALUES ('9900000000110', '54000001021', 'LF', '9900000000136', '["2024-12-31 23:00:00+00",)', NULL, '{"bilanzkreis": "11XBEISPIEL-BK-Q"}', '', NULL);
INSERT INTO public.assignments VALUES ('9900000000110', '54000001021', 'NB', '9900000000110', '(,)', NULL, '{}', '', NULL);
INSERT INTO public.assignments VALUES ('9900000000136', '54000001021', 'LF', '9900000000136', '["2024-12-31 23:00:00+00",)', NULL, '{"bilanzkreis": "11XBEISPIEL-BK-Q"}', '', NULL);
INSERT INTO public.assignments VALUES ('9900000000136', '54000001021', 'NB', '9900000000110', '(,)', NULL, '{}', '', NULL);
INSERT INTO public.assignments VALUES ('9900000000110', '54000001039', 'LF', '9900000000136', '["2024-12-31 23:00:00+00",)', NULL, '{"bilanzkreis": "11XBEISPIEL-BK-Q"}', '', NULL);
INSERT INTO public.assignments VALUES ('9900000000110', '54000001039', 'NB', '9900000000110', '(,)', NULL, '{}', '', NULL);
INSERT INTO public.assignments VALUES ('9900000000136', '54000001039', 'LF', '9900000000136', '["2024-12-31 23:00:00+00",)', NULL, '{"bilanzkreis": "11XBEISPIEL-BK-Q"}', '', NULL);
INSERT INTO public.assignments VALUES ('9900000000136', '54000001039', 'NB', '9900000000110', '(,)', NULL, '{}', '', NULL);
INSERT INTO public.assignments VALUES ('9800000000021', '54000000015', 'LF', '9800000000039', '(,)', NULL, '{"kunde": {"name1": "Mustermann", "name2": "Max", "namensformat": "Z01"}, "bilanzkreise": [{"id": "THE0BFH000000039"}], "haushaltskunde": true, "netznutzungszahler": "Z11", "netznutzungsvertrag": "Z09"}', '', NULL);
INSERT INTO public.assignments VALUES ('9800000000021', '54000000015', 'MSB', '9800000000047', '(,)', NULL, '{}', '', NULL);
INSERT INTO public.assignments VALUES ('9800000000021', '54000000015', 'NB', '9800000000021', '(,)', NULL, '{}', '', NULL);
INSERT INTO public.assignments VALUES ('9800000000039', '54000000015', 'LF', '9800000000039', '(,)', NULL, '{"kunde": {"name1": "Mustermann", "name2": "Max", "namensformat": "Z01"}, "bilanzkreise": [{"id": "THE0BFH000000039"}], "haushaltskunde": true, "netznutzungszahler": "Z11", "netznutzungsvertrag": "Z09"}', '', NULL);
INSERT INTO public.assignments VALUES ('9800000000039', '54000000015', 'MSB', '9800000000047', '(,)', NULL, '{}', '', NULL);
INSERT INTO public.assignments VALUES ('9800000000039', '54000000015', 'NB', '9800000000021', '(,)', NULL, '{}', '', NULL);
INSERT INTO public.assignments VALUES ('9800000000021', '52000000019', 'LF', '9800000000013', '(,)', NULL, '{"kunde": {"name1": "Mustermann", "name2": "Max", "namensformat": "Z01"}, "bilanzkreise": [{"id": "THE0BFH000000013"}], "haushaltskunde": true, "netznutzungszahler": "Z11", "netznutzungsvertrag": "Z09"}', '', NULL);
INSERT INTO public.assignments VALUES ('9800000000021', '52000000019', 'MSB', '9800000000047', '(,)', NULL, '{}', '', NULL);
INSERT INTO public.assignments VALUES ('9800000000021', '52000000019', 'NB', '9800000000021', '(,)', NULL, '{}', '', NULL);
INSERT INTO public.assignments VALUES ('9800000000013', '52000000019', 'LF', '9800000000013', '(,)', NULL, '{"kunde": {"name1": "Mustermann", "name2": "Max", "namensformat": "Z01"}, "bilanzkreise": [{"id": "THE0BFH000000013"}], "haushaltskunde": true, "netznutzungszahler": "Z11", "netznutzungsvertrag": "Z09"}', '', NULL);
INSERT INTO public.assignments VALUES ('9800000000013', '52000000019', 'MSB', '9800000000047', '(,)', NULL, '{}', '', NULL);
INSERT INTO public.assignments VALUES ('9800000000013', '52000000019', 'NB', '9800000000021', '(,)', NULL, '{}', '', NULL);
INSERT INTO public.assignments VALUES ('9800000000047', 'DE0001231234500000000005200000001', 'MSB', '9800000000047', '(,)', NULL, '{}', '', NULL);
INSERT INTO public.assignments VALUES ('9800000000047', 'DE0001231234500000000005200000001', 'NB', '9800000000021', '(,)', NULL, '{}', '', NULL);
INSERT INTO public.assignments VALUES ('9800000000021', '52000000027', 'LF', '9800000000039', '(,"2027-07-01 04:00:00+00")', NULL, '{"kunde": {"name1": "Mustermann", "name2": "Max", "namensformat": "Z01"}, "bilanzkreise": [{"id": "THE0BFH000000039"}], "haushaltskunde": true, "netznutzungszahler": "Z11", "netznutzungsvertrag": "Z09"}', '', NULL);
INSERT INTO public.assignments VALUES ('9800000000021', '52000000027', 'LF', '9800000000013', '["2027-07-01 04:00:00+00",)', NULL, '{"kunde": {"name1": "Mustermann", "name2": "Max", "namensformat": "Z01"}, "bilanzkreise": [{"id": "THE0BFH000000013"}], "haushaltskunde": true, "netznutzungszahler": "Z11", "netznutzungsvertrag": "Z09"}', '', NULL);
INSERT INTO public.assignments VALUES ('9800000000021', '52000000027', 'MSB', '9800000000047', '(,)', NULL, '{}', '', NULL);
INSERT INTO public.assignments VALUES ('9800000000021', '52000000027', 'NB', '9800000000021', '(,)', NULL, '{}', '', NULL);
INSERT INTO public.assignments VALUES ('9800000000039', '52000000027', 'LF', '9800000000039', '(,"2027-07-01 04:00:00+00")', NULL, '{"kunde": {"name1": "Mustermann", "name2": "Max", "namensformat": "Z01"}, "bilanzkreise": [{"id": "THE0BFH000000039"}], "haushaltskunde": true, "netznutzungszahler": "Z11", "netznutzungsvertrag": "Z09"}', '', NULL);
INSERT INTO public.assignments VALUES ('9800000000039', '52000000027', 'MSB', '9800000000047', '(,)', NULL, '{}', '', NULL);
INSERT INTO public.assignments VALUES ('9800000000039', '52000000027', 'NB', '9800000000021', '(,)', NULL, '{}', '', NULL);
INSERT INTO public.assignments VALUES ('9800000000013', '52000000027', 'LF', '9800000000013', '["2027-07-01 04:00:00+00",)', NULL, '{"kunde": {"name1": "Mustermann", "name2": "Max", "namensformat": "Z01"}, "bilanzkreise": [{"id": "THE0BFH000000013"}], "haushaltskunde": true, "netznutzungszahler": "Z11", "netznutzungsvertrag": "Z09"}', '', NULL);
INSERT INTO public.assignments VALUES ('9800000000013', '52000000027', 'MSB', '9800000000047', '(,)', NULL, '{}', '', NULL);
INSERT INTO public.assignments VALUES ('9800000000013', '52000000027', 'NB', '9800000000021', '(,)', NULL, '{}', '', NULL);
INSERT INTO public.assignments VALUES ('9800000000047', 'DE0001231234500000000005200000002', 'MSB', '9800000000047', '(,)', NULL, '{}', '', NULL);
INSERT INTO public.assignments VALUES ('9800000000047', 'DE0001231234500000000005200000002', 'NB', '9800000000021', '(,)', NULL, '{}', '', NULL);
INSERT INTO public.assignments VALUES ('9800000000021', '52000000118', 'LF', '9800000000013', '(,)', NULL, '{"kunde": {"name1": "Mustermann", "name2": "Max", "namensformat": "Z01"}, "bilanzkreise": [{"id": "THE0BFH000000013"}], "haushaltskunde": true, "netznutzungszahler": "Z11", "netznutzungsvertrag": "Z09"}', '', NULL);
INSERT INTO public.assignments VALUES ('9800000000021', '52000000118', 'MSB', '9800000000047', '(,)', NULL, '{}', '', NULL);
INSERT INTO public.assignments VALUES ('9800000000021', '52000000118', 'NB', '9800000000089', '(,)', NULL, '{}', '', NULL);
INSERT INTO public.assignments VALUES ('9800000000013', '53000000017', 'MSB', '9800000000047', '(,)', NULL, '{}', '', NULL);
INSERT INTO public.assignments VALUES ('9800000000013', '53000000017', 'NB', '9800000000021', '(,)', NULL, '{}', '', NULL);
INSERT INTO public.assignments VALUES ('9800000000013', '52000000118', 'LF', '9800000000013', '(,)', NULL, '{"kunde": {"name1": "Mustermann", "name2": "Max", "namensformat": "Z01"}, "bilanzkreise": [{"id": "THE0BFH000000013"}], "haushaltskunde": true, "netznutzungszahler": "Z11", "netznutzungsvertrag": "Z09"}', '', NULL);
INSERT INTO public.assignments VALUES ('9800000000013', '52000000118', 'MSB', '9800000000047', '(,)', NULL, '{}', '', NULL);
INSERT INTO public.assignments VALUES ('9800000000013', '52000000118', 'NB', '9800000000089', '(,)', NULL, '{}', '', NULL);
INSERT INTO public.assignments VALUES ('9800000000047', 'DE0001231234500000000005200000011', 'MSB', '9800000000047', '(,)', NULL, '{}', '', NULL);
INSERT INTO public.assignments VALUES ('9800000000047', 'DE0001231234500000000005200000011', 'NB', '9800000000089', '(,)', NULL, '{}', '', NULL);
INSERT INTO public.assignments VALUES ('9800000000021', '52000000126', 'LF', '9800000000039', '(,)', NULL, '{"kunde": {"name1": "Mustermann", "name2": "Max", "namensformat": "Z01"}, "bilanzkreise": [{"id": "THE0BFH000000039"}], "haushaltskunde": true, "netznutzungszahler": "Z11", "netznutzungsvertrag": "Z09"}', '', NULL);
INSERT INTO public.assignments VALUES ('9800000000021', '52000000126', 'MSB', '9800000000047', '(,)', NULL, '{}', '', NULL);
INSERT INTO public.assignments VALUES ('9800000000021', '52000000126', 'NB', '9800000000089', '(,)', NULL, '{}', '', NULL);
INSERT INTO public.assignments VALUES ('9800000000039', '52000000126', 'LF', '9800000000039', '(,)', NULL, '{"kunde": {"name1": "Mustermann", "name2": "Max", "namensformat": "Z01"}, "bilanzkreise": [{"id": "THE0BFH000000039"}], "haushaltskunde": true, "netznutzungszahler": "Z11", "netznutzungsvertrag": "Z09"}', '', NULL);
INSERT INTO public.assignments VALUES ('9800000000039', '52000000126', 'MSB', '9800000000047', '(,)', NULL, '{}', '', NULL);
INSERT INTO public.assignments VALUES ('9800000000039', '52000000126', 'NB', '9800000000089', '(,)', NULL, '{}', '', NULL);
INSERT INTO public.assignments VALUES ('9800000000047', 'DE0001231234500000000005200000012', 'MSB', '9800000000047', '(,)', NULL, '{}', '', NULL);
INSERT INTO public.assignments VALUES ('9800000000047', 'DE0001231234500000000005200000012', 'NB', '9800000000089', '(,)', NULL, '{}', '', NULL);
INSERT INTO public.assignments VALUES ('9800000000021', '52000000134', 'LF', '9800000000013', '(,)', NULL, '{"kunde": {"name1": "Mustermann", "name2": "Max", "namensformat": "Z01"}, "bilanzkreise": [{"id": "THE0BFH000000013"}], "haushaltskunde": true, "netznutzungszahler": "Z11", "netznutzungsvertrag": "Z09"}', '', NULL);
INSERT INTO public.assignments VALUES ('9800000000021', '52000000134', 'MSB', '9800000000047', '(,)', NULL, '{}', '', NULL);
INSERT INTO public.assignments VALUES ('9800000000021', '52000000134', 'NB', '9800000000089', '(,)', NULL, '{}', '', NULL);
INSERT INTO public.assignments VALUES ('9800000000013', '52000000134', 'LF', '9800000000013', '(,)', NULL, '{"kunde": {"name1": "Mustermann", "name2": "Max", "namensformat": "Z01"}, "bilanzkreise": [{"id": "THE0BFH000000013"}], "haushaltskunde": true, "netznutzungszahler": "Z11", "netznutzungsvertrag": "Z09"}', '', NULL);
INSERT INTO public.assignments VALUES ('9800000000013', '52000000134', 'MSB', '9800000000047', '(,)', NULL, '{}', '', NULL);
INSERT INTO public.assignments VALUES ('9800000000013', '52000000134', 'NB', '9800000000089', '(,)', NULL, '{}', '', NULL);
INSERT INTO public.assignments VALUES ('9800000000047', 'DE0001231234500000000005200000013', 'MSB', '9800000000047', '(,)', NULL, '{}', '', NULL);
INSERT INTO public.assignments VALUES ('9800000000047', 'DE0001231234500000000005200000013', 'NB', '9800000000089', '(,)', NULL, '{}', '', NULL);
INSERT INTO public.assignments VALUES ('9800000000021', '52000000217', 'LF', '9800000000013', '(,)', NULL, '{"kunde": {"name1": "Mustermann", "name2": "Max", "namensformat": "Z01"}, "bilanzkreise": [{"id": "THE0BFH000000013"}], "haushaltskunde": true, "netznutzungszahler": "Z11", "netznutzungsvertrag": "Z09"}', '', NULL);
INSERT INTO public.assignments VALUES ('9800000000021', '52000000217', 'MSB', '9800000000047', '(,)', NULL, '{}', '', NULL);
INSERT INTO public.assignments VALUES ('9800000000021', '52000000217', 'NB', '9800000000881', '(,)', NULL, '{}', '', NULL);
INSERT INTO public.assignments VALUES ('9800000000013', '52000000217', 'LF', '9800000000013', '(,)', NULL, '{"kunde": {"name1": "Mustermann", "name2": "Max", "namensformat": "Z01"}, "bilanzkreise": [{"id": "THE0BFH000000013"}], "haushaltskunde": true, "netznutzungszahler": "Z11", "netznutzungsvertrag": "Z09"}', '', NULL);
INSERT INTO public.assignments VALUES ('9800000000013', '52000000217', 'MSB', '9800000000047', '(,)', NULL, '{}', '', NULL);
INSERT INTO public.assignments VALUES ('9800000000013', '52000000217', 'NB', '9800000000881', '(,)', NULL, '{}', '', NULL);
INSERT INTO public.assignments VALUES ('9800000000047', 'DE0001231234500000000005200000021', 'MSB', '9800000000047', '(,)', NULL, '{}', '', NULL);
INSERT INTO public.assignments VALUES ('9800000000047', 'DE0001231234500000000005200000021', 'NB', '9800000000881', '(,)', NULL, '{}', '', NULL);
INSERT INTO public.assignments VALUES ('9800000000047', 'DE0001231234500000000000000000001', 'MSB', '9800000000047', '(,)', NULL, '{}', '', NULL);
INSERT INTO public.assignments VALUES ('9800000000047', 'DE0001231234500000000000000000001', 'NB', '9800000000021', '(,)', NULL, '{}', '', NULL);
INSERT INTO public.assignments VALUES ('9800000000047', 'DE0001231234500000000000000000002', 'MSB', '9800000000047', '(,)', NULL, '{}', '', NULL);
INSERT INTO public.assignments VALUES ('9800000000047', 'DE0001231234500000000000000000002', 'NB', '9800000000021', '(,)', NULL, '{}', '', NULL);
INSERT INTO public.assignments VALUES ('9800000000021', '56000000011', 'LF', '9800000000013', '(,)', NULL, '{"kunde": {"name1": "Mustermann", "name2": "Max", "namensformat": "Z01"}, "bilanzkreise": [{"id": "THE0BFH000000013"}], "haushaltskunde": true, "netznutzungszahler": "Z11", "netznutzungsvertrag": "Z09"}', '', NULL);
INSERT INTO public.assignments VALUES ('9800000000021', '56000000011', 'MSB', '9800000000047', '(,)', NULL, '{}', '', NULL);
INSERT INTO public.assignments VALUES ('9800000000021', '56000000011', 'NB', '9800000000021', '(,)', NULL, '{}', '', NULL);
INSERT INTO public.assignments VALUES ('9800000000013', '56000000011', 'LF', '9800000000013', '(,)', NULL, '{"kunde": {"name1": "Mustermann", "name2": "Max", "namensformat": "Z01"}, "bilanzkreise": [{"id": "THE0BFH000000013"}], "haushaltskunde": true, "netznutzungszahler": "Z11", "netznutzungsvertrag": "Z09"}', '', NULL);
INSERT INTO public.assignments VALUES ('9800000000013', '56000000011', 'MSB', '9800000000047', '(,)', NULL, '{}', '', NULL);
INSERT INTO public.assignments VALUES ('9800000000013', '56000000011', 'NB', '9800000000021', '(,)', NULL, '{}', '', NULL);
INSERT INTO public.assignments VALUES ('9900000000110', '56000000029', 'LF', '9900000000136', '(,)', NULL, '{}', '', NULL);
INSERT INTO public.assignments VALUES ('9900000000110', '56000000029', 'MSB', '9900000000178', '(,)', NULL, '{}', '', NULL);
INSERT INTO public.assignments VALUES ('9900000000110', '56000000029', 'NB', '9900000000110', '(,)', NULL, '{}', '', NULL);
INSERT INTO public.assignments VALUES ('9900000000136', '56000000029', 'LF', '9900000000136', '(,)', NULL, '{}', '', NULL);
INSERT INTO public.assignments VALUES ('9900000000136', '56000000029', 'MSB', '9900000000178', '(,)', NULL, '{}', '', NULL);
INSERT INTO public.assignments VALUES ('9900000000136', '56000000029', 'NB', '9900000000110', '(,)', NULL, '{}', '', NULL);
INSERT INTO public.assignments VALUES ('9900000000178', '56000000029', 'LF', '9900000000136', '(,)', NULL, '{}', '', NULL);
INSERT INTO public.assignments VALUES ('9900000000178', '56000000029', 'MSB', '9900000000178', '(,)', NULL, '{}', '', NULL);
INSERT INTO public.assignments VALUES ('9900000000178', '56000000029', 'NB', '9900000000110', '(,)', NULL, '{}', '', NULL);
INSERT INTO public.assignments VALUES ('9800000000047', 'DE0001231234500000000005600000001', 'MSB', '9800000000047', '(,)', NULL, '{}', '', NULL);
INSERT INTO public.assignments VALUES ('9800000000047', 'DE0001231234500000000005600000001', 'NB', '9800000000021', '(,)', NULL, '{}', '', NULL);
INSERT INTO public.assignments VALUES ('9800000000047', 'DE0001231234500000000005300000001', 'MSB', '9800000000047', '(,)', NULL, '{}', '', NULL);
INSERT INTO public.assignments VALUES ('9800000000047', 'DE0001231234500000000005300000001', 'NB', '9800000000021', '(,)', NULL, '{}', '', NULL);
INSERT INTO public.assignments VALUES ('9800000000021', '53000000017', 'LF', '9800000000013', '(,)', NULL, '{"kunde": {"name1": "Mustermann", "name2": "Max", "namensformat": "Z01"}, "bilanzkreise": [{"id": "THE0BFH000000013"}], "haushaltskunde": true, "netznutzungszahler": "Z11", "netznutzungsvertrag": "Z09"}', '', NULL);
INSERT INTO public.assignments VALUES ('9800000000021', '53000000017', 'MSB', '9800000000047', '(,)', NULL, '{}', '', NULL);
INSERT INTO public.assignments VALUES ('9800000000021', '53000000017', 'NB', '9800000000021', '(,)', NULL, '{}', '', NULL);
INSERT INTO public.assignments VALUES ('9800000000013', '53000000017', 'LF', '9800000000013', '(,)', NULL, '{"kunde": {"name1": "Mustermann", "name2": "Max", "namensformat": "Z01"}, "bilanzkreise": [{"id": "THE0BFH000000013"}], "haushaltskunde": true, "netznutzungszahler": "Z11", "netznutzungsvertrag": "Z09"}', '', NULL);
INSERT INTO public.assignments VALUES ('9800000000047', 'DE0001231234500000000005300000002', 'MSB', '9800000000047', '(,)', NULL, '{}', '', NULL);
INSERT INTO public.assignments VALUES ('9800000000047', 'DE0001231234500000000005300000002', 'NB', '9800000000021', '(,)', NULL, '{}', '', NULL);
INSERT INTO public.assignments VALUES ('9800000000021', '53000000025', 'LF', '9800000000013', '(,)', NULL, '{"kunde": {"name1": "Mustermann", "name2": "Max", "namensformat": "Z01"}, "bilanzkreise": [{"id": "THE0BFH000000013"}], "haushaltskunde": true, "netznutzungszahler": "Z11", "netznutzungsvertrag": "Z09"}', '', NULL);
INSERT INTO public.assignments VALUES ('9800000000021', '53000000025', 'MSB', '9800000000047', '(,)', NULL, '{}', '', NULL);
INSERT INTO public.assignments VALUES ('9800000000021', '53000000025', 'NB', '9800000000021', '(,)', NULL, '{}', '', NULL);
INSERT INTO public.assignments VALUES ('9800000000013', '53000000025', 'LF', '9800000000013', '(,)', NULL, '{"kunde": {"name1": "Mustermann", "name2": "Max", "namensformat": "Z01"}, "bilanzkreise": [{"id": "THE0BFH000000013"}], "haushaltskunde": true, "netznutzungszahler": "Z11", "netznutzungsvertrag": "Z09"}', '', NULL);
INSERT INTO public.assignments VALUES ('9800000000013', '53000000025', 'MSB', '9800000000047', '(,)', NULL, '{}', '', NULL);
INSERT INTO public.assignments VALUES ('9800000000013', '53000000025', 'NB', '9800000000021', '(,)', NULL, '{}', '', NULL);
INSERT INTO public.assignments VALUES ('9800000000534', 'DE0001231234500000000005300000003', 'MSB', '9800000000534', '(,)', NULL, '{}', '', NULL);
INSERT INTO public.assignments VALUES ('9800000000534', 'DE0001231234500000000005300000003', 'NB', '9800000000021', '(,)', NULL, '{}', '', NULL);
INSERT INTO public.assignments VALUES ('9800000000021', '53000000033', 'LF', '9800000000013', '(,)', NULL, '{"kunde": {"name1": "Mustermann", "name2": "Max", "namensformat": "Z01"}, "bilanzkreise": [{"id": "THE0BFH000000013"}], "haushaltskunde": true, "netznutzungszahler": "Z11", "netznutzungsvertrag": "Z09"}', '', NULL);
INSERT INTO public.assignments VALUES ('9800000000021', '53000000033', 'MSB', '9800000000534', '(,)', NULL, '{}', '', NULL);
INSERT INTO public.assignments VALUES ('9800000000021', '53000000033', 'NB', '9800000000021', '(,)', NULL, '{}', '', NULL);
INSERT INTO public.assignments VALUES ('9800000000013', '53000000033', 'LF', '9800000000013', '(,)', NULL, '{"kunde": {"name1": "Mustermann", "name2": "Max", "namensformat": "Z01"}, "bilanzkreise": [{"id": "THE0BFH000000013"}], "haushaltskunde": true, "netznutzungszahler": "Z11", "netznutzungsvertrag": "Z09"}', '', NULL);
INSERT INTO public.assignments VALUES ('9800000000013', '53000000033', 'MSB', '9800000000534', '(,)', NULL, '{}', '', NULL);
INSERT INTO public.assignments VALUES ('9800000000013', '53000000033', 'NB', '9800000000021', '(,)', NULL, '{}', '', NULL);
INSERT INTO public.assignments VALUES ('9800000000047', 'DE0001231234500000000005300000004', 'MSB', '9800000000047', '(,)', NULL, '{}', '', NULL);
INSERT INTO public.assignments VALUES ('9800000000047', 'DE0001231234500000000005300000004', 'NB', '9800000000021', '(,)', NULL, '{}', '', NULL);
INSERT INTO public.assignments VALUES ('9800000000021', '53000000041', 'LF', '9800000000013', '(,)', NULL, '{"kunde": {"name1": "Mustermann", "name2": "Max", "namensformat": "Z01"}, "bilanzkreise": [{"id": "THE0BFH000000013"}], "haushaltskunde": true, "netznutzungszahler": "Z11", "netznutzungsvertrag": "Z09"}', '', NULL);
INSERT INTO public.assignments VALUES ('9800000000021', '53000000041', 'MSB', '9800000000047', '(,)', NULL, '{}', '', NULL);
INSERT INTO public.assignments VALUES ('9800000000021', '53000000041', 'NB', '9800000000021', '(,)', NULL, '{}', '', NULL);
INSERT INTO public.assignments VALUES ('9800000000013', '53000000041', 'LF', '9800000000013', '(,)', NULL, '{"kunde": {"name1": "Mustermann", "name2": "Max", "namensformat": "Z01"}, "bilanzkreise": [{"id": "THE0BFH000000013"}], "haushaltskunde": true, "netznutzungszahler": "Z11", "netznutzungsvertrag": "Z09"}', '', NULL);
INSERT INTO public.assignments VALUES ('9800000000013', '53000000041', 'MSB', '9800000000047', '(,)', NULL, '{}', '', NULL);
INSERT INTO public.assignments VALUES ('9800000000013', '53000000041', 'NB', '9800000000021', '(,)', NULL, '{}', '', NULL);
INSERT INTO public.assignments VALUES ('9800000000047', 'DE0001231234500000000005300000005', 'MSB', '9800000000047', '(,)', NULL, '{}', '', NULL);
INSERT INTO public.assignments VALUES ('9800000000047', 'DE0001231234500000000005300000005', 'NB', '9800000000021', '(,)', NULL, '{}', '', NULL);
INSERT INTO public.assignments VALUES ('9800000000021', '53000000059', 'LF', '9800000000013', '(,)', NULL, '{"kunde": {"name1": "Mustermann", "name2": "Max", "namensformat": "Z01"}, "bilanzkreise": [{"id": "THE0BFH000000013"}], "haushaltskunde": true, "netznutzungszahler": "Z11", "netznutzungsvertrag": "Z09"}', '', NULL);
INSERT INTO public.assignments VALUES ('9800000000021', '53000000059', 'MSB', '9800000000047', '(,)', NULL, '{}', '', NULL);
INSERT INTO public.assignments VALUES ('9800000000021', '53000000059', 'NB', '9800000000021', '(,)', NULL, '{}', '', NULL);
INSERT INTO public.assignments VALUES ('9800000000013', '53000000059', 'LF', '9800000000013', '(,)', NULL, '{"kunde": {"name1": "Mustermann", "name2": "Max", "namensformat": "Z01"}, "bilanzkreise": [{"id": "THE0BFH000000013"}], "haushaltskunde": true, "netznutzungszahler": "Z11", "netznutzungsvertrag": "Z09"}', '', NULL);
INSERT INTO public.assignments VALUES ('9800000000013', '53000000059', 'MSB', '9800000000047', '(,)', NULL, '{}', '', NULL);
INSERT INTO public.assignments VALUES ('9800000000013', '53000000059', 'NB', '9800000000021', '(,)', NULL, '{}', '', NULL);
INSERT INTO public.assignments VALUES ('9800000000021', '41373559241', 'LF', '9800000000013', '["2027-04-01 04:00:00+00",)', '01a2d76d-0059-75ac-9e9d-b1c3f46353ca', '{"kunde": {"name1": "Müßiggang", "name2": "Erika", "namensformat": "Z01"}, "ablesekarte": [{"ort": "Musterstadt", "land": "DE", "name1": "Müßiggang", "name2": "Erika", "strasse": "Beispielstraße", "hausnummer": "7", "namensformat": "Z01", "postleitzahl": "12345", "messlokationsIds": ["DE0001231234500000000000000000001"]}], "bilanzkreise": [{"id": "THE0BFH000000013"}], "haushaltskunde": true, "transaktionsgrund": "E03", "netznutzungszahler": "Z11", "bilanzierungsbeginn": "2027-04-01T04:00:00Z", "netznutzungsvertrag": "Z09", "abrechnungsintervall": "12", "korrespondenzanschrift": {"ort": "Musterstadt", "land": "DE", "name1": "Müßiggang", "name2": "Erika", "strasse": "Beispielstraße", "hausnummer": "7", "namensformat": "Z01", "postleitzahl": "12345"}}', '', NULL);
INSERT INTO public.assignments VALUES ('9800000000021', '41373559241', 'MSB', '9800000000047', '(,)', NULL, '{}', '', NULL);
INSERT INTO public.assignments VALUES ('9800000000021', '41373559241', 'NB', '9800000000021', '(,)', NULL, '{}', '', NULL);
INSERT INTO public.assignments VALUES ('9800000000013', '41373559241', 'LF', '9800000000013', '["2027-04-01 04:00:00+00",)', '01a2d76c-ffb5-7353-9eb0-ec759bac017e', '{"kunde": {"name1": "Müßiggang", "name2": "Erika", "namensformat": "Z01"}, "ablesekarte": [{"ort": "Musterstadt", "land": "DE", "name1": "Müßiggang", "name2": "Erika", "strasse": "Beispielstraße", "hausnummer": "7", "namensformat": "Z01", "postleitzahl": "12345", "messlokationsIds": ["DE0001231234500000000000000000001"]}], "bilanzkreise": [{"id": "THE0BFH000000013"}], "haushaltskunde": true, "transaktionsgrund": "E03", "netznutzungszahler": "Z11", "bilanzierungsbeginn": "2027-04-01T04:00:00Z", "netznutzungsvertrag": "Z09", "abrechnungsintervall": "12", "korrespondenzanschrift": {"ort": "Musterstadt", "land": "DE", "name1": "Müßiggang", "name2": "Erika", "strasse": "Beispielstraße", "hausnummer": "7", "namensformat": "Z01", "postleitzahl": "12345"}}', 'ended', NULL);
INSERT INTO public.assignments VALUES ('9800000000013', '41373559241', 'NB', '9800000000021', '["2027-04-01 04:00:00+00",)', '01a2d76c-ffb5-7353-9eb0-ec759bac017e', '{}', '', NULL);
INSERT INTO public.events OVERRIDING SYSTEM VALUE VALUES (1, NULL, 'vorgang.created', '2027-01-02 17:22:54.517143+00', '9800000000013', '9800000000021', '01a2d76c-ffb5-7353-9eb0-ec759bac017e', NULL, 'anmeldung', 'ended', 'pending', 'api', 'started', '', '{"code": "vorgang.started"}', '41373559241', 'Z5TN5SW5XIBCUA', NULL, NULL);
INSERT INTO public.events OVERRIDING SYSTEM VALUE VALUES (2, NULL, 'vorgang.sent', '2027-01-02 17:22:54.656705+00', '9800000000013', '9800000000021', '01a2d76c-ffb5-7353-9eb0-ec759bac017e', NULL, 'anmeldung', 'ended', 'awaiting_answer', 'system', 'sent 44001', '', '{"code": "message.sent", "params": {"pid": "44001", "title": "Anmeldung (Lieferbeginn)"}}', '41373559241', 'Z5TN5SW5XIBCUA', NULL, NULL);
INSERT INTO public.events OVERRIDING SYSTEM VALUE VALUES (3, NULL, 'vorgang.created', '2027-01-02 17:22:54.681325+00', '9800000000021', '9800000000013', '01a2d76d-0059-75ac-9e9d-b1c3f46353ca', NULL, 'anmeldung', '', 'pending', 'system', 'received 44001', '', '{"code": "message.received", "params": {"pid": "44001", "title": "Anmeldung (Lieferbeginn)"}}', '41373559241', 'Z5TN5SW5XIBCUA', NULL, NULL);
INSERT INTO public.events OVERRIDING SYSTEM VALUE VALUES (4, NULL, 'vorgang.confirmed', '2027-01-02 17:22:54.730876+00', '9800000000021', '9800000000013', '01a2d76d-0059-75ac-9e9d-b1c3f46353ca', NULL, 'anmeldung', '', 'confirmed', 'system', 'answered with 44002 E15', '', '{"code": "answer.given", "params": {"answer": {"code": "answer.message", "params": {"pid": "44002", "codes": [{"code": "answer.code", "params": {"code": "E15", "meaning": "Accepted as sent"}}]}}}}', '41373559241', 'Z5TN5SW5XIBCUA', '{E15}', '{"vertragsbeginn": "2027-04-01T04:00:00Z", "bilanzierungsbeginn": "2027-04-01T04:00:00Z"}');
INSERT INTO public.events OVERRIDING SYSTEM VALUE VALUES (5, NULL, 'vorgang.acknowledged', '2027-01-02 17:22:54.80324+00', '9800000000013', '9800000000021', '01a2d76c-ffb5-7353-9eb0-ec759bac017e', NULL, 'anmeldung', 'ended', 'awaiting_answer', 'system', 'the partner accepted 44001 by CONTRL', '', '{"code": "message.acknowledged", "params": {"by": "CONTRL", "pid": "44001"}}', '41373559241', 'Z5TN5SW5XIBCUA', NULL, NULL);
INSERT INTO public.events OVERRIDING SYSTEM VALUE VALUES (6, NULL, 'vorgang.confirmed', '2027-01-02 17:22:54.86614+00', '9800000000013', '9800000000021', '01a2d76c-ffb5-7353-9eb0-ec759bac017e', NULL, 'anmeldung', 'ended', 'confirmed', 'system', 'the partner answered with 44002 E15', '', '{"code": "answer.received", "params": {"answer": {"code": "answer.message", "params": {"pid": "44002", "codes": [{"code": "answer.code", "params": {"code": "E15", "meaning": "Accepted as sent"}}]}}}}', '41373559241', 'Z5TN5SW5XIBCUA', '{E15}', '{"vertragsbeginn": "2027-04-01T04:00:00Z", "bilanzierungsbeginn": "2027-04-01T04:00:00Z"}');
INSERT INTO public.events OVERRIDING SYSTEM VALUE VALUES (7, NULL, 'vorgang.created', '2027-01-02 17:22:54.901957+00', '9800000000013', '9800000000097', '01a2d76d-0135-7eb8-b7c5-2ba88f5defa8', NULL, 'anmeldung', 'waiting', 'pending', 'api', 'started', '', '{"code": "vorgang.started"}', '50000000013', 'SB3LMMAAR7HJXO', NULL, NULL);
INSERT INTO public.events OVERRIDING SYSTEM VALUE VALUES (8, NULL, 'vorgang.acknowledged', '2027-01-02 17:22:54.959809+00', '9800000000021', '9800000000013', '01a2d76d-0059-75ac-9e9d-b1c3f46353ca', NULL, 'anmeldung', '', 'confirmed', 'system', 'the partner accepted 44002 by CONTRL', '', '{"code": "message.acknowledged", "params": {"by": "CONTRL", "pid": "44002"}}', '41373559241', 'Z5TN5SW5XIBCUA', '{E15}', '{"vertragsbeginn": "2027-04-01T04:00:00Z", "bilanzierungsbeginn": "2027-04-01T04:00:00Z"}');
INSERT INTO public.events OVERRIDING SYSTEM VALUE VALUES (9, NULL, 'vorgang.sent', '2027-01-02 17:22:55.001977+00', '9800000000013', '9800000000097', '01a2d76d-0135-7eb8-b7c5-2ba88f5defa8', NULL, 'anmeldung', 'waiting', 'awaiting_answer', 'system', 'sent 44001', '', '{"code": "message.sent", "params": {"pid": "44001", "title": "Anmeldung (Lieferbeginn)"}}', '50000000013', 'SB3LMMAAR7HJXO', NULL, NULL);
INSERT INTO public.events OVERRIDING SYSTEM VALUE VALUES (10, NULL, 'vorgang.created', '2027-01-02 17:22:55.051575+00', '9800000000013', '9800000000097', '01a2d76d-01cb-78e8-9016-f773ed299dce', NULL, 'anmeldung', 'unsent', 'pending', 'api', 'started', '', '{"code": "vorgang.started"}', '51238696781', '7KQ6QLLBSA6LLA', NULL, NULL);
INSERT INTO public.expected_readings OVERRIDING SYSTEM VALUE VALUES ('01a2d76d-00be-7a06-8a70-fc3525932281', 1, '9800000000021', '41373559241', '2027-04-01 04:00:00+00', 'start', '01a2d76d-0059-75ac-9e9d-b1c3f46353ca', '2027-04-29 22:00:00+00', 'expected', NULL);
INSERT INTO public.expected_readings OVERRIDING SYSTEM VALUE VALUES ('01a2d76d-011c-7b9e-9a52-5618f5a6a47b', 2, '9800000000013', '41373559241', '2027-04-01 04:00:00+00', 'start', '01a2d76c-ffb5-7353-9eb0-ec759bac017e', '2027-04-29 22:00:00+00', 'expected', NULL);
INSERT INTO public.goose_db_version VALUES (1, 0, true, '2027-01-02 17:22:53.000022');
INSERT INTO public.goose_db_version VALUES (2, 1, true, '2027-01-02 17:22:53.006652');
INSERT INTO public.goose_db_version VALUES (3, 2, true, '2027-01-02 17:22:53.030261');
INSERT INTO public.goose_db_version VALUES (4, 3, true, '2027-01-02 17:22:53.063787');
INSERT INTO public.goose_db_version VALUES (5, 4, true, '2027-01-02 17:22:53.066362');
INSERT INTO public.goose_db_version VALUES (6, 5, true, '2027-01-02 17:22:53.067444');
INSERT INTO public.goose_db_version VALUES (7, 6, true, '2027-01-02 17:22:53.068424');
INSERT INTO public.goose_db_version VALUES (8, 7, true, '2027-01-02 17:22:53.080539');
INSERT INTO public.goose_db_version VALUES (9, 8, true, '2027-01-02 17:22:53.089771');
INSERT INTO public.goose_db_version VALUES (10, 9, true, '2027-01-02 17:22:53.101324');
INSERT INTO public.goose_db_version VALUES (11, 10, true, '2027-01-02 17:22:53.103189');
INSERT INTO public.goose_db_version VALUES (12, 11, true, '2027-01-02 17:22:53.104983');
INSERT INTO public.goose_db_version VALUES (13, 12, true, '2027-01-02 17:22:53.109471');
INSERT INTO public.goose_db_version VALUES (14, 13, true, '2027-01-02 17:22:53.110632');
INSERT INTO public.goose_db_version VALUES (15, 14, true, '2027-01-02 17:22:53.1122');
INSERT INTO public.goose_db_version VALUES (16, 15, true, '2027-01-02 17:22:53.112705');
INSERT INTO public.goose_db_version VALUES (17, 16, true, '2027-01-02 17:22:53.114287');
INSERT INTO public.goose_db_version VALUES (18, 17, true, '2027-01-02 17:22:53.117814');
INSERT INTO public.goose_db_version VALUES (19, 18, true, '2027-01-02 17:22:53.119341');
INSERT INTO public.goose_db_version VALUES (20, 19, true, '2027-01-02 17:22:53.120148');
INSERT INTO public.goose_db_version VALUES (21, 20, true, '2027-01-02 17:22:53.124571');
INSERT INTO public.goose_db_version VALUES (22, 21, true, '2027-01-02 17:22:53.128139');
INSERT INTO public.goose_db_version VALUES (23, 22, true, '2027-01-02 17:22:53.128971');
INSERT INTO public.goose_db_version VALUES (24, 23, true, '2027-01-02 17:22:53.130108');
INSERT INTO public.goose_db_version VALUES (25, 24, true, '2027-01-02 17:22:53.131631');
INSERT INTO public.goose_db_version VALUES (26, 25, true, '2027-01-02 17:22:53.139731');
INSERT INTO public.goose_db_version VALUES (27, 26, true, '2027-01-02 17:22:53.141697');
INSERT INTO public.goose_db_version VALUES (28, 27, true, '2027-01-02 17:22:53.143336');
INSERT INTO public.goose_db_version VALUES (29, 28, true, '2027-01-02 17:22:53.144558');
INSERT INTO public.goose_db_version VALUES (30, 29, true, '2027-01-02 17:22:53.146648');
INSERT INTO public.goose_db_version VALUES (31, 30, true, '2027-01-02 17:22:53.15121');
INSERT INTO public.goose_db_version VALUES (32, 31, true, '2027-01-02 17:22:53.164003');
INSERT INTO public.goose_db_version VALUES (33, 32, true, '2027-01-02 17:22:53.166535');
INSERT INTO public.goose_db_version VALUES (34, 33, true, '2027-01-02 17:22:53.175334');
INSERT INTO public.goose_db_version VALUES (35, 34, true, '2027-01-02 17:22:53.182542');
INSERT INTO public.goose_db_version VALUES (36, 35, true, '2027-01-02 17:22:53.197312');
INSERT INTO public.interchange_chunks VALUES ('01a2d76d-0027-7d71-b28e-14affb051b38', 0, '\x554e413a2b2e3f2027554e422b554e4f433a332b393830303030303030303031333a3530322b393830303030303030303032313a3530322b3237303130323a313732322b5a585050574f474253574d48524427554e482b312b5554494c4d443a443a3131413a554e3a47312e322742474d2b4530312b5a585050574f474253574d4852442744544d2b3133373a3230323730313032313732323f2b30303a333033274e41442b4d532b393830303030303030303031333a3a333332274e41442b4d522b393830303030303030303032313a3a333332274944452b32342b5a35544e3553573558494243554127494d442b2b5a33362b5a31322744544d2b39323a3230323730343031303430303f2b30303a333033275354532b372b2b453033274c4f432b3137322b3431333733353539323431275246462b5a31333a3434303031275246462b5a31382744544d2b5a32303a31323a383032275345512b5a3031274343492b5a31392b2b54484530424648303030303030303133274343492b2b2b5a3135274343492b2b2b5a3838274341562b5a37343a3a3a5a3039274341562b5a37333a3a3a5a3131275345512b5a3132275154592b5a31363a303a5031274e41442b5a30392b2b2b4dfcdf696767616e673a4572696b613a3a3a3a5a3031274e41442b5a30342b2b2b4dfcdf696767616e673a4572696b613a3a3a3a5a30312b426569737069656c73747261df653a3a372b4d757374657273746164742b2b31323334352b4445274e41442b44502b2b2b2b426569737069656c73747261df653a3a372b4d757374657273746164742b2b31323334352b4445274e41442b5a30352b2b2b4dfcdf696767616e673a4572696b613a3a3a3a5a30312b426569737069656c73747261df653a3a372b4d757374657273746164742b2b31323334352b444527554e542b32362b3127554e5a2b312b5a585050574f474253574d48524427');
INSERT INTO public.interchange_chunks VALUES ('01a2d76d-003f-701f-8ef0-66af311aacf5', 0, '\x554e413a2b2e3f2027554e422b554e4f433a332b393830303030303030303031333a3530322b393830303030303030303032313a3530322b3237303130323a313732322b5a585050574f474253574d48524427554e482b312b5554494c4d443a443a3131413a554e3a47312e322742474d2b4530312b5a585050574f474253574d4852442744544d2b3133373a3230323730313032313732323f2b30303a333033274e41442b4d532b393830303030303030303031333a3a333332274e41442b4d522b393830303030303030303032313a3a333332274944452b32342b5a35544e3553573558494243554127494d442b2b5a33362b5a31322744544d2b39323a3230323730343031303430303f2b30303a333033275354532b372b2b453033274c4f432b3137322b3431333733353539323431275246462b5a31333a3434303031275246462b5a31382744544d2b5a32303a31323a383032275345512b5a3031274343492b5a31392b2b54484530424648303030303030303133274343492b2b2b5a3135274343492b2b2b5a3838274341562b5a37343a3a3a5a3039274341562b5a37333a3a3a5a3131275345512b5a3132275154592b5a31363a303a5031274e41442b5a30392b2b2b4dfcdf696767616e673a4572696b613a3a3a3a5a3031274e41442b5a30342b2b2b4dfcdf696767616e673a4572696b613a3a3a3a5a30312b426569737069656c73747261df653a3a372b4d757374657273746164742b2b31323334352b4445274e41442b44502b2b2b2b426569737069656c73747261df653a3a372b4d757374657273746164742b2b31323334352b4445274e41442b5a30352b2b2b4dfcdf696767616e673a4572696b613a3a3a3a5a30312b426569737069656c73747261df653a3a372b4d757374657273746164742b2b31323334352b444527554e542b32362b3127554e5a2b312b5a585050574f474253574d48524427');
INSERT INTO public.interchange_chunks VALUES ('01a2d76d-00a1-7001-91de-6b5622147880', 0, '\x554e413a2b2e3f2027554e422b554e4f433a332b393830303030303030303032313a3530322b393830303030303030303031333a3530322b3237303130323a313732322b5a4b4d4e4e52515a434a4436554927554e482b312b434f4e54524c3a443a333a554e3a322e3062275543492b5a585050574f474253574d4852442b393830303030303030303031333a3530322b393830303030303030303032313a3530322b3727554e542b332b3127554e5a2b312b5a4b4d4e4e52515a434a4436554927');
INSERT INTO public.interchange_chunks VALUES ('01a2d76d-00c8-7439-bcc2-e4e4974cb11e', 0, '\x554e413a2b2e3f2027554e422b554e4f433a332b393830303030303030303032313a3530322b393830303030303030303031333a3530322b3237303130323a313732322b5a4b4d4e4e52515a434a4436554927554e482b312b434f4e54524c3a443a333a554e3a322e3062275543492b5a585050574f474253574d4852442b393830303030303030303031333a3530322b393830303030303030303032313a3530322b3727554e542b332b3127554e5a2b312b5a4b4d4e4e52515a434a4436554927');
INSERT INTO public.interchange_chunks VALUES ('01a2d76d-00ec-7df8-99f0-0e8ff72274d0', 0, '\x554e413a2b2e3f2027554e422b554e4f433a332b393830303030303030303032313a3530322b393830303030303030303031333a3530322b3237303130323a313732322b444b4a5349525a3455484c56425327554e482b312b5554494c4d443a443a3131413a554e3a47312e322742474d2b4530312b444b4a5349525a3455484c5642532744544d2b3133373a3230323730313032313732323f2b30303a333033274e41442b4d532b393830303030303030303032313a3a333332274e41442b4d522b393830303030303030303031333a3a333332274944452b32342b374249495350564a494a4a46425a2744544d2b39323a3230323730343031303430303f2b30303a3330332744544d2b3135383a3230323730343031303430303f2b30303a333033275354532b372b2b453033275354532b4530312b2b4531353a475f30303132274c4f432b3137322b3431333733353539323431274c4f432b3137322b444530303031323331323334353030303030303030303030303030303030303031275246462b5a31333a3434303032275246462b544e3a5a35544e35535735584942435541275246462b5a31383a34313337333535393234312744544d2b5a32303a31323a3830322744544d2b5a32313a313233313a3130362744544d2b5a30393a323032373a3630322744544d2b5a32323a31323a383032275345512b5a3031275154592b33313a31383030303a4b5748274343492b5a31392b2b54484530424648303030303030303133274343492b5a32312b2b33375a3030353035334d483030303052274343492b2b2b593031274341562b593033274343492b2b2b5a4136274343492b2b2b5a3135274343492b2b2b5a3838274341562b5a37343a3a3a5a3039274341562b5a37333a3a3a5a3131274341562b5a42313a3a3a5a3134275345512b5a3032275049412b352b372d303f3a33332e38362e303a535257274343492b2b2b5a4534274341562b5a4439275345512b5a3037275246462b5a31303a372d303f3a33332e38362e30274343492b2b2b5a3038274341562b5441275345512b5a3132275154592b5a31363a303a5031275345512b5a3138275246462b5a31393a444530303031323331323334353030303030303030303030303030303030303031274343492b2b2b5a4233274341562b5a39313a393830303030303030303034373a3a5a3139274341562b5a46303a39383030303030303030303437274343492b2b2b593032274341562b593034275345512b5a3033275246462b5a31393a444530303031323331323334353030303030303030303030303030303030303031274343492b2b2b453133274341562b42475a274341562b3a3a3a4734274341562b5a33303a3a3a3742535030303030303030303031274343492b2b2b453132274341562b4d4d52275345512b5a3230275246462b4d473a3742535030303030303030303031275246462b5a31393a444530303031323331323334353030303030303030303030303030303030303031275049412b352b372d303f3a332e302e303a535257274343492b2b2b5a4534274341562b5a4439274343492b31312b2b5a3333274341562b3a3a3a353a33275345512b5a3335274343492b5a31322b2b453031274341562b4431343a3a3839274343492b5a39392b2b31303430303a3a3839274e41442b5a30392b2b2b4dfcdf696767616e673a4572696b613a3a3a3a5a3031274e41442b5a30342b2b2b4dfcdf696767616e673a4572696b613a3a3a3a5a30312b426569737069656c73747261df653a3a372b4d757374657273746164742b2b31323334352b4445274e41442b44502b2b2b2b426569737069656c73747261df653a3a372b4d757374657273746164742b2b31323334352b4445274e41442b5a30352b2b2b4dfcdf696767616e673a4572696b613a3a3a3a5a30312b426569737069656c73747261df653a3a372b4d757374657273746164742b2b31323334352b4445275246462b5a31393a44453030303132333132333435303030303030303030303030303030303030303127554e542b37342b3127554e5a2b312b444b4a5349525a3455484c56425327');
INSERT INTO public.interchange_chunks VALUES ('01a2d76d-010b-7087-a02e-a061bf389717', 0, '\x554e413a2b2e3f2027554e422b554e4f433a332b393830303030303030303032313a3530322b393830303030303030303031333a3530322b3237303130323a313732322b444b4a5349525a3455484c56425327554e482b312b5554494c4d443a443a3131413a554e3a47312e322742474d2b4530312b444b4a5349525a3455484c5642532744544d2b3133373a3230323730313032313732323f2b30303a333033274e41442b4d532b393830303030303030303032313a3a333332274e41442b4d522b393830303030303030303031333a3a333332274944452b32342b374249495350564a494a4a46425a2744544d2b39323a3230323730343031303430303f2b30303a3330332744544d2b3135383a3230323730343031303430303f2b30303a333033275354532b372b2b453033275354532b4530312b2b4531353a475f30303132274c4f432b3137322b3431333733353539323431274c4f432b3137322b444530303031323331323334353030303030303030303030303030303030303031275246462b5a31333a3434303032275246462b544e3a5a35544e35535735584942435541275246462b5a31383a34313337333535393234312744544d2b5a32303a31323a3830322744544d2b5a32313a313233313a3130362744544d2b5a30393a323032373a3630322744544d2b5a32323a31323a383032275345512b5a3031275154592b33313a31383030303a4b5748274343492b5a31392b2b54484530424648303030303030303133274343492b5a32312b2b33375a3030353035334d483030303052274343492b2b2b593031274341562b593033274343492b2b2b5a4136274343492b2b2b5a3135274343492b2b2b5a3838274341562b5a37343a3a3a5a3039274341562b5a37333a3a3a5a3131274341562b5a42313a3a3a5a3134275345512b5a3032275049412b352b372d303f3a33332e38362e303a535257274343492b2b2b5a4534274341562b5a4439275345512b5a3037275246462b5a31303a372d303f3a33332e38362e30274343492b2b2b5a3038274341562b5441275345512b5a3132275154592b5a31363a303a5031275345512b5a3138275246462b5a31393a444530303031323331323334353030303030303030303030303030303030303031274343492b2b2b5a4233274341562b5a39313a393830303030303030303034373a3a5a3139274341562b5a46303a39383030303030303030303437274343492b2b2b593032274341562b593034275345512b5a3033275246462b5a31393a444530303031323331323334353030303030303030303030303030303030303031274343492b2b2b453133274341562b42475a274341562b3a3a3a4734274341562b5a33303a3a3a3742535030303030303030303031274343492b2b2b453132274341562b4d4d52275345512b5a3230275246462b4d473a3742535030303030303030303031275246462b5a31393a444530303031323331323334353030303030303030303030303030303030303031275049412b352b372d303f3a332e302e303a535257274343492b2b2b5a4534274341562b5a4439274343492b31312b2b5a3333274341562b3a3a3a353a33275345512b5a3335274343492b5a31322b2b453031274341562b4431343a3a3839274343492b5a39392b2b31303430303a3a3839274e41442b5a30392b2b2b4dfcdf696767616e673a4572696b613a3a3a3a5a3031274e41442b5a30342b2b2b4dfcdf696767616e673a4572696b613a3a3a3a5a30312b426569737069656c73747261df653a3a372b4d757374657273746164742b2b31323334352b4445274e41442b44502b2b2b2b426569737069656c73747261df653a3a372b4d757374657273746164742b2b31323334352b4445274e41442b5a30352b2b2b4dfcdf696767616e673a4572696b613a3a3a3a5a30312b426569737069656c73747261df653a3a372b4d757374657273746164742b2b31323334352b4445275246462b5a31393a44453030303132333132333435303030303030303030303030303030303030303127554e542b37342b3127554e5a2b312b444b4a5349525a3455484c56425327');
INSERT INTO public.interchange_chunks VALUES ('01a2d76d-0138-7654-b577-041a642024f9', 0, '\x554e413a2b2e3f2027554e422b554e4f433a332b393830303030303030303031333a3530322b393830303030303030303032313a3530322b3237303130323a313732322b5445513544494635373432364f3427554e482b312b434f4e54524c3a443a333a554e3a322e3062275543492b444b4a5349525a3455484c5642532b393830303030303030303032313a3530322b393830303030303030303031333a3530322b3727554e542b332b3127554e5a2b312b5445513544494635373432364f3427');
INSERT INTO public.interchange_chunks VALUES ('01a2d76d-0166-7bc9-bbb3-25097c958b77', 0, '\x554e413a2b2e3f2027554e422b554e4f433a332b393830303030303030303031333a3530322b393830303030303030303032313a3530322b3237303130323a313732322b5445513544494635373432364f3427554e482b312b434f4e54524c3a443a333a554e3a322e3062275543492b444b4a5349525a3455484c5642532b393830303030303030303032313a3530322b393830303030303030303031333a3530322b3727554e542b332b3127554e5a2b312b5445513544494635373432364f3427');
INSERT INTO public.interchange_chunks VALUES ('01a2d76d-0183-7e8b-b9ec-e42d6ea77334', 0, '\x554e413a2b2e3f2027554e422b554e4f433a332b393830303030303030303031333a3530322b393830303030303030303039373a3530322b3237303130323a313732322b485050324b35335736484e43335027554e482b312b5554494c4d443a443a3131413a554e3a47312e322742474d2b4530312b485050324b35335736484e4333502744544d2b3133373a3230323730313032313732323f2b30303a333033274e41442b4d532b393830303030303030303031333a3a333332274e41442b4d522b393830303030303030303039373a3a333332274944452b32342b5342334c4d4d41415237484a584f27494d442b2b5a33362b5a31322744544d2b39323a3230323730343031303430303f2b30303a333033275354532b372b2b453033274c4f432b3137322b3530303030303030303133275246462b5a31333a3434303031275246462b5a31382744544d2b5a32303a31323a383032275345512b5a3031274343492b5a31392b2b54484530424648303030303030303133274343492b2b2b5a3135274343492b2b2b5a3838274341562b5a37343a3a3a5a3039274341562b5a37333a3a3a5a3131275345512b5a3132275154592b5a31363a303a5031274e41442b5a30392b2b2b4dfcdf696767616e673a4572696b613a3a3a3a5a3031274e41442b5a30342b2b2b4dfcdf696767616e673a4572696b613a3a3a3a5a30312b426569737069656c73747261df653a3a372b4d757374657273746164742b2b31323334352b4445274e41442b44502b2b2b2b426569737069656c73747261df653a3a372b4d757374657273746164742b2b31323334352b4445274e41442b5a30352b2b2b4dfcdf696767616e673a4572696b613a3a3a3a5a30312b426569737069656c73747261df653a3a372b4d757374657273746164742b2b31323334352b444527554e542b32362b3127554e5a2b312b485050324b35335736484e43335027');
INSERT INTO public.interchanges OVERRIDING SYSTEM VALUE VALUES ('01a2d76d-003f-701f-8ef0-66af311aacf5', 2, 'incoming', '9800000000021', '9800000000013', 'ZXPPWOGBSWMHRD', 'UTILMD', 'processed', 'UTILMD__9800000000013_9800000000021_20270102_ZXPPWOGBSWMHRD.txt', 707, '3281a62301daf0fde60ffdbd01efc1a1da800da1921990247ecaf7307d4d3da8', 'loop-back:01a2d76d-0027-7d71-b28e-14affb051b38/0', 'loop-back', NULL, '2027-01-02 17:22:54.655574+00', '2027-01-02 17:22:00+00', NULL, 0, '{"accepted": true}', NULL, '[]', '', '', 0, NULL, NULL, NULL, NULL, '');
INSERT INTO public.interchanges OVERRIDING SYSTEM VALUE VALUES ('01a2d76d-00a1-7001-91de-6b5622147880', 3, 'outgoing', '9800000000021', '9800000000013', 'ZKMNNRQZCJD6UI', 'CONTRL', 'delivered', 'CONTRL__9800000000021_9800000000013_20270102_ZKMNNRQZCJD6UI.txt', 194, '5fbc3e975331a51435a22dbbe954222765bed36dd75b3bb3f785aa071c2fc1ec', NULL, 'system', NULL, '2027-01-02 17:22:54.749901+00', '2027-01-02 17:22:54.749901+00', '2027-01-02 17:22:54.791335+00', 1, NULL, NULL, '[]', '', '', 0, NULL, NULL, NULL, NULL, '');
INSERT INTO public.interchanges OVERRIDING SYSTEM VALUE VALUES ('01a2d76d-0027-7d71-b28e-14affb051b38', 1, 'outgoing', '9800000000013', '9800000000021', 'ZXPPWOGBSWMHRD', 'UTILMD', 'acknowledged', 'UTILMD__9800000000013_9800000000021_20270102_ZXPPWOGBSWMHRD.txt', 707, '3281a62301daf0fde60ffdbd01efc1a1da800da1921990247ecaf7307d4d3da8', NULL, 'system', NULL, '2027-01-02 17:22:54.630019+00', '2027-01-02 17:22:54.630019+00', '2027-01-02 17:22:54.654509+00', 1, '{"accepted": true}', NULL, '[]', '', '', 0, NULL, NULL, NULL, NULL, '');
INSERT INTO public.interchanges OVERRIDING SYSTEM VALUE VALUES ('01a2d76d-00c8-7439-bcc2-e4e4974cb11e', 4, 'incoming', '9800000000013', '9800000000021', 'ZKMNNRQZCJD6UI', 'CONTRL', 'processed', 'CONTRL__9800000000021_9800000000013_20270102_ZKMNNRQZCJD6UI.txt', 194, '5fbc3e975331a51435a22dbbe954222765bed36dd75b3bb3f785aa071c2fc1ec', 'loop-back:01a2d76d-00a1-7001-91de-6b5622147880/0', 'loop-back', NULL, '2027-01-02 17:22:54.793852+00', '2027-01-02 17:22:00+00', NULL, 0, NULL, NULL, '[]', '', '', 0, NULL, NULL, NULL, NULL, '');
INSERT INTO public.interchanges OVERRIDING SYSTEM VALUE VALUES ('01a2d76d-010b-7087-a02e-a061bf389717', 6, 'incoming', '9800000000013', '9800000000021', 'DKJSIRZ4UHLVBS', 'UTILMD', 'processed', 'UTILMD__9800000000021_9800000000013_20270102_DKJSIRZ4UHLVBS.txt', 1524, 'ff4af10ab36979e0e894ecdd1a3fcf6a24f97e286f98b0c3224373d21c56b0f3', 'loop-back:01a2d76d-00ec-7df8-99f0-0e8ff72274d0/0', 'loop-back', NULL, '2027-01-02 17:22:54.859537+00', '2027-01-02 17:22:00+00', NULL, 0, '{"accepted": true}', NULL, '[]', '', '', 0, NULL, NULL, NULL, NULL, '');
INSERT INTO public.interchanges OVERRIDING SYSTEM VALUE VALUES ('01a2d76d-0138-7654-b577-041a642024f9', 7, 'outgoing', '9800000000013', '9800000000021', 'TEQ5DIF57426O4', 'CONTRL', 'delivered', 'CONTRL__9800000000013_9800000000021_20270102_TEQ5DIF57426O4.txt', 194, '4d18d7a2953966744de0f6d7c560eed1f9e27245f98e3dbf5ded9156731b70fd', NULL, 'system', NULL, '2027-01-02 17:22:54.903136+00', '2027-01-02 17:22:54.903136+00', '2027-01-02 17:22:54.950486+00', 1, NULL, NULL, '[]', '', '', 0, NULL, NULL, NULL, NULL, '');
INSERT INTO public.interchanges OVERRIDING SYSTEM VALUE VALUES ('01a2d76d-00ec-7df8-99f0-0e8ff72274d0', 5, 'outgoing', '9800000000021', '9800000000013', 'DKJSIRZ4UHLVBS', 'UTILMD', 'acknowledged', 'UTILMD__9800000000021_9800000000013_20270102_DKJSIRZ4UHLVBS.txt', 1524, 'ff4af10ab36979e0e894ecdd1a3fcf6a24f97e286f98b0c3224373d21c56b0f3', NULL, 'system', NULL, '2027-01-02 17:22:54.827328+00', '2027-01-02 17:22:54.827328+00', '2027-01-02 17:22:54.8584+00', 1, '{"accepted": true}', NULL, '[]', '', '', 0, NULL, NULL, NULL, NULL, '');
INSERT INTO public.interchanges OVERRIDING SYSTEM VALUE VALUES ('01a2d76d-0166-7bc9-bbb3-25097c958b77', 8, 'incoming', '9800000000021', '9800000000013', 'TEQ5DIF57426O4', 'CONTRL', 'processed', 'CONTRL__9800000000013_9800000000021_20270102_TEQ5DIF57426O4.txt', 194, '4d18d7a2953966744de0f6d7c560eed1f9e27245f98e3dbf5ded9156731b70fd', 'loop-back:01a2d76d-0138-7654-b577-041a642024f9/0', 'loop-back', NULL, '2027-01-02 17:22:54.950992+00', '2027-01-02 17:22:00+00', NULL, 0, NULL, NULL, '[]', '', '', 0, NULL, NULL, NULL, NULL, '');
INSERT INTO public.interchanges OVERRIDING SYSTEM VALUE VALUES ('01a2d76d-0183-7e8b-b9ec-e42d6ea77334', 9, 'outgoing', '9800000000013', '9800000000097', 'HPP2K53W6HNC3P', 'UTILMD', 'delivered', 'UTILMD__9800000000013_9800000000097_20270102_HPP2K53W6HNC3P.txt', 707, 'db910b6083bef8f60abc31320c51614970ddacc9afd51a188005356494b987bf', NULL, 'system', NULL, '2027-01-02 17:22:54.978966+00', '2027-01-02 17:22:54.978966+00', '2027-01-02 17:22:54.999368+00', 1, NULL, '2027-01-02 23:22:54.999368+00', '[]', '', '', 0, NULL, NULL, NULL, NULL, '');
INSERT INTO public.list_months VALUES ('2027-02', false);
INSERT INTO public.location_data VALUES ('9800000000021', '51238696781', '(,)', '{"zaehler": [{"zaehlertyp": "BGZ", "geraetenummer": "7BSP0000000002", "zaehlergroesse": "G4", "befestigungsart": "Z31", "messlokationsId": "DE0001231234500000000000000000002", "messwerterfassung": "MMR"}], "druckebene": "Y03", "lastprofil": {"verfahren": "E01", "bezeichnung": "D14", "herausgeber": "89", "tagesparameter": {"id": "10400", "art": "Z99", "herausgeber": "89"}}, "zaehlwerke": [{"geraeteart": "MG", "obisKennzahl": "7-0:3.0.0", "geraetenummer": "7BSP0000000002", "messlokationsId": "DE0001231234500000000000000000002", "vorkommastellen": "5", "nachkommastellen": "3", "wertegranularitaet": "ZD9"}], "marktgebiete": ["37Z005053MH0000R"], "messprodukte": ["9991000000383"], "ablesetermine": [{"turnusablesung": "1215", "messlokationsId": "DE0001231234500000000000000000002"}], "gemeinderabatt": "0", "messlokationen": [{"gasqualitaet": "Y04", "messlokationsId": "DE0001231234500000000000000000002", "messstellenbetreiber": "9800000000047", "messstellenbetriebGrundlage": "Z19", "grundzustaendigerMessstellenbetreiber": "9800000000047"}], "lokationsadresse": {"ort": "Musterstadt", "land": "DE", "strasse": "Beispielstraße", "hausnummer": "9", "postleitzahl": "12345"}, "messlokationsIds": ["DE0001231234500000000000000000002"], "prognosegrundlage": "ZA6", "konzessionsabgaben": [{"satz": "TA", "obisKennzahl": "7-0:33.86.0"}], "vorjahresverbrauch": "17500", "jahresverbrauchsprognose": "18000", "marktlokationszaehlwerke": [{"obisKennzahl": "7-0:33.86.0", "wertegranularitaet": "ZD9"}], "netznutzungsabrechnungstermin": "1231", "netznutzungsabrechnungsvariante": "Z14", "netznutzungsabrechnungsintervall": "12"}');
INSERT INTO public.location_data VALUES ('9800000000039', '51238696781', '(,)', '{"zaehler": [{"zaehlertyp": "BGZ", "geraetenummer": "7BSP0000000002", "zaehlergroesse": "G4", "befestigungsart": "Z31", "messlokationsId": "DE0001231234500000000000000000002", "messwerterfassung": "MMR"}], "druckebene": "Y03", "lastprofil": {"verfahren": "E01", "bezeichnung": "D14", "herausgeber": "89", "tagesparameter": {"id": "10400", "art": "Z99", "herausgeber": "89"}}, "zaehlwerke": [{"geraeteart": "MG", "obisKennzahl": "7-0:3.0.0", "geraetenummer": "7BSP0000000002", "messlokationsId": "DE0001231234500000000000000000002", "vorkommastellen": "5", "nachkommastellen": "3", "wertegranularitaet": "ZD9"}], "marktgebiete": ["37Z005053MH0000R"], "messprodukte": ["9991000000383"], "ablesetermine": [{"turnusablesung": "1215", "messlokationsId": "DE0001231234500000000000000000002"}], "gemeinderabatt": "0", "messlokationen": [{"gasqualitaet": "Y04", "messlokationsId": "DE0001231234500000000000000000002", "messstellenbetreiber": "9800000000047", "messstellenbetriebGrundlage": "Z19", "grundzustaendigerMessstellenbetreiber": "9800000000047"}], "lokationsadresse": {"ort": "Musterstadt", "land": "DE", "strasse": "Beispielstraße", "hausnummer": "9", "postleitzahl": "12345"}, "messlokationsIds": ["DE0001231234500000000000000000002"], "prognosegrundlage": "ZA6", "konzessionsabgaben": [{"satz": "TA", "obisKennzahl": "7-0:33.86.0"}], "vorjahresverbrauch": "17500", "jahresverbrauchsprognose": "18000", "marktlokationszaehlwerke": [{"obisKennzahl": "7-0:33.86.0", "wertegranularitaet": "ZD9"}], "netznutzungsabrechnungstermin": "1231", "netznutzungsabrechnungsvariante": "Z14", "netznutzungsabrechnungsintervall": "12"}');
INSERT INTO public.location_data VALUES ('9800000000021', '50000000021', '(,)', '{"zaehler": [{"zaehlertyp": "BGZ", "geraetenummer": "7BSP0000000003", "zaehlergroesse": "G4", "befestigungsart": "Z31", "messlokationsId": "DE0001231234500000000000000000003", "messwerterfassung": "MMR"}], "druckebene": "Y03", "lastprofil": {"verfahren": "E01", "bezeichnung": "D14", "herausgeber": "89", "tagesparameter": {"id": "10400", "art": "Z99", "herausgeber": "89"}}, "zaehlwerke": [{"geraeteart": "MG", "obisKennzahl": "7-0:3.0.0", "geraetenummer": "7BSP0000000003", "messlokationsId": "DE0001231234500000000000000000003", "vorkommastellen": "5", "nachkommastellen": "3", "wertegranularitaet": "ZD9"}], "marktgebiete": ["37Z005053MH0000R"], "messprodukte": ["9991000000383"], "ablesetermine": [{"turnusablesung": "1215", "messlokationsId": "DE0001231234500000000000000000003"}], "gemeinderabatt": "0", "messlokationen": [{"gasqualitaet": "Y04", "messlokationsId": "DE0001231234500000000000000000003", "messstellenbetreiber": "9800000000047", "messstellenbetriebGrundlage": "Z19", "grundzustaendigerMessstellenbetreiber": "9800000000047"}], "lokationsadresse": {"ort": "Musterstadt", "land": "DE", "strasse": "Beispielstraße", "hausnummer": "11", "postleitzahl": "12345"}, "messlokationsIds": ["DE0001231234500000000000000000003"], "prognosegrundlage": "ZA6", "konzessionsabgaben": [{"satz": "TA", "obisKennzahl": "7-0:33.86.0"}], "vorjahresverbrauch": "17500", "jahresverbrauchsprognose": "18000", "marktlokationszaehlwerke": [{"obisKennzahl": "7-0:33.86.0", "wertegranularitaet": "ZD9"}], "netznutzungsabrechnungstermin": "1231", "netznutzungsabrechnungsvariante": "Z14", "netznutzungsabrechnungsintervall": "12"}');
INSERT INTO public.location_data VALUES ('9800000000021', '51000000011', '(,)', '{"zaehler": [{"zaehlertyp": "BGZ", "geraetenummer": "7BSP5100000001", "zaehlergroesse": "G4", "messlokationsId": "DE0001231234500000000005100000001", "messwerterfassung": "MMR"}], "druckebene": "Y03", "lastprofil": {"verfahren": "E01", "bezeichnung": "D14", "herausgeber": "89", "tagesparameter": {"id": "10400", "art": "Z99", "herausgeber": "89"}}, "zaehlwerke": [{"geraeteart": "MG", "obisKennzahl": "7-0:3.0.0", "geraetenummer": "7BSP5100000001", "messlokationsId": "DE0001231234500000000005100000001", "vorkommastellen": "5", "nachkommastellen": "3", "wertegranularitaet": "ZD9"}], "marktgebiete": ["37Z005053MH0000R"], "gemeinderabatt": "0", "messlokationen": [{"gasqualitaet": "Y04", "messlokationsId": "DE0001231234500000000005100000001", "messstellenbetreiber": "9800000000047", "messstellenbetriebGrundlage": "Z19", "grundzustaendigerMessstellenbetreiber": "9800000000047"}], "lokationsadresse": {"ort": "Musterstadt", "land": "DE", "strasse": "Gasweg", "hausnummer": "1", "postleitzahl": "51000"}, "messlokationsIds": ["DE0001231234500000000005100000001"], "prognosegrundlage": "ZA6", "konzessionsabgaben": [{"satz": "TA", "obisKennzahl": "7-0:33.86.0"}], "vorjahresverbrauch": "17500", "jahresverbrauchsprognose": "18000", "marktlokationszaehlwerke": [{"obisKennzahl": "7-0:33.86.0", "wertegranularitaet": "ZD9"}], "netznutzungsabrechnungstermin": "1231", "netznutzungsabrechnungsvariante": "Z14", "netznutzungsabrechnungsintervall": "12"}');
INSERT INTO public.location_data VALUES ('9800000000039', '51000000011', '(,)', '{"zaehler": [{"zaehlertyp": "BGZ", "geraetenummer": "7BSP5100000001", "zaehlergroesse": "G4", "messlokationsId": "DE0001231234500000000005100000001", "messwerterfassung": "MMR"}], "druckebene": "Y03", "lastprofil": {"verfahren": "E01", "bezeichnung": "D14", "herausgeber": "89", "tagesparameter": {"id": "10400", "art": "Z99", "herausgeber": "89"}}, "zaehlwerke": [{"geraeteart": "MG", "obisKennzahl": "7-0:3.0.0", "geraetenummer": "7BSP5100000001", "messlokationsId": "DE0001231234500000000005100000001", "vorkommastellen": "5", "nachkommastellen": "3", "wertegranularitaet": "ZD9"}], "marktgebiete": ["37Z005053MH0000R"], "gemeinderabatt": "0", "messlokationen": [{"gasqualitaet": "Y04", "messlokationsId": "DE0001231234500000000005100000001", "messstellenbetreiber": "9800000000047", "messstellenbetriebGrundlage": "Z19", "grundzustaendigerMessstellenbetreiber": "9800000000047"}], "lokationsadresse": {"ort": "Musterstadt", "land": "DE", "strasse": "Gasweg", "hausnummer": "1", "postleitzahl": "51000"}, "messlokationsIds": ["DE0001231234500000000005100000001"], "prognosegrundlage": "ZA6", "konzessionsabgaben": [{"satz": "TA", "obisKennzahl": "7-0:33.86.0"}], "vorjahresverbrauch": "17500", "jahresverbrauchsprognose": "18000", "marktlokationszaehlwerke": [{"obisKennzahl": "7-0:33.86.0", "wertegranularitaet": "ZD9"}], "netznutzungsabrechnungstermin": "1231", "netznutzungsabrechnungsvariante": "Z14", "netznutzungsabrechnungsintervall": "12"}');
INSERT INTO public.location_data VALUES ('9800000000021', '51000000037', '(,)', '{"zaehler": [{"zaehlertyp": "BGZ", "geraetenummer": "7BSP5100000003", "zaehlergroesse": "G4", "messlokationsId": "DE0001231234500000000005100000003", "messwerterfassung": "MMR"}], "druckebene": "Y03", "lastprofil": {"verfahren": "E01", "bezeichnung": "D14", "herausgeber": "89", "tagesparameter": {"id": "10400", "art": "Z99", "herausgeber": "89"}}, "zaehlwerke": [{"geraeteart": "MG", "obisKennzahl": "7-0:3.0.0", "geraetenummer": "7BSP5100000003", "messlokationsId": "DE0001231234500000000005100000003", "vorkommastellen": "5", "nachkommastellen": "3", "wertegranularitaet": "ZD9"}], "marktgebiete": ["37Z005053MH0000R"], "gemeinderabatt": "0", "messlokationen": [{"gasqualitaet": "Y04", "messlokationsId": "DE0001231234500000000005100000003", "messstellenbetreiber": "9800000000047", "messstellenbetriebGrundlage": "Z19", "grundzustaendigerMessstellenbetreiber": "9800000000047"}], "lokationsadresse": {"ort": "Musterstadt", "land": "DE", "strasse": "Gasweg", "hausnummer": "3", "postleitzahl": "51000"}, "messlokationsIds": ["DE0001231234500000000005100000003"], "prognosegrundlage": "ZA6", "konzessionsabgaben": [{"satz": "TA", "obisKennzahl": "7-0:33.86.0"}], "vorjahresverbrauch": "17500", "jahresverbrauchsprognose": "18000", "marktlokationszaehlwerke": [{"obisKennzahl": "7-0:33.86.0", "wertegranularitaet": "ZD9"}], "netznutzungsabrechnungstermin": "1231", "netznutzungsabrechnungsvariante": "Z14", "netznutzungsabrechnungsintervall": "12"}');
INSERT INTO public.location_data VALUES ('9800000000039', '51000000037', '(,)', '{"zaehler": [{"zaehlertyp": "BGZ", "geraetenummer": "7BSP5100000003", "zaehlergroesse": "G4", "messlokationsId": "DE0001231234500000000005100000003", "messwerterfassung": "MMR"}], "druckebene": "Y03", "lastprofil": {"verfahren": "E01", "bezeichnung": "D14", "herausgeber": "89", "tagesparameter": {"id": "10400", "art": "Z99", "herausgeber": "89"}}, "zaehlwerke": [{"geraeteart": "MG", "obisKennzahl": "7-0:3.0.0", "geraetenummer": "7BSP5100000003", "messlokationsId": "DE0001231234500000000005100000003", "vorkommastellen": "5", "nachkommastellen": "3", "wertegranularitaet": "ZD9"}], "marktgebiete": ["37Z005053MH0000R"], "gemeinderabatt": "0", "messlokationen": [{"gasqualitaet": "Y04", "messlokationsId": "DE0001231234500000000005100000003", "messstellenbetreiber": "9800000000047", "messstellenbetriebGrundlage": "Z19", "grundzustaendigerMessstellenbetreiber": "9800000000047"}], "lokationsadresse": {"ort": "Musterstadt", "land": "DE", "strasse": "Gasweg", "hausnummer": "3", "postleitzahl": "51000"}, "messlokationsIds": ["DE0001231234500000000005100000003"], "prognosegrundlage": "ZA6", "konzessionsabgaben": [{"satz": "TA", "obisKennzahl": "7-0:33.86.0"}], "vorjahresverbrauch": "17500", "jahresverbrauchsprognose": "18000", "marktlokationszaehlwerke": [{"obisKennzahl": "7-0:33.86.0", "wertegranularitaet": "ZD9"}], "netznutzungsabrechnungstermin": "1231", "netznutzungsabrechnungsvariante": "Z14", "netznutzungsabrechnungsintervall": "12"}');
INSERT INTO public.location_data VALUES ('9800000000021', '51000000045', '(,)', '{"zaehler": [{"zaehlertyp": "BGZ", "geraetenummer": "7BSP5100000004", "zaehlergroesse": "G4", "messlokationsId": "DE0001231234500000000005100000004", "messwerterfassung": "MMR"}], "druckebene": "Y03", "lastprofil": {"verfahren": "E01", "bezeichnung": "D14", "herausgeber": "89", "tagesparameter": {"id": "10400", "art": "Z99", "herausgeber": "89"}}, "zaehlwerke": [{"geraeteart": "MG", "obisKennzahl": "7-0:3.0.0", "geraetenummer": "7BSP5100000004", "messlokationsId": "DE0001231234500000000005100000004", "vorkommastellen": "5", "nachkommastellen": "3", "wertegranularitaet": "ZD9"}], "marktgebiete": ["37Z005053MH0000R"], "gemeinderabatt": "0", "messlokationen": [{"gasqualitaet": "Y04", "messlokationsId": "DE0001231234500000000005100000004", "messstellenbetreiber": "9800000000047", "messstellenbetriebGrundlage": "Z19", "grundzustaendigerMessstellenbetreiber": "9800000000047"}], "lokationsadresse": {"ort": "Musterstadt", "land": "DE", "strasse": "Gasweg", "hausnummer": "4", "postleitzahl": "51000"}, "messlokationsIds": ["DE0001231234500000000005100000004"], "prognosegrundlage": "ZA6", "konzessionsabgaben": [{"satz": "TA", "obisKennzahl": "7-0:33.86.0"}], "vorjahresverbrauch": "17500", "jahresverbrauchsprognose": "18000", "marktlokationszaehlwerke": [{"obisKennzahl": "7-0:33.86.0", "wertegranularitaet": "ZD9"}], "netznutzungsabrechnungstermin": "1231", "netznutzungsabrechnungsvariante": "Z14", "netznutzungsabrechnungsintervall": "12"}');
INSERT INTO public.location_data VALUES ('9800000000013', '51000000045', '(,)', '{"zaehler": [{"zaehlertyp": "BGZ", "geraetenummer": "7BSP5100000004", "zaehlergroesse": "G4", "messlokationsId": "DE0001231234500000000005100000004", "messwerterfassung": "MMR"}], "druckebene": "Y03", "lastprofil": {"verfahren": "E01", "bezeichnung": "D14", "herausgeber": "89", "tagesparameter": {"id": "10400", "art": "Z99", "herausgeber": "89"}}, "zaehlwerke": [{"geraeteart": "MG", "obisKennzahl": "7-0:3.0.0", "geraetenummer": "7BSP5100000004", "messlokationsId": "DE0001231234500000000005100000004", "vorkommastellen": "5", "nachkommastellen": "3", "wertegranularitaet": "ZD9"}], "marktgebiete": ["37Z005053MH0000R"], "gemeinderabatt": "0", "messlokationen": [{"gasqualitaet": "Y04", "messlokationsId": "DE0001231234500000000005100000004", "messstellenbetreiber": "9800000000047", "messstellenbetriebGrundlage": "Z19", "grundzustaendigerMessstellenbetreiber": "9800000000047"}], "lokationsadresse": {"ort": "Musterstadt", "land": "DE", "strasse": "Gasweg", "hausnummer": "4", "postleitzahl": "51000"}, "messlokationsIds": ["DE0001231234500000000005100000004"], "prognosegrundlage": "ZA6", "konzessionsabgaben": [{"satz": "TA", "obisKennzahl": "7-0:33.86.0"}], "vorjahresverbrauch": "17500", "jahresverbrauchsprognose": "18000", "marktlokationszaehlwerke": [{"obisKennzahl": "7-0:33.86.0", "wertegranularitaet": "ZD9"}], "netznutzungsabrechnungstermin": "1231", "netznutzungsabrechnungsvariante": "Z14", "netznutzungsabrechnungsintervall": "12"}');
INSERT INTO public.location_data VALUES ('9800000000021', '51000000061', '(,)', '{"zaehler": [{"zaehlertyp": "BGZ", "geraetenummer": "7BSP5100000006", "zaehlergroesse": "G4", "messlokationsId": "DE0001231234500000000005100000006", "messwerterfassung": "MMR"}], "druckebene": "Y03", "lastprofil": {"verfahren": "E01", "bezeichnung": "D14", "herausgeber": "89", "tagesparameter": {"id": "10400", "art": "Z99", "herausgeber": "89"}}, "zaehlwerke": [{"geraeteart": "MG", "obisKennzahl": "7-0:3.0.0", "geraetenummer": "7BSP5100000006", "messlokationsId": "DE0001231234500000000005100000006", "vorkommastellen": "5", "nachkommastellen": "3", "wertegranularitaet": "ZD9"}], "marktgebiete": ["37Z005053MH0000R"], "gemeinderabatt": "0", "messlokationen": [{"gasqualitaet": "Y04", "messlokationsId": "DE0001231234500000000005100000006", "messstellenbetreiber": "9800000000047", "messstellenbetriebGrundlage": "Z19", "grundzustaendigerMessstellenbetreiber": "9800000000047"}], "lokationsadresse": {"ort": "Musterstadt", "land": "DE", "strasse": "Gasweg", "hausnummer": "6", "postleitzahl": "51000"}, "messlokationsIds": ["DE0001231234500000000005100000006"], "prognosegrundlage": "ZA6", "konzessionsabgaben": [{"satz": "TA", "obisKennzahl": "7-0:33.86.0"}], "vorjahresverbrauch": "17500", "jahresverbrauchsprognose": "18000", "marktlokationszaehlwerke": [{"obisKennzahl": "7-0:33.86.0", "wertegranularitaet": "ZD9"}], "netznutzungsabrechnungstermin": "1231", "netznutzungsabrechnungsvariante": "Z14", "netznutzungsabrechnungsintervall": "12"}');
INSERT INTO public.location_data VALUES ('9800000000013', '51000000061', '(,)', '{"zaehler": [{"zaehlertyp": "BGZ", "geraetenummer": "7BSP5100000006", "zaehlergroesse": "G4", "messlokationsId": "DE0001231234500000000005100000006", "messwerterfassung": "MMR"}], "druckebene": "Y03", "lastprofil": {"verfahren": "E01", "bezeichnung": "D14", "herausgeber": "89", "tagesparameter": {"id": "10400", "art": "Z99", "herausgeber": "89"}}, "zaehlwerke": [{"geraeteart": "MG", "obisKennzahl": "7-0:3.0.0", "geraetenummer": "7BSP5100000006", "messlokationsId": "DE0001231234500000000005100000006", "vorkommastellen": "5", "nachkommastellen": "3", "wertegranularitaet": "ZD9"}], "marktgebiete": ["37Z005053MH0000R"], "gemeinderabatt": "0", "messlokationen": [{"gasqualitaet": "Y04", "messlokationsId": "DE0001231234500000000005100000006", "messstellenbetreiber": "9800000000047", "messstellenbetriebGrundlage": "Z19", "grundzustaendigerMessstellenbetreiber": "9800000000047"}], "lokationsadresse": {"ort": "Musterstadt", "land": "DE", "strasse": "Gasweg", "hausnummer": "6", "postleitzahl": "51000"}, "messlokationsIds": ["DE0001231234500000000005100000006"], "prognosegrundlage": "ZA6", "konzessionsabgaben": [{"satz": "TA", "obisKennzahl": "7-0:33.86.0"}], "vorjahresverbrauch": "17500", "jahresverbrauchsprognose": "18000", "marktlokationszaehlwerke": [{"obisKennzahl": "7-0:33.86.0", "wertegranularitaet": "ZD9"}], "netznutzungsabrechnungstermin": "1231", "netznutzungsabrechnungsvariante": "Z14", "netznutzungsabrechnungsintervall": "12"}');
INSERT INTO public.location_data VALUES ('9800000000021', '51000000029', '(,)', '{"zaehler": [{"zaehlertyp": "BGZ", "geraetenummer": "7BSP5100000002", "zaehlergroesse": "G4", "messlokationsId": "DE0001231234500000000005100000002", "messwerterfassung": "MMR"}], "druckebene": "Y03", "lastprofil": {"verfahren": "E01", "bezeichnung": "D14", "herausgeber": "89", "tagesparameter": {"id": "10400", "art": "Z99", "herausgeber": "89"}}, "zaehlwerke": [{"geraeteart": "MG", "obisKennzahl": "7-0:3.0.0", "geraetenummer": "7BSP5100000002", "messlokationsId": "DE0001231234500000000005100000002", "vorkommastellen": "5", "nachkommastellen": "3", "wertegranularitaet": "ZD9"}], "marktgebiete": ["37Z005053MH0000R"], "gemeinderabatt": "0", "messlokationen": [{"gasqualitaet": "Y04", "messlokationsId": "DE0001231234500000000005100000002", "messstellenbetreiber": "9800000000047", "messstellenbetriebGrundlage": "Z19", "grundzustaendigerMessstellenbetreiber": "9800000000047"}], "lokationsadresse": {"ort": "Musterstadt", "land": "DE", "strasse": "Gasweg", "hausnummer": "2", "postleitzahl": "51000"}, "messlokationsIds": ["DE0001231234500000000005100000002"], "prognosegrundlage": "ZA6", "konzessionsabgaben": [{"satz": "TA", "obisKennzahl": "7-0:33.86.0"}], "vorjahresverbrauch": "17500", "jahresverbrauchsprognose": "18000", "marktlokationszaehlwerke": [{"obisKennzahl": "7-0:33.86.0", "wertegranularitaet": "ZD9"}], "netznutzungsabrechnungstermin": "1231", "netznutzungsabrechnungsvariante": "Z14", "netznutzungsabrechnungsintervall": "12"}');
INSERT INTO public.location_data VALUES ('9800000000039', '51000000029', '(,)', '{"zaehler": [{"zaehlertyp": "BGZ", "geraetenummer": "7BSP5100000002", "zaehlergroesse": "G4", "messlokationsId": "DE0001231234500000000005100000002", "messwerterfassung": "MMR"}], "druckebene": "Y03", "lastprofil": {"verfahren": "E01", "bezeichnung": "D14", "herausgeber": "89", "tagesparameter": {"id": "10400", "art": "Z99", "herausgeber": "89"}}, "zaehlwerke": [{"geraeteart": "MG", "obisKennzahl": "7-0:3.0.0", "geraetenummer": "7BSP5100000002", "messlokationsId": "DE0001231234500000000005100000002", "vorkommastellen": "5", "nachkommastellen": "3", "wertegranularitaet": "ZD9"}], "marktgebiete": ["37Z005053MH0000R"], "gemeinderabatt": "0", "messlokationen": [{"gasqualitaet": "Y04", "messlokationsId": "DE0001231234500000000005100000002", "messstellenbetreiber": "9800000000047", "messstellenbetriebGrundlage": "Z19", "grundzustaendigerMessstellenbetreiber": "9800000000047"}], "lokationsadresse": {"ort": "Musterstadt", "land": "DE", "strasse": "Gasweg", "hausnummer": "2", "postleitzahl": "51000"}, "messlokationsIds": ["DE0001231234500000000005100000002"], "prognosegrundlage": "ZA6", "konzessionsabgaben": [{"satz": "TA", "obisKennzahl": "7-0:33.86.0"}], "vorjahresverbrauch": "17500", "jahresverbrauchsprognose": "18000", "marktlokationszaehlwerke": [{"obisKennzahl": "7-0:33.86.0", "wertegranularitaet": "ZD9"}], "netznutzungsabrechnungstermin": "1231", "netznutzungsabrechnungsvariante": "Z14", "netznutzungsabrechnungsintervall": "12"}');
INSERT INTO public.location_data VALUES ('9800000000021', '51000000053', '(,)', '{"zaehler": [{"zaehlertyp": "BGZ", "geraetenummer": "7BSP5100000005", "zaehlergroesse": "G4", "messlokationsId": "DE0001231234500000000005100000005", "messwerterfassung": "MMR"}], "druckebene": "Y03", "lastprofil": {"verfahren": "E01", "bezeichnung": "D14", "herausgeber": "89", "tagesparameter": {"id": "10400", "art": "Z99", "herausgeber": "89"}}, "zaehlwerke": [{"geraeteart": "MG", "obisKennzahl": "7-0:3.0.0", "geraetenummer": "7BSP5100000005", "messlokationsId": "DE0001231234500000000005100000005", "vorkommastellen": "5", "nachkommastellen": "3", "wertegranularitaet": "ZD9"}], "marktgebiete": ["37Z005053MH0000R"], "gemeinderabatt": "0", "messlokationen": [{"gasqualitaet": "Y04", "messlokationsId": "DE0001231234500000000005100000005", "messstellenbetreiber": "9800000000047", "messstellenbetriebGrundlage": "Z19", "grundzustaendigerMessstellenbetreiber": "9800000000047"}], "lokationsadresse": {"ort": "Musterstadt", "land": "DE", "strasse": "Gasweg", "hausnummer": "5", "postleitzahl": "51000"}, "messlokationsIds": ["DE0001231234500000000005100000005"], "prognosegrundlage": "ZA6", "konzessionsabgaben": [{"satz": "TA", "obisKennzahl": "7-0:33.86.0"}], "vorjahresverbrauch": "17500", "jahresverbrauchsprognose": "18000", "marktlokationszaehlwerke": [{"obisKennzahl": "7-0:33.86.0", "wertegranularitaet": "ZD9"}], "netznutzungsabrechnungstermin": "1231", "netznutzungsabrechnungsvariante": "Z14", "netznutzungsabrechnungsintervall": "12"}');
INSERT INTO public.location_data VALUES ('9800000000013', '51000000053', '(,)', '{"zaehler": [{"zaehlertyp": "BGZ", "geraetenummer": "7BSP5100000005", "zaehlergroesse": "G4", "messlokationsId": "DE0001231234500000000005100000005", "messwerterfassung": "MMR"}], "druckebene": "Y03", "lastprofil": {"verfahren": "E01", "bezeichnung": "D14", "herausgeber": "89", "tagesparameter": {"id": "10400", "art": "Z99", "herausgeber": "89"}}, "zaehlwerke": [{"geraeteart": "MG", "obisKennzahl": "7-0:3.0.0", "geraetenummer": "7BSP5100000005", "messlokationsId": "DE0001231234500000000005100000005", "vorkommastellen": "5", "nachkommastellen": "3", "wertegranularitaet": "ZD9"}], "marktgebiete": ["37Z005053MH0000R"], "gemeinderabatt": "0", "messlokationen": [{"gasqualitaet": "Y04", "messlokationsId": "DE0001231234500000000005100000005", "messstellenbetreiber": "9800000000047", "messstellenbetriebGrundlage": "Z19", "grundzustaendigerMessstellenbetreiber": "9800000000047"}], "lokationsadresse": {"ort": "Musterstadt", "land": "DE", "strasse": "Gasweg", "hausnummer": "5", "postleitzahl": "51000"}, "messlokationsIds": ["DE0001231234500000000005100000005"], "prognosegrundlage": "ZA6", "konzessionsabgaben": [{"satz": "TA", "obisKennzahl": "7-0:33.86.0"}], "vorjahresverbrauch": "17500", "jahresverbrauchsprognose": "18000", "marktlokationszaehlwerke": [{"obisKennzahl": "7-0:33.86.0", "wertegranularitaet": "ZD9"}], "netznutzungsabrechnungstermin": "1231", "netznutzungsabrechnungsvariante": "Z14", "netznutzungsabrechnungsintervall": "12"}');
INSERT INTO public.location_data VALUES ('9800000000021', '51000000079', '(,)', '{"zaehler": [{"zaehlertyp": "BGZ", "geraetenummer": "7BSP5100000007", "zaehlergroesse": "G4", "messlokationsId": "DE0001231234500000000005100000007", "messwerterfassung": "MMR"}], "druckebene": "Y03", "lastprofil": {"verfahren": "E01", "bezeichnung": "D14", "herausgeber": "89", "tagesparameter": {"id": "10400", "art": "Z99", "herausgeber": "89"}}, "zaehlwerke": [{"geraeteart": "MG", "obisKennzahl": "7-0:3.0.0", "geraetenummer": "7BSP5100000007", "messlokationsId": "DE0001231234500000000005100000007", "vorkommastellen": "5", "nachkommastellen": "3", "wertegranularitaet": "ZD9"}], "marktgebiete": ["37Z005053MH0000R"], "gemeinderabatt": "0", "messlokationen": [{"gasqualitaet": "Y04", "messlokationsId": "DE0001231234500000000005100000007", "messstellenbetreiber": "9800000000047", "messstellenbetriebGrundlage": "Z19", "grundzustaendigerMessstellenbetreiber": "9800000000047"}], "lokationsadresse": {"ort": "Musterstadt", "land": "DE", "strasse": "Gasweg", "hausnummer": "7", "postleitzahl": "51000"}, "messlokationsIds": ["DE0001231234500000000005100000007"], "prognosegrundlage": "ZA6", "konzessionsabgaben": [{"satz": "TA", "obisKennzahl": "7-0:33.86.0"}], "vorjahresverbrauch": "17500", "jahresverbrauchsprognose": "18000", "marktlokationszaehlwerke": [{"obisKennzahl": "7-0:33.86.0", "wertegranularitaet": "ZD9"}], "netznutzungsabrechnungstermin": "1231", "netznutzungsabrechnungsvariante": "Z14", "netznutzungsabrechnungsintervall": "12"}');
INSERT INTO public.location_data VALUES ('9800000000021', '51000000087', '(,)', '{"zaehler": [{"zaehlertyp": "BGZ", "geraetenummer": "7BSP5100000008", "zaehlergroesse": "G4", "messlokationsId": "DE0001231234500000000005100000008", "messwerterfassung": "MMR"}], "druckebene": "Y03", "lastprofil": {"verfahren": "E01", "bezeichnung": "D14", "herausgeber": "89", "tagesparameter": {"id": "10400", "art": "Z99", "herausgeber": "89"}}, "zaehlwerke": [{"geraeteart": "MG", "obisKennzahl": "7-0:3.0.0", "geraetenummer": "7BSP5100000008", "messlokationsId": "DE0001231234500000000005100000008", "vorkommastellen": "5", "nachkommastellen": "3", "wertegranularitaet": "ZD9"}], "marktgebiete": ["37Z005053MH0000R"], "gemeinderabatt": "0", "messlokationen": [{"gasqualitaet": "Y04", "messlokationsId": "DE0001231234500000000005100000008", "messstellenbetreiber": "9800000000047", "messstellenbetriebGrundlage": "Z19", "grundzustaendigerMessstellenbetreiber": "9800000000047"}], "lokationsadresse": {"ort": "Musterstadt", "land": "DE", "strasse": "Gasweg", "hausnummer": "8", "postleitzahl": "51000"}, "messlokationsIds": ["DE0001231234500000000005100000008"], "prognosegrundlage": "ZA6", "konzessionsabgaben": [{"satz": "TA", "obisKennzahl": "7-0:33.86.0"}], "vorjahresverbrauch": "17500", "jahresverbrauchsprognose": "18000", "marktlokationszaehlwerke": [{"obisKennzahl": "7-0:33.86.0", "wertegranularitaet": "ZD9"}], "netznutzungsabrechnungstermin": "1231", "netznutzungsabrechnungsvariante": "Z14", "netznutzungsabrechnungsintervall": "12"}');
INSERT INTO public.location_data VALUES ('9800000000518', '51000000087', '(,)', '{"zaehler": [{"zaehlertyp": "BGZ", "geraetenummer": "7BSP5100000008", "zaehlergroesse": "G4", "messlokationsId": "DE0001231234500000000005100000008", "messwerterfassung": "MMR"}], "druckebene": "Y03", "lastprofil": {"verfahren": "E01", "bezeichnung": "D14", "herausgeber": "89", "tagesparameter": {"id": "10400", "art": "Z99", "herausgeber": "89"}}, "zaehlwerke": [{"geraeteart": "MG", "obisKennzahl": "7-0:3.0.0", "geraetenummer": "7BSP5100000008", "messlokationsId": "DE0001231234500000000005100000008", "vorkommastellen": "5", "nachkommastellen": "3", "wertegranularitaet": "ZD9"}], "marktgebiete": ["37Z005053MH0000R"], "gemeinderabatt": "0", "messlokationen": [{"gasqualitaet": "Y04", "messlokationsId": "DE0001231234500000000005100000008", "messstellenbetreiber": "9800000000047", "messstellenbetriebGrundlage": "Z19", "grundzustaendigerMessstellenbetreiber": "9800000000047"}], "lokationsadresse": {"ort": "Musterstadt", "land": "DE", "strasse": "Gasweg", "hausnummer": "8", "postleitzahl": "51000"}, "messlokationsIds": ["DE0001231234500000000005100000008"], "prognosegrundlage": "ZA6", "konzessionsabgaben": [{"satz": "TA", "obisKennzahl": "7-0:33.86.0"}], "vorjahresverbrauch": "17500", "jahresverbrauchsprognose": "18000", "marktlokationszaehlwerke": [{"obisKennzahl": "7-0:33.86.0", "wertegranularitaet": "ZD9"}], "netznutzungsabrechnungstermin": "1231", "netznutzungsabrechnungsvariante": "Z14", "netznutzungsabrechnungsintervall": "12"}');
INSERT INTO public.location_data VALUES ('9800000000021', '51000000095', '(,)', '{"zaehler": [{"zaehlertyp": "BGZ", "geraetenummer": "7BSP5100000009", "zaehlergroesse": "G4", "messlokationsId": "DE0001231234500000000005100000009", "messwerterfassung": "MMR"}], "druckebene": "Y03", "lastprofil": {"verfahren": "E01", "bezeichnung": "D14", "herausgeber": "89", "tagesparameter": {"id": "10400", "art": "Z99", "herausgeber": "89"}}, "zaehlwerke": [{"geraeteart": "MG", "obisKennzahl": "7-0:3.0.0", "geraetenummer": "7BSP5100000009", "messlokationsId": "DE0001231234500000000005100000009", "vorkommastellen": "5", "nachkommastellen": "3", "wertegranularitaet": "ZD9"}], "marktgebiete": ["37Z005053MH0000R"], "gemeinderabatt": "0", "messlokationen": [{"gasqualitaet": "Y04", "messlokationsId": "DE0001231234500000000005100000009", "messstellenbetreiber": "9800000000047", "messstellenbetriebGrundlage": "Z19", "grundzustaendigerMessstellenbetreiber": "9800000000047"}], "lokationsadresse": {"ort": "Musterstadt", "land": "DE", "strasse": "Gasweg", "hausnummer": "9", "postleitzahl": "51000"}, "messlokationsIds": ["DE0001231234500000000005100000009"], "prognosegrundlage": "ZA6", "konzessionsabgaben": [{"satz": "TA", "obisKennzahl": "7-0:33.86.0"}], "vorjahresverbrauch": "17500", "jahresverbrauchsprognose": "18000", "marktlokationszaehlwerke": [{"obisKennzahl": "7-0:33.86.0", "wertegranularitaet": "ZD9"}], "netznutzungsabrechnungstermin": "1231", "netznutzungsabrechnungsvariante": "Z14", "netznutzungsabrechnungsintervall": "12"}');
INSERT INTO public.location_data VALUES ('9800000000518', '51000000095', '(,)', '{"zaehler": [{"zaehlertyp": "BGZ", "geraetenummer": "7BSP5100000009", "zaehlergroesse": "G4", "messlokationsId": "DE0001231234500000000005100000009", "messwerterfassung": "MMR"}], "druckebene": "Y03", "lastprofil": {"verfahren": "E01", "bezeichnung": "D14", "herausgeber": "89", "tagesparameter": {"id": "10400", "art": "Z99", "herausgeber": "89"}}, "zaehlwerke": [{"geraeteart": "MG", "obisKennzahl": "7-0:3.0.0", "geraetenummer": "7BSP5100000009", "messlokationsId": "DE0001231234500000000005100000009", "vorkommastellen": "5", "nachkommastellen": "3", "wertegranularitaet": "ZD9"}], "marktgebiete": ["37Z005053MH0000R"], "gemeinderabatt": "0", "messlokationen": [{"gasqualitaet": "Y04", "messlokationsId": "DE0001231234500000000005100000009", "messstellenbetreiber": "9800000000047", "messstellenbetriebGrundlage": "Z19", "grundzustaendigerMessstellenbetreiber": "9800000000047"}], "lokationsadresse": {"ort": "Musterstadt", "land": "DE", "strasse": "Gasweg", "hausnummer": "9", "postleitzahl": "51000"}, "messlokationsIds": ["DE0001231234500000000005100000009"], "prognosegrundlage": "ZA6", "konzessionsabgaben": [{"satz": "TA", "obisKennzahl": "7-0:33.86.0"}], "vorjahresverbrauch": "17500", "jahresverbrauchsprognose": "18000", "marktlokationszaehlwerke": [{"obisKennzahl": "7-0:33.86.0", "wertegranularitaet": "ZD9"}], "netznutzungsabrechnungstermin": "1231", "netznutzungsabrechnungsvariante": "Z14", "netznutzungsabrechnungsintervall": "12"}');
INSERT INTO public.location_data VALUES ('9900000000110', '54000001013', '(,)', '{"regelzone": "10YDE-EON------1", "lastprofile": [{"version": "1", "profilart": "Z02", "verfahren": "E01", "bezeichnung": "H0"}], "zeitreihentypen": ["SLS"], "bilanzierungsgebiet": "11YBEISPIEL-BG-O", "jahresverbrauchsprognose": "3500"}');
INSERT INTO public.location_data VALUES ('9900000000136', '54000001013', '(,)', '{"regelzone": "10YDE-EON------1", "lastprofile": [{"version": "1", "profilart": "Z02", "verfahren": "E01", "bezeichnung": "H0"}], "zeitreihentypen": ["SLS"], "bilanzierungsgebiet": "11YBEISPIEL-BG-O", "jahresverbrauchsprognose": "3500"}');
INSERT INTO public.location_data VALUES ('9900000000110', '54000001021', '(,)', '{"regelzone": "10YDE-EON------1", "lastprofile": [{"version": "1", "profilart": "Z02", "verfahren": "E01", "bezeichnung": "H0"}], "zeitreihentypen": ["SLS"], "bilanzierungsgebiet": "11YBEISPIEL-BG-O", "jahresverbrauchsprognose": "3500"}');
INSERT INTO public.location_data VALUES ('9900000000136', '54000001021', '(,)', '{"regelzone": "10YDE-EON------1", "lastprofile": [{"version": "1", "profilart": "Z02", "verfahren": "E01", "bezeichnung": "H0"}], "zeitreihentypen": ["SLS"], "bilanzierungsgebiet": "11YBEISPIEL-BG-O", "jahresverbrauchsprognose": "3500"}');
INSERT INTO public.location_data VALUES ('9900000000110', '54000001039', '(,)', '{"regelzone": "10YDE-EON------1", "lastprofile": [{"version": "1", "profilart": "Z02", "verfahren": "E01", "bezeichnung": "H0"}], "zeitreihentypen": ["SLS"], "bilanzierungsgebiet": "11YBEISPIEL-BG-O", "jahresverbrauchsprognose": "3500"}');
INSERT INTO public.location_data VALUES ('9900000000136', '54000001039', '(,)', '{"regelzone": "10YDE-EON------1", "lastprofile": [{"version": "1", "profilart": "Z02", "verfahren": "E01", "bezeichnung": "H0"}], "zeitreihentypen": ["SLS"], "bilanzierungsgebiet": "11YBEISPIEL-BG-O", "jahresverbrauchsprognose": "3500"}');
INSERT INTO public.location_data VALUES ('9800000000021', '54000000015', '(,)', '{"zaehler": [{"zaehlertyp": "BGZ", "geraetenummer": "7BSP5400000001", "zaehlergroesse": "G4", "messlokationsId": "DE0001231234500000000005400000001", "messwerterfassung": "MMR"}], "druckebene": "Y03", "lastprofil": {"verfahren": "E01", "bezeichnung": "D14", "herausgeber": "89", "tagesparameter": {"id": "10400", "art": "Z99", "herausgeber": "89"}}, "zaehlwerke": [{"geraeteart": "MG", "obisKennzahl": "7-0:3.0.0", "geraetenummer": "7BSP5400000001", "messlokationsId": "DE0001231234500000000005400000001", "vorkommastellen": "5", "nachkommastellen": "3", "wertegranularitaet": "ZD9"}], "marktgebiete": ["37Z005053MH0000R"], "gemeinderabatt": "0", "messlokationen": [{"gasqualitaet": "Y04", "messlokationsId": "DE0001231234500000000005400000001", "messstellenbetreiber": "9800000000047", "messstellenbetriebGrundlage": "Z19", "grundzustaendigerMessstellenbetreiber": "9800000000047"}], "lokationsadresse": {"ort": "Musterstadt", "land": "DE", "strasse": "Gasweg", "hausnummer": "1", "postleitzahl": "54000"}, "messlokationsIds": ["DE0001231234500000000005400000001"], "prognosegrundlage": "ZA6", "konzessionsabgaben": [{"satz": "TA", "obisKennzahl": "7-0:33.86.0"}], "vorjahresverbrauch": "17500", "jahresverbrauchsprognose": "18000", "marktlokationszaehlwerke": [{"obisKennzahl": "7-0:33.86.0", "wertegranularitaet": "ZD9"}], "netznutzungsabrechnungstermin": "1231", "netznutzungsabrechnungsvariante": "Z14", "netznutzungsabrechnungsintervall": "12"}');
INSERT INTO public.location_data VALUES ('9800000000039', '54000000015', '(,)', '{"zaehler": [{"zaehlertyp": "BGZ", "geraetenummer": "7BSP5400000001", "zaehlergroesse": "G4", "messlokationsId": "DE0001231234500000000005400000001", "messwerterfassung": "MMR"}], "druckebene": "Y03", "lastprofil": {"verfahren": "E01", "bezeichnung": "D14", "herausgeber": "89", "tagesparameter": {"id": "10400", "art": "Z99", "herausgeber": "89"}}, "zaehlwerke": [{"geraeteart": "MG", "obisKennzahl": "7-0:3.0.0", "geraetenummer": "7BSP5400000001", "messlokationsId": "DE0001231234500000000005400000001", "vorkommastellen": "5", "nachkommastellen": "3", "wertegranularitaet": "ZD9"}], "marktgebiete": ["37Z005053MH0000R"], "gemeinderabatt": "0", "messlokationen": [{"gasqualitaet": "Y04", "messlokationsId": "DE0001231234500000000005400000001", "messstellenbetreiber": "9800000000047", "messstellenbetriebGrundlage": "Z19", "grundzustaendigerMessstellenbetreiber": "9800000000047"}], "lokationsadresse": {"ort": "Musterstadt", "land": "DE", "strasse": "Gasweg", "hausnummer": "1", "postleitzahl": "54000"}, "messlokationsIds": ["DE0001231234500000000005400000001"], "prognosegrundlage": "ZA6", "konzessionsabgaben": [{"satz": "TA", "obisKennzahl": "7-0:33.86.0"}], "vorjahresverbrauch": "17500", "jahresverbrauchsprognose": "18000", "marktlokationszaehlwerke": [{"obisKennzahl": "7-0:33.86.0", "wertegranularitaet": "ZD9"}], "netznutzungsabrechnungstermin": "1231", "netznutzungsabrechnungsvariante": "Z14", "netznutzungsabrechnungsintervall": "12"}');
INSERT INTO public.location_data VALUES ('9800000000021', '52000000019', '(,)', '{"zaehler": [{"zaehlertyp": "BGZ", "geraetenummer": "7BSP5200000001", "zaehlergroesse": "G4", "befestigungsart": "Z31", "messlokationsId": "DE0001231234500000000005200000001", "messwerterfassung": "MMR"}], "druckebene": "Y03", "lastprofil": {"verfahren": "E01", "bezeichnung": "D14", "herausgeber": "89", "tagesparameter": {"id": "10400", "art": "Z99", "herausgeber": "89"}}, "zaehlwerke": [{"geraeteart": "MG", "obisKennzahl": "7-0:3.0.0", "geraetenummer": "7BSP5200000001", "messlokationsId": "DE0001231234500000000005200000001", "vorkommastellen": "5", "nachkommastellen": "3", "wertegranularitaet": "ZD9"}], "marktgebiete": ["37Z005053MH0000R"], "messprodukte": ["9991000000383"], "ablesetermine": [{"turnusablesung": "1215", "messlokationsId": "DE0001231234500000000005200000001"}], "gemeinderabatt": "0", "messlokationen": [{"gasqualitaet": "Y04", "messlokationsId": "DE0001231234500000000005200000001", "messstellenbetreiber": "9800000000047", "messstellenbetriebGrundlage": "Z19", "grundzustaendigerMessstellenbetreiber": "9800000000047"}], "lokationsadresse": {"ort": "Musterstadt", "land": "DE", "strasse": "Gasweg", "hausnummer": "1", "postleitzahl": "52000"}, "messlokationsIds": ["DE0001231234500000000005200000001"], "prognosegrundlage": "ZA6", "konzessionsabgaben": [{"satz": "TA", "obisKennzahl": "7-0:33.86.0"}], "vorjahresverbrauch": "17500", "messlokationsadresse": {"ort": "Musterstadt", "land": "DE", "strasse": "Gasweg", "hausnummer": "1", "postleitzahl": "52000"}, "jahresverbrauchsprognose": "18000", "marktlokationszaehlwerke": [{"obisKennzahl": "7-0:33.86.0", "wertegranularitaet": "ZD9"}], "netznutzungsabrechnungstermin": "1231", "netznutzungsabrechnungsvariante": "Z14", "netznutzungsabrechnungsintervall": "12"}');
INSERT INTO public.location_data VALUES ('9800000000013', '52000000019', '(,)', '{"zaehler": [{"zaehlertyp": "BGZ", "geraetenummer": "7BSP5200000001", "zaehlergroesse": "G4", "befestigungsart": "Z31", "messlokationsId": "DE0001231234500000000005200000001", "messwerterfassung": "MMR"}], "druckebene": "Y03", "lastprofil": {"verfahren": "E01", "bezeichnung": "D14", "herausgeber": "89", "tagesparameter": {"id": "10400", "art": "Z99", "herausgeber": "89"}}, "zaehlwerke": [{"geraeteart": "MG", "obisKennzahl": "7-0:3.0.0", "geraetenummer": "7BSP5200000001", "messlokationsId": "DE0001231234500000000005200000001", "vorkommastellen": "5", "nachkommastellen": "3", "wertegranularitaet": "ZD9"}], "marktgebiete": ["37Z005053MH0000R"], "messprodukte": ["9991000000383"], "ablesetermine": [{"turnusablesung": "1215", "messlokationsId": "DE0001231234500000000005200000001"}], "gemeinderabatt": "0", "messlokationen": [{"gasqualitaet": "Y04", "messlokationsId": "DE0001231234500000000005200000001", "messstellenbetreiber": "9800000000047", "messstellenbetriebGrundlage": "Z19", "grundzustaendigerMessstellenbetreiber": "9800000000047"}], "lokationsadresse": {"ort": "Musterstadt", "land": "DE", "strasse": "Gasweg", "hausnummer": "1", "postleitzahl": "52000"}, "messlokationsIds": ["DE0001231234500000000005200000001"], "prognosegrundlage": "ZA6", "konzessionsabgaben": [{"satz": "TA", "obisKennzahl": "7-0:33.86.0"}], "vorjahresverbrauch": "17500", "messlokationsadresse": {"ort": "Musterstadt", "land": "DE", "strasse": "Gasweg", "hausnummer": "1", "postleitzahl": "52000"}, "jahresverbrauchsprognose": "18000", "marktlokationszaehlwerke": [{"obisKennzahl": "7-0:33.86.0", "wertegranularitaet": "ZD9"}], "netznutzungsabrechnungstermin": "1231", "netznutzungsabrechnungsvariante": "Z14", "netznutzungsabrechnungsintervall": "12"}');
INSERT INTO public.location_data VALUES ('9800000000047', 'DE0001231234500000000005200000001', '(,)', '{"zaehler": [{"zaehlertyp": "BGZ", "geraetenummer": "7BSP5200000001", "zaehlergroesse": "G4", "befestigungsart": "Z31", "messlokationsId": "DE0001231234500000000005200000001", "messwerterfassung": "MMR"}], "zaehlwerke": [{"geraeteart": "MG", "obisKennzahl": "7-0:3.0.0", "geraetenummer": "7BSP5200000001", "messlokationsId": "DE0001231234500000000005200000001", "vorkommastellen": "5", "nachkommastellen": "3", "wertegranularitaet": "ZD9"}], "ablesekarte": [{"ort": "Musterstadt", "land": "DE", "name1": "Mustermann", "name2": "Max", "strasse": "Gasweg", "hausnummer": "1", "namensformat": "Z01", "postleitzahl": "52000", "messlokationsIds": ["DE0001231234500000000005200000001"]}], "messprodukte": ["9991000000383"], "ablesetermine": [{"turnusablesung": "1215", "messlokationsId": "DE0001231234500000000005200000001"}], "messlokationen": [{"gasqualitaet": "Y04", "messlokationsId": "DE0001231234500000000005200000001", "messstellenbetreiber": "9800000000047", "messstellenbetriebGrundlage": "Z19", "grundzustaendigerMessstellenbetreiber": "9800000000047"}], "messlokationsadresse": {"ort": "Musterstadt", "land": "DE", "strasse": "Gasweg", "hausnummer": "1", "postleitzahl": "52000"}}');
INSERT INTO public.location_data VALUES ('9800000000021', '52000000027', '(,)', '{"zaehler": [{"zaehlertyp": "BGZ", "geraetenummer": "7BSP5200000002", "zaehlergroesse": "G4", "befestigungsart": "Z31", "messlokationsId": "DE0001231234500000000005200000002", "messwerterfassung": "MMR"}], "druckebene": "Y03", "lastprofil": {"verfahren": "E01", "bezeichnung": "D14", "herausgeber": "89", "tagesparameter": {"id": "10400", "art": "Z99", "herausgeber": "89"}}, "zaehlwerke": [{"geraeteart": "MG", "obisKennzahl": "7-0:3.0.0", "geraetenummer": "7BSP5200000002", "messlokationsId": "DE0001231234500000000005200000002", "vorkommastellen": "5", "nachkommastellen": "3", "wertegranularitaet": "ZD9"}], "marktgebiete": ["37Z005053MH0000R"], "messprodukte": ["9991000000383"], "ablesetermine": [{"turnusablesung": "1215", "messlokationsId": "DE0001231234500000000005200000002"}], "gemeinderabatt": "0", "messlokationen": [{"gasqualitaet": "Y04", "messlokationsId": "DE0001231234500000000005200000002", "messstellenbetreiber": "9800000000047", "messstellenbetriebGrundlage": "Z19", "grundzustaendigerMessstellenbetreiber": "9800000000047"}], "lokationsadresse": {"ort": "Musterstadt", "land": "DE", "strasse": "Gasweg", "hausnummer": "2", "postleitzahl": "52000"}, "messlokationsIds": ["DE0001231234500000000005200000002"], "prognosegrundlage": "ZA6", "konzessionsabgaben": [{"satz": "TA", "obisKennzahl": "7-0:33.86.0"}], "vorjahresverbrauch": "17500", "messlokationsadresse": {"ort": "Musterstadt", "land": "DE", "strasse": "Gasweg", "hausnummer": "2", "postleitzahl": "52000"}, "jahresverbrauchsprognose": "18000", "marktlokationszaehlwerke": [{"obisKennzahl": "7-0:33.86.0", "wertegranularitaet": "ZD9"}], "netznutzungsabrechnungstermin": "1231", "netznutzungsabrechnungsvariante": "Z14", "netznutzungsabrechnungsintervall": "12"}');
INSERT INTO public.location_data VALUES ('9800000000039', '52000000027', '(,)', '{"zaehler": [{"zaehlertyp": "BGZ", "geraetenummer": "7BSP5200000002", "zaehlergroesse": "G4", "befestigungsart": "Z31", "messlokationsId": "DE0001231234500000000005200000002", "messwerterfassung": "MMR"}], "druckebene": "Y03", "lastprofil": {"verfahren": "E01", "bezeichnung": "D14", "herausgeber": "89", "tagesparameter": {"id": "10400", "art": "Z99", "herausgeber": "89"}}, "zaehlwerke": [{"geraeteart": "MG", "obisKennzahl": "7-0:3.0.0", "geraetenummer": "7BSP5200000002", "messlokationsId": "DE0001231234500000000005200000002", "vorkommastellen": "5", "nachkommastellen": "3", "wertegranularitaet": "ZD9"}], "marktgebiete": ["37Z005053MH0000R"], "messprodukte": ["9991000000383"], "ablesetermine": [{"turnusablesung": "1215", "messlokationsId": "DE0001231234500000000005200000002"}], "gemeinderabatt": "0", "messlokationen": [{"gasqualitaet": "Y04", "messlokationsId": "DE0001231234500000000005200000002", "messstellenbetreiber": "9800000000047", "messstellenbetriebGrundlage": "Z19", "grundzustaendigerMessstellenbetreiber": "9800000000047"}], "lokationsadresse": {"ort": "Musterstadt", "land": "DE", "strasse": "Gasweg", "hausnummer": "2", "postleitzahl": "52000"}, "messlokationsIds": ["DE0001231234500000000005200000002"], "prognosegrundlage": "ZA6", "konzessionsabgaben": [{"satz": "TA", "obisKennzahl": "7-0:33.86.0"}], "vorjahresverbrauch": "17500", "messlokationsadresse": {"ort": "Musterstadt", "land": "DE", "strasse": "Gasweg", "hausnummer": "2", "postleitzahl": "52000"}, "jahresverbrauchsprognose": "18000", "marktlokationszaehlwerke": [{"obisKennzahl": "7-0:33.86.0", "wertegranularitaet": "ZD9"}], "netznutzungsabrechnungstermin": "1231", "netznutzungsabrechnungsvariante": "Z14", "netznutzungsabrechnungsintervall": "12"}');
INSERT INTO public.location_data VALUES ('9800000000013', '52000000027', '(,)', '{"zaehler": [{"zaehlertyp": "BGZ", "geraetenummer": "7BSP5200000002", "zaehlergroesse": "G4", "befestigungsart": "Z31", "messlokationsId": "DE0001231234500000000005200000002", "messwerterfassung": "MMR"}], "druckebene": "Y03", "lastprofil": {"verfahren": "E01", "bezeichnung": "D14", "herausgeber": "89", "tagesparameter": {"id": "10400", "art": "Z99", "herausgeber": "89"}}, "zaehlwerke": [{"geraeteart": "MG", "obisKennzahl": "7-0:3.0.0", "geraetenummer": "7BSP5200000002", "messlokationsId": "DE0001231234500000000005200000002", "vorkommastellen": "5", "nachkommastellen": "3", "wertegranularitaet": "ZD9"}], "marktgebiete": ["37Z005053MH0000R"], "messprodukte": ["9991000000383"], "ablesetermine": [{"turnusablesung": "1215", "messlokationsId": "DE0001231234500000000005200000002"}], "gemeinderabatt": "0", "messlokationen": [{"gasqualitaet": "Y04", "messlokationsId": "DE0001231234500000000005200000002", "messstellenbetreiber": "9800000000047", "messstellenbetriebGrundlage": "Z19", "grundzustaendigerMessstellenbetreiber": "9800000000047"}], "lokationsadresse": {"ort": "Musterstadt", "land": "DE", "strasse": "Gasweg", "hausnummer": "2", "postleitzahl": "52000"}, "messlokationsIds": ["DE0001231234500000000005200000002"], "prognosegrundlage": "ZA6", "konzessionsabgaben": [{"satz": "TA", "obisKennzahl": "7-0:33.86.0"}], "vorjahresverbrauch": "17500", "messlokationsadresse": {"ort": "Musterstadt", "land": "DE", "strasse": "Gasweg", "hausnummer": "2", "postleitzahl": "52000"}, "jahresverbrauchsprognose": "18000", "marktlokationszaehlwerke": [{"obisKennzahl": "7-0:33.86.0", "wertegranularitaet": "ZD9"}], "netznutzungsabrechnungstermin": "1231", "netznutzungsabrechnungsvariante": "Z14", "netznutzungsabrechnungsintervall": "12"}');
INSERT INTO public.location_data VALUES ('9800000000047', 'DE0001231234500000000005200000002', '(,)', '{"zaehler": [{"zaehlertyp": "BGZ", "geraetenummer": "7BSP5200000002", "zaehlergroesse": "G4", "befestigungsart": "Z31", "messlokationsId": "DE0001231234500000000005200000002", "messwerterfassung": "MMR"}], "zaehlwerke": [{"geraeteart": "MG", "obisKennzahl": "7-0:3.0.0", "geraetenummer": "7BSP5200000002", "messlokationsId": "DE0001231234500000000005200000002", "vorkommastellen": "5", "nachkommastellen": "3", "wertegranularitaet": "ZD9"}], "ablesekarte": [{"ort": "Musterstadt", "land": "DE", "name1": "Mustermann", "name2": "Max", "strasse": "Gasweg", "hausnummer": "2", "namensformat": "Z01", "postleitzahl": "52000", "messlokationsIds": ["DE0001231234500000000005200000002"]}], "messprodukte": ["9991000000383"], "ablesetermine": [{"turnusablesung": "1215", "messlokationsId": "DE0001231234500000000005200000002"}], "messlokationen": [{"gasqualitaet": "Y04", "messlokationsId": "DE0001231234500000000005200000002", "messstellenbetreiber": "9800000000047", "messstellenbetriebGrundlage": "Z19", "grundzustaendigerMessstellenbetreiber": "9800000000047"}], "messlokationsadresse": {"ort": "Musterstadt", "land": "DE", "strasse": "Gasweg", "hausnummer": "2", "postleitzahl": "52000"}}');
INSERT INTO public.location_data VALUES ('9800000000021', '52000000118', '(,)', '{"zaehler": [{"zaehlertyp": "BGZ", "geraetenummer": "7BSP5200000011", "zaehlergroesse": "G4", "befestigungsart": "Z31", "messlokationsId": "DE0001231234500000000005200000011", "messwerterfassung": "MMR"}], "druckebene": "Y03", "lastprofil": {"verfahren": "E01", "bezeichnung": "D14", "herausgeber": "89", "tagesparameter": {"id": "10400", "art": "Z99", "herausgeber": "89"}}, "zaehlwerke": [{"geraeteart": "MG", "obisKennzahl": "7-0:3.0.0", "geraetenummer": "7BSP5200000011", "messlokationsId": "DE0001231234500000000005200000011", "vorkommastellen": "5", "nachkommastellen": "3", "wertegranularitaet": "ZD9"}], "marktgebiete": ["37Z005053MH0000R"], "messprodukte": ["9991000000383"], "ablesetermine": [{"turnusablesung": "1215", "messlokationsId": "DE0001231234500000000005200000011"}], "gemeinderabatt": "0", "messlokationen": [{"gasqualitaet": "Y04", "messlokationsId": "DE0001231234500000000005200000011", "messstellenbetreiber": "9800000000047", "messstellenbetriebGrundlage": "Z19", "grundzustaendigerMessstellenbetreiber": "9800000000047"}], "lokationsadresse": {"ort": "Musterstadt", "land": "DE", "strasse": "Gasweg", "hausnummer": "11", "postleitzahl": "52000"}, "messlokationsIds": ["DE0001231234500000000005200000011"], "prognosegrundlage": "ZA6", "konzessionsabgaben": [{"satz": "TA", "obisKennzahl": "7-0:33.86.0"}], "vorjahresverbrauch": "17500", "messlokationsadresse": {"ort": "Musterstadt", "land": "DE", "strasse": "Gasweg", "hausnummer": "11", "postleitzahl": "52000"}, "jahresverbrauchsprognose": "18000", "marktlokationszaehlwerke": [{"obisKennzahl": "7-0:33.86.0", "wertegranularitaet": "ZD9"}], "netznutzungsabrechnungstermin": "1231", "netznutzungsabrechnungsvariante": "Z14", "netznutzungsabrechnungsintervall": "12"}');
INSERT INTO public.location_data VALUES ('9800000000013', '52000000118', '(,)', '{"zaehler": [{"zaehlertyp": "BGZ", "geraetenummer": "7BSP5200000011", "zaehlergroesse": "G4", "befestigungsart": "Z31", "messlokationsId": "DE0001231234500000000005200000011", "messwerterfassung": "MMR"}], "druckebene": "Y03", "lastprofil": {"verfahren": "E01", "bezeichnung": "D14", "herausgeber": "89", "tagesparameter": {"id": "10400", "art": "Z99", "herausgeber": "89"}}, "zaehlwerke": [{"geraeteart": "MG", "obisKennzahl": "7-0:3.0.0", "geraetenummer": "7BSP5200000011", "messlokationsId": "DE0001231234500000000005200000011", "vorkommastellen": "5", "nachkommastellen": "3", "wertegranularitaet": "ZD9"}], "marktgebiete": ["37Z005053MH0000R"], "messprodukte": ["9991000000383"], "ablesetermine": [{"turnusablesung": "1215", "messlokationsId": "DE0001231234500000000005200000011"}], "gemeinderabatt": "0", "messlokationen": [{"gasqualitaet": "Y04", "messlokationsId": "DE0001231234500000000005200000011", "messstellenbetreiber": "9800000000047", "messstellenbetriebGrundlage": "Z19", "grundzustaendigerMessstellenbetreiber": "9800000000047"}], "lokationsadresse": {"ort": "Musterstadt", "land": "DE", "strasse": "Gasweg", "hausnummer": "11", "postleitzahl": "52000"}, "messlokationsIds": ["DE0001231234500000000005200000011"], "prognosegrundlage": "ZA6", "konzessionsabgaben": [{"satz": "TA", "obisKennzahl": "7-0:33.86.0"}], "vorjahresverbrauch": "17500", "messlokationsadresse": {"ort": "Musterstadt", "land": "DE", "strasse": "Gasweg", "hausnummer": "11", "postleitzahl": "52000"}, "jahresverbrauchsprognose": "18000", "marktlokationszaehlwerke": [{"obisKennzahl": "7-0:33.86.0", "wertegranularitaet": "ZD9"}], "netznutzungsabrechnungstermin": "1231", "netznutzungsabrechnungsvariante": "Z14", "netznutzungsabrechnungsintervall": "12"}');
INSERT INTO public.location_data VALUES ('9800000000047', 'DE0001231234500000000005200000011', '(,)', '{"zaehler": [{"zaehlertyp": "BGZ", "geraetenummer": "7BSP5200000011", "zaehlergroesse": "G4", "befestigungsart": "Z31", "messlokationsId": "DE0001231234500000000005200000011", "messwerterfassung": "MMR"}], "zaehlwerke": [{"geraeteart": "MG", "obisKennzahl": "7-0:3.0.0", "geraetenummer": "7BSP5200000011", "messlokationsId": "DE0001231234500000000005200000011", "vorkommastellen": "5", "nachkommastellen": "3", "wertegranularitaet": "ZD9"}], "ablesekarte": [{"ort": "Musterstadt", "land": "DE", "name1": "Mustermann", "name2": "Max", "strasse": "Gasweg", "hausnummer": "11", "namensformat": "Z01", "postleitzahl": "52000", "messlokationsIds": ["DE0001231234500000000005200000011"]}], "messprodukte": ["9991000000383"], "ablesetermine": [{"turnusablesung": "1215", "messlokationsId": "DE0001231234500000000005200000011"}], "messlokationen": [{"gasqualitaet": "Y04", "messlokationsId": "DE0001231234500000000005200000011", "messstellenbetreiber": "9800000000047", "messstellenbetriebGrundlage": "Z19", "grundzustaendigerMessstellenbetreiber": "9800000000047"}], "messlokationsadresse": {"ort": "Musterstadt", "land": "DE", "strasse": "Gasweg", "hausnummer": "11", "postleitzahl": "52000"}}');
INSERT INTO public.location_data VALUES ('9800000000021', '52000000126', '(,)', '{"zaehler": [{"zaehlertyp": "BGZ", "geraetenummer": "7BSP5200000012", "zaehlergroesse": "G4", "befestigungsart": "Z31", "messlokationsId": "DE0001231234500000000005200000012", "messwerterfassung": "MMR"}], "druckebene": "Y03", "lastprofil": {"verfahren": "E01", "bezeichnung": "D14", "herausgeber": "89", "tagesparameter": {"id": "10400", "art": "Z99", "herausgeber": "89"}}, "zaehlwerke": [{"geraeteart": "MG", "obisKennzahl": "7-0:3.0.0", "geraetenummer": "7BSP5200000012", "messlokationsId": "DE0001231234500000000005200000012", "vorkommastellen": "5", "nachkommastellen": "3", "wertegranularitaet": "ZD9"}], "marktgebiete": ["37Z005053MH0000R"], "messprodukte": ["9991000000383"], "ablesetermine": [{"turnusablesung": "1215", "messlokationsId": "DE0001231234500000000005200000012"}], "gemeinderabatt": "0", "messlokationen": [{"gasqualitaet": "Y04", "messlokationsId": "DE0001231234500000000005200000012", "messstellenbetreiber": "9800000000047", "messstellenbetriebGrundlage": "Z19", "grundzustaendigerMessstellenbetreiber": "9800000000047"}], "lokationsadresse": {"ort": "Musterstadt", "land": "DE", "strasse": "Gasweg", "hausnummer": "12", "postleitzahl": "52000"}, "messlokationsIds": ["DE0001231234500000000005200000012"], "prognosegrundlage": "ZA6", "konzessionsabgaben": [{"satz": "TA", "obisKennzahl": "7-0:33.86.0"}], "vorjahresverbrauch": "17500", "messlokationsadresse": {"ort": "Musterstadt", "land": "DE", "strasse": "Gasweg", "hausnummer": "12", "postleitzahl": "52000"}, "jahresverbrauchsprognose": "18000", "marktlokationszaehlwerke": [{"obisKennzahl": "7-0:33.86.0", "wertegranularitaet": "ZD9"}], "netznutzungsabrechnungstermin": "1231", "netznutzungsabrechnungsvariante": "Z14", "netznutzungsabrechnungsintervall": "12"}');
INSERT INTO public.location_data VALUES ('9800000000039', '52000000126', '(,)', '{"zaehler": [{"zaehlertyp": "BGZ", "geraetenummer": "7BSP5200000012", "zaehlergroesse": "G4", "befestigungsart": "Z31", "messlokationsId": "DE0001231234500000000005200000012", "messwerterfassung": "MMR"}], "druckebene": "Y03", "lastprofil": {"verfahren": "E01", "bezeichnung": "D14", "herausgeber": "89", "tagesparameter": {"id": "10400", "art": "Z99", "herausgeber": "89"}}, "zaehlwerke": [{"geraeteart": "MG", "obisKennzahl": "7-0:3.0.0", "geraetenummer": "7BSP5200000012", "messlokationsId": "DE0001231234500000000005200000012", "vorkommastellen": "5", "nachkommastellen": "3", "wertegranularitaet": "ZD9"}], "marktgebiete": ["37Z005053MH0000R"], "messprodukte": ["9991000000383"], "ablesetermine": [{"turnusablesung": "1215", "messlokationsId": "DE0001231234500000000005200000012"}], "gemeinderabatt": "0", "messlokationen": [{"gasqualitaet": "Y04", "messlokationsId": "DE0001231234500000000005200000012", "messstellenbetreiber": "9800000000047", "messstellenbetriebGrundlage": "Z19", "grundzustaendigerMessstellenbetreiber": "9800000000047"}], "lokationsadresse": {"ort": "Musterstadt", "land": "DE", "strasse": "Gasweg", "hausnummer": "12", "postleitzahl": "52000"}, "messlokationsIds": ["DE0001231234500000000005200000012"], "prognosegrundlage": "ZA6", "konzessionsabgaben": [{"satz": "TA", "obisKennzahl": "7-0:33.86.0"}], "vorjahresverbrauch": "17500", "messlokationsadresse": {"ort": "Musterstadt", "land": "DE", "strasse": "Gasweg", "hausnummer": "12", "postleitzahl": "52000"}, "jahresverbrauchsprognose": "18000", "marktlokationszaehlwerke": [{"obisKennzahl": "7-0:33.86.0", "wertegranularitaet": "ZD9"}], "netznutzungsabrechnungstermin": "1231", "netznutzungsabrechnungsvariante": "Z14", "netznutzungsabrechnungsintervall": "12"}');
INSERT INTO public.location_data VALUES ('9800000000047', 'DE0001231234500000000005200000012', '(,)', '{"zaehler": [{"zaehlertyp": "BGZ", "geraetenummer": "7BSP5200000012", "zaehlergroesse": "G4", "befestigungsart": "Z31", "messlokationsId": "DE0001231234500000000005200000012", "messwerterfassung": "MMR"}], "zaehlwerke": [{"geraeteart": "MG", "obisKennzahl": "7-0:3.0.0", "geraetenummer": "7BSP5200000012", "messlokationsId": "DE0001231234500000000005200000012", "vorkommastellen": "5", "nachkommastellen": "3", "wertegranularitaet": "ZD9"}], "ablesekarte": [{"ort": "Musterstadt", "land": "DE", "name1": "Mustermann", "name2": "Max", "strasse": "Gasweg", "hausnummer": "12", "namensformat": "Z01", "postleitzahl": "52000", "messlokationsIds": ["DE0001231234500000000005200000012"]}], "messprodukte": ["9991000000383"], "ablesetermine": [{"turnusablesung": "1215", "messlokationsId": "DE0001231234500000000005200000012"}], "messlokationen": [{"gasqualitaet": "Y04", "messlokationsId": "DE0001231234500000000005200000012", "messstellenbetreiber": "9800000000047", "messstellenbetriebGrundlage": "Z19", "grundzustaendigerMessstellenbetreiber": "9800000000047"}], "messlokationsadresse": {"ort": "Musterstadt", "land": "DE", "strasse": "Gasweg", "hausnummer": "12", "postleitzahl": "52000"}}');
INSERT INTO public.location_data VALUES ('9800000000021', '52000000134', '(,)', '{"zaehler": [{"zaehlertyp": "BGZ", "geraetenummer": "7BSP5200000013", "zaehlergroesse": "G4", "befestigungsart": "Z31", "messlokationsId": "DE0001231234500000000005200000013", "messwerterfassung": "MMR"}], "druckebene": "Y03", "lastprofil": {"verfahren": "E01", "bezeichnung": "D14", "herausgeber": "89", "tagesparameter": {"id": "10400", "art": "Z99", "herausgeber": "89"}}, "zaehlwerke": [{"geraeteart": "MG", "obisKennzahl": "7-0:3.0.0", "geraetenummer": "7BSP5200000013", "messlokationsId": "DE0001231234500000000005200000013", "vorkommastellen": "5", "nachkommastellen": "3", "wertegranularitaet": "ZD9"}], "marktgebiete": ["37Z005053MH0000R"], "messprodukte": ["9991000000383"], "ablesetermine": [{"turnusablesung": "1215", "messlokationsId": "DE0001231234500000000005200000013"}], "gemeinderabatt": "0", "messlokationen": [{"gasqualitaet": "Y04", "messlokationsId": "DE0001231234500000000005200000013", "messstellenbetreiber": "9800000000047", "messstellenbetriebGrundlage": "Z19", "grundzustaendigerMessstellenbetreiber": "9800000000047"}], "lokationsadresse": {"ort": "Musterstadt", "land": "DE", "strasse": "Gasweg", "hausnummer": "13", "postleitzahl": "52000"}, "messlokationsIds": ["DE0001231234500000000005200000013"], "prognosegrundlage": "ZA6", "konzessionsabgaben": [{"satz": "TA", "obisKennzahl": "7-0:33.86.0"}], "vorjahresverbrauch": "17500", "messlokationsadresse": {"ort": "Musterstadt", "land": "DE", "strasse": "Gasweg", "hausnummer": "13", "postleitzahl": "52000"}, "jahresverbrauchsprognose": "18000", "marktlokationszaehlwerke": [{"obisKennzahl": "7-0:33.86.0", "wertegranularitaet": "ZD9"}], "netznutzungsabrechnungstermin": "1231", "netznutzungsabrechnungsvariante": "Z14", "netznutzungsabrechnungsintervall": "12"}');
INSERT INTO public.location_data VALUES ('9800000000013', '52000000134', '(,)', '{"zaehler": [{"zaehlertyp": "BGZ", "geraetenummer": "7BSP5200000013", "zaehlergroesse": "G4", "befestigungsart": "Z31", "messlokationsId": "DE0001231234500000000005200000013", "messwerterfassung": "MMR"}], "druckebene": "Y03", "lastprofil": {"verfahren": "E01", "bezeichnung": "D14", "herausgeber": "89", "tagesparameter": {"id": "10400", "art": "Z99", "herausgeber": "89"}}, "zaehlwerke": [{"geraeteart": "MG", "obisKennzahl": "7-0:3.0.0", "geraetenummer": "7BSP5200000013", "messlokationsId": "DE0001231234500000000005200000013", "vorkommastellen": "5", "nachkommastellen": "3", "wertegranularitaet": "ZD9"}], "marktgebiete": ["37Z005053MH0000R"], "messprodukte": ["9991000000383"], "ablesetermine": [{"turnusablesung": "1215", "messlokationsId": "DE0001231234500000000005200000013"}], "gemeinderabatt": "0", "messlokationen": [{"gasqualitaet": "Y04", "messlokationsId": "DE0001231234500000000005200000013", "messstellenbetreiber": "9800000000047", "messstellenbetriebGrundlage": "Z19", "grundzustaendigerMessstellenbetreiber": "9800000000047"}], "lokationsadresse": {"ort": "Musterstadt", "land": "DE", "strasse": "Gasweg", "hausnummer": "13", "postleitzahl": "52000"}, "messlokationsIds": ["DE0001231234500000000005200000013"], "prognosegrundlage": "ZA6", "konzessionsabgaben": [{"satz": "TA", "obisKennzahl": "7-0:33.86.0"}], "vorjahresverbrauch": "17500", "messlokationsadresse": {"ort": "Musterstadt", "land": "DE", "strasse": "Gasweg", "hausnummer": "13", "postleitzahl": "52000"}, "jahresverbrauchsprognose": "18000", "marktlokationszaehlwerke": [{"obisKennzahl": "7-0:33.86.0", "wertegranularitaet": "ZD9"}], "netznutzungsabrechnungstermin": "1231", "netznutzungsabrechnungsvariante": "Z14", "netznutzungsabrechnungsintervall": "12"}');
INSERT INTO public.location_data VALUES ('9800000000047', 'DE0001231234500000000005200000013', '(,)', '{"zaehler": [{"zaehlertyp": "BGZ", "geraetenummer": "7BSP5200000013", "zaehlergroesse": "G4", "befestigungsart": "Z31", "messlokationsId": "DE0001231234500000000005200000013", "messwerterfassung": "MMR"}], "zaehlwerke": [{"geraeteart": "MG", "obisKennzahl": "7-0:3.0.0", "geraetenummer": "7BSP5200000013", "messlokationsId": "DE0001231234500000000005200000013", "vorkommastellen": "5", "nachkommastellen": "3", "wertegranularitaet": "ZD9"}], "ablesekarte": [{"ort": "Musterstadt", "land": "DE", "name1": "Mustermann", "name2": "Max", "strasse": "Gasweg", "hausnummer": "13", "namensformat": "Z01", "postleitzahl": "52000", "messlokationsIds": ["DE0001231234500000000005200000013"]}], "messprodukte": ["9991000000383"], "ablesetermine": [{"turnusablesung": "1215", "messlokationsId": "DE0001231234500000000005200000013"}], "messlokationen": [{"gasqualitaet": "Y04", "messlokationsId": "DE0001231234500000000005200000013", "messstellenbetreiber": "9800000000047", "messstellenbetriebGrundlage": "Z19", "grundzustaendigerMessstellenbetreiber": "9800000000047"}], "messlokationsadresse": {"ort": "Musterstadt", "land": "DE", "strasse": "Gasweg", "hausnummer": "13", "postleitzahl": "52000"}}');
INSERT INTO public.location_data VALUES ('9800000000021', '52000000217', '(,)', '{"zaehler": [{"zaehlertyp": "BGZ", "geraetenummer": "7BSP5200000021", "zaehlergroesse": "G4", "befestigungsart": "Z31", "messlokationsId": "DE0001231234500000000005200000021", "messwerterfassung": "MMR"}], "druckebene": "Y03", "lastprofil": {"verfahren": "E01", "bezeichnung": "D14", "herausgeber": "89", "tagesparameter": {"id": "10400", "art": "Z99", "herausgeber": "89"}}, "zaehlwerke": [{"geraeteart": "MG", "obisKennzahl": "7-0:3.0.0", "geraetenummer": "7BSP5200000021", "messlokationsId": "DE0001231234500000000005200000021", "vorkommastellen": "5", "nachkommastellen": "3", "wertegranularitaet": "ZD9"}], "marktgebiete": ["37Z005053MH0000R"], "messprodukte": ["9991000000383"], "ablesetermine": [{"turnusablesung": "1215", "messlokationsId": "DE0001231234500000000005200000021"}], "gemeinderabatt": "0", "messlokationen": [{"gasqualitaet": "Y04", "messlokationsId": "DE0001231234500000000005200000021", "messstellenbetreiber": "9800000000047", "messstellenbetriebGrundlage": "Z19", "grundzustaendigerMessstellenbetreiber": "9800000000047"}], "lokationsadresse": {"ort": "Musterstadt", "land": "DE", "strasse": "Gasweg", "hausnummer": "21", "postleitzahl": "52000"}, "messlokationsIds": ["DE0001231234500000000005200000021"], "prognosegrundlage": "ZA6", "konzessionsabgaben": [{"satz": "TA", "obisKennzahl": "7-0:33.86.0"}], "vorjahresverbrauch": "17500", "messlokationsadresse": {"ort": "Musterstadt", "land": "DE", "strasse": "Gasweg", "hausnummer": "21", "postleitzahl": "52000"}, "jahresverbrauchsprognose": "18000", "marktlokationszaehlwerke": [{"obisKennzahl": "7-0:33.86.0", "wertegranularitaet": "ZD9"}], "netznutzungsabrechnungstermin": "1231", "netznutzungsabrechnungsvariante": "Z14", "netznutzungsabrechnungsintervall": "12"}');
INSERT INTO public.location_data VALUES ('9800000000013', '52000000217', '(,)', '{"zaehler": [{"zaehlertyp": "BGZ", "geraetenummer": "7BSP5200000021", "zaehlergroesse": "G4", "befestigungsart": "Z31", "messlokationsId": "DE0001231234500000000005200000021", "messwerterfassung": "MMR"}], "druckebene": "Y03", "lastprofil": {"verfahren": "E01", "bezeichnung": "D14", "herausgeber": "89", "tagesparameter": {"id": "10400", "art": "Z99", "herausgeber": "89"}}, "zaehlwerke": [{"geraeteart": "MG", "obisKennzahl": "7-0:3.0.0", "geraetenummer": "7BSP5200000021", "messlokationsId": "DE0001231234500000000005200000021", "vorkommastellen": "5", "nachkommastellen": "3", "wertegranularitaet": "ZD9"}], "marktgebiete": ["37Z005053MH0000R"], "messprodukte": ["9991000000383"], "ablesetermine": [{"turnusablesung": "1215", "messlokationsId": "DE0001231234500000000005200000021"}], "gemeinderabatt": "0", "messlokationen": [{"gasqualitaet": "Y04", "messlokationsId": "DE0001231234500000000005200000021", "messstellenbetreiber": "9800000000047", "messstellenbetriebGrundlage": "Z19", "grundzustaendigerMessstellenbetreiber": "9800000000047"}], "lokationsadresse": {"ort": "Musterstadt", "land": "DE", "strasse": "Gasweg", "hausnummer": "21", "postleitzahl": "52000"}, "messlokationsIds": ["DE0001231234500000000005200000021"], "prognosegrundlage": "ZA6", "konzessionsabgaben": [{"satz": "TA", "obisKennzahl": "7-0:33.86.0"}], "vorjahresverbrauch": "17500", "messlokationsadresse": {"ort": "Musterstadt", "land": "DE", "strasse": "Gasweg", "hausnummer": "21", "postleitzahl": "52000"}, "jahresverbrauchsprognose": "18000", "marktlokationszaehlwerke": [{"obisKennzahl": "7-0:33.86.0", "wertegranularitaet": "ZD9"}], "netznutzungsabrechnungstermin": "1231", "netznutzungsabrechnungsvariante": "Z14", "netznutzungsabrechnungsintervall": "12"}');
INSERT INTO public.location_data VALUES ('9800000000047', 'DE0001231234500000000005200000021', '(,)', '{"zaehler": [{"zaehlertyp": "BGZ", "geraetenummer": "7BSP5200000021", "zaehlergroesse": "G4", "befestigungsart": "Z31", "messlokationsId": "DE0001231234500000000005200000021", "messwerterfassung": "MMR"}], "zaehlwerke": [{"geraeteart": "MG", "obisKennzahl": "7-0:3.0.0", "geraetenummer": "7BSP5200000021", "messlokationsId": "DE0001231234500000000005200000021", "vorkommastellen": "5", "nachkommastellen": "3", "wertegranularitaet": "ZD9"}], "ablesekarte": [{"ort": "Musterstadt", "land": "DE", "name1": "Mustermann", "name2": "Max", "strasse": "Gasweg", "hausnummer": "21", "namensformat": "Z01", "postleitzahl": "52000", "messlokationsIds": ["DE0001231234500000000005200000021"]}], "messprodukte": ["9991000000383"], "ablesetermine": [{"turnusablesung": "1215", "messlokationsId": "DE0001231234500000000005200000021"}], "messlokationen": [{"gasqualitaet": "Y04", "messlokationsId": "DE0001231234500000000005200000021", "messstellenbetreiber": "9800000000047", "messstellenbetriebGrundlage": "Z19", "grundzustaendigerMessstellenbetreiber": "9800000000047"}], "messlokationsadresse": {"ort": "Musterstadt", "land": "DE", "strasse": "Gasweg", "hausnummer": "21", "postleitzahl": "52000"}}');
INSERT INTO public.location_data VALUES ('9800000000047', 'DE0001231234500000000000000000001', '(,)', '{"zaehler": [{"zaehlertyp": "BGZ", "geraetenummer": "7BSP0000000001", "zaehlergroesse": "G4", "befestigungsart": "Z31", "messlokationsId": "DE0001231234500000000000000000001", "messwerterfassung": "MMR"}], "zaehlwerke": [{"geraeteart": "MG", "obisKennzahl": "7-0:3.0.0", "geraetenummer": "7BSP0000000001", "messlokationsId": "DE0001231234500000000000000000001", "vorkommastellen": "5", "nachkommastellen": "3", "wertegranularitaet": "ZD9"}], "ablesekarte": [{"ort": "Musterstadt", "land": "DE", "name1": "Mustermann", "name2": "Max", "strasse": "Beispielstraße", "hausnummer": "7", "namensformat": "Z01", "postleitzahl": "12345", "messlokationsIds": ["DE0001231234500000000000000000001"]}], "messprodukte": ["9991000000383"], "ablesetermine": [{"turnusablesung": "1215", "messlokationsId": "DE0001231234500000000000000000001"}], "messlokationen": [{"gasqualitaet": "Y04", "messlokationsId": "DE0001231234500000000000000000001", "messstellenbetreiber": "9800000000047", "messstellenbetriebGrundlage": "Z19", "grundzustaendigerMessstellenbetreiber": "9800000000047"}], "messlokationsadresse": {"ort": "Musterstadt", "land": "DE", "strasse": "Beispielstraße", "hausnummer": "7", "postleitzahl": "12345"}}');
INSERT INTO public.location_data VALUES ('9800000000047', 'DE0001231234500000000000000000002', '(,)', '{"zaehler": [{"zaehlertyp": "BGZ", "geraetenummer": "7BSP0000000002", "zaehlergroesse": "G4", "befestigungsart": "Z31", "messlokationsId": "DE0001231234500000000000000000002", "messwerterfassung": "MMR"}], "zaehlwerke": [{"geraeteart": "MG", "obisKennzahl": "7-0:3.0.0", "geraetenummer": "7BSP0000000002", "messlokationsId": "DE0001231234500000000000000000002", "vorkommastellen": "5", "nachkommastellen": "3", "wertegranularitaet": "ZD9"}], "ablesekarte": [{"ort": "Musterstadt", "land": "DE", "name1": "Mustermann", "name2": "Max", "strasse": "Beispielstraße", "hausnummer": "9", "namensformat": "Z01", "postleitzahl": "12345", "messlokationsIds": ["DE0001231234500000000000000000002"]}], "messprodukte": ["9991000000383"], "ablesetermine": [{"turnusablesung": "1215", "messlokationsId": "DE0001231234500000000000000000002"}], "messlokationen": [{"gasqualitaet": "Y04", "messlokationsId": "DE0001231234500000000000000000002", "messstellenbetreiber": "9800000000047", "messstellenbetriebGrundlage": "Z19", "grundzustaendigerMessstellenbetreiber": "9800000000047"}], "messlokationsadresse": {"ort": "Musterstadt", "land": "DE", "strasse": "Beispielstraße", "hausnummer": "9", "postleitzahl": "12345"}}');
INSERT INTO public.location_data VALUES ('9800000000021', '56000000011', '(,)', '{"zaehler": [{"zaehlertyp": "BGZ", "geraetenummer": "7BSP5600000001", "zaehlergroesse": "G4", "messlokationsId": "DE0001231234500000000005600000001", "messwerterfassung": "MMR"}], "druckebene": "Y03", "lastprofil": {"verfahren": "E01", "bezeichnung": "D14", "herausgeber": "89", "tagesparameter": {"id": "10400", "art": "Z99", "herausgeber": "89"}}, "zaehlwerke": [{"geraeteart": "MG", "obisKennzahl": "7-0:3.0.0", "geraetenummer": "7BSP5600000001", "messlokationsId": "DE0001231234500000000005600000001", "vorkommastellen": "5", "nachkommastellen": "3", "wertegranularitaet": "ZD9"}], "marktgebiete": ["37Z005053MH0000R"], "gemeinderabatt": "0", "messlokationen": [{"gasqualitaet": "Y04", "messlokationsId": "DE0001231234500000000005600000001", "messstellenbetreiber": "9800000000047", "messstellenbetriebGrundlage": "Z19", "grundzustaendigerMessstellenbetreiber": "9800000000047"}], "lokationsadresse": {"ort": "Musterstadt", "land": "DE", "strasse": "Gasweg", "hausnummer": "1", "postleitzahl": "56000"}, "messlokationsIds": ["DE0001231234500000000005600000001"], "prognosegrundlage": "ZA6", "konzessionsabgaben": [{"satz": "TA", "obisKennzahl": "7-0:33.86.0"}], "vorjahresverbrauch": "17500", "jahresverbrauchsprognose": "18000", "marktlokationszaehlwerke": [{"obisKennzahl": "7-0:33.86.0", "wertegranularitaet": "ZD9"}], "netznutzungsabrechnungstermin": "1231", "netznutzungsabrechnungsvariante": "Z14", "netznutzungsabrechnungsintervall": "12"}');
INSERT INTO public.location_data VALUES ('9800000000013', '56000000011', '(,)', '{"zaehler": [{"zaehlertyp": "BGZ", "geraetenummer": "7BSP5600000001", "zaehlergroesse": "G4", "messlokationsId": "DE0001231234500000000005600000001", "messwerterfassung": "MMR"}], "druckebene": "Y03", "lastprofil": {"verfahren": "E01", "bezeichnung": "D14", "herausgeber": "89", "tagesparameter": {"id": "10400", "art": "Z99", "herausgeber": "89"}}, "zaehlwerke": [{"geraeteart": "MG", "obisKennzahl": "7-0:3.0.0", "geraetenummer": "7BSP5600000001", "messlokationsId": "DE0001231234500000000005600000001", "vorkommastellen": "5", "nachkommastellen": "3", "wertegranularitaet": "ZD9"}], "marktgebiete": ["37Z005053MH0000R"], "gemeinderabatt": "0", "messlokationen": [{"gasqualitaet": "Y04", "messlokationsId": "DE0001231234500000000005600000001", "messstellenbetreiber": "9800000000047", "messstellenbetriebGrundlage": "Z19", "grundzustaendigerMessstellenbetreiber": "9800000000047"}], "lokationsadresse": {"ort": "Musterstadt", "land": "DE", "strasse": "Gasweg", "hausnummer": "1", "postleitzahl": "56000"}, "messlokationsIds": ["DE0001231234500000000005600000001"], "prognosegrundlage": "ZA6", "konzessionsabgaben": [{"satz": "TA", "obisKennzahl": "7-0:33.86.0"}], "vorjahresverbrauch": "17500", "jahresverbrauchsprognose": "18000", "marktlokationszaehlwerke": [{"obisKennzahl": "7-0:33.86.0", "wertegranularitaet": "ZD9"}], "netznutzungsabrechnungstermin": "1231", "netznutzungsabrechnungsvariante": "Z14", "netznutzungsabrechnungsintervall": "12"}');
INSERT INTO public.location_data VALUES ('9900000000110', '56000000029', '(,)', '{"zeitreihentypen": ["LGS"], "messlokationsIds": ["DE0001231234500000000005600000002"]}');
INSERT INTO public.location_data VALUES ('9900000000136', '56000000029', '(,)', '{"zeitreihentypen": ["LGS"], "messlokationsIds": ["DE0001231234500000000005600000002"]}');
INSERT INTO public.location_data VALUES ('9900000000178', '56000000029', '(,)', '{"zeitreihentypen": ["LGS"], "messlokationsIds": ["DE0001231234500000000005600000002"]}');
INSERT INTO public.location_data VALUES ('9800000000047', 'DE0001231234500000000005300000001', '(,)', '{"zaehler": [{"zaehlertyp": "BGZ", "geraetenummer": "7BSP5300000001", "zaehlergroesse": "G4", "befestigungsart": "Z31", "messlokationsId": "DE0001231234500000000005300000001", "messwerterfassung": "MMR"}], "zaehlwerke": [{"geraeteart": "MG", "obisKennzahl": "7-0:3.0.0", "geraetenummer": "7BSP5300000001", "messlokationsId": "DE0001231234500000000005300000001", "vorkommastellen": "5", "nachkommastellen": "3", "wertegranularitaet": "ZD9"}], "messprodukte": ["9991000000383"], "ablesetermine": [{"turnusablesung": "1215", "messlokationsId": "DE0001231234500000000005300000001"}], "messlokationen": [{"gasqualitaet": "Y04", "messlokationsId": "DE0001231234500000000005300000001", "messstellenbetreiber": "9800000000047", "messstellenbetriebGrundlage": "Z19", "grundzustaendigerMessstellenbetreiber": "9800000000047"}], "messlokationsadresse": {"ort": "Musterstadt", "land": "DE", "strasse": "Gasweg", "hausnummer": "1", "postleitzahl": "53000"}}');
INSERT INTO public.location_data VALUES ('9800000000021', '53000000017', '(,)', '{"zaehler": [{"zaehlertyp": "BGZ", "geraetenummer": "7BSP5300000001", "zaehlergroesse": "G4", "befestigungsart": "Z31", "messlokationsId": "DE0001231234500000000005300000001", "messwerterfassung": "MMR"}], "druckebene": "Y03", "lastprofil": {"verfahren": "E01", "bezeichnung": "D14", "herausgeber": "89", "tagesparameter": {"id": "10400", "art": "Z99", "herausgeber": "89"}}, "zaehlwerke": [{"geraeteart": "MG", "obisKennzahl": "7-0:3.0.0", "geraetenummer": "7BSP5300000001", "messlokationsId": "DE0001231234500000000005300000001", "vorkommastellen": "5", "nachkommastellen": "3", "wertegranularitaet": "ZD9"}], "marktgebiete": ["37Z005053MH0000R"], "messprodukte": ["9991000000383"], "ablesetermine": [{"turnusablesung": "1215", "messlokationsId": "DE0001231234500000000005300000001"}], "gemeinderabatt": "0", "messlokationen": [{"gasqualitaet": "Y04", "messlokationsId": "DE0001231234500000000005300000001", "messstellenbetreiber": "9800000000047", "messstellenbetriebGrundlage": "Z19", "grundzustaendigerMessstellenbetreiber": "9800000000047"}], "lokationsadresse": {"ort": "Musterstadt", "land": "DE", "strasse": "Gasweg", "hausnummer": "1", "postleitzahl": "53000"}, "messlokationsIds": ["DE0001231234500000000005300000001"], "prognosegrundlage": "ZA6", "konzessionsabgaben": [{"satz": "TA", "obisKennzahl": "7-0:33.86.0"}], "vorjahresverbrauch": "17500", "messlokationsadresse": {"ort": "Musterstadt", "land": "DE", "strasse": "Gasweg", "hausnummer": "1", "postleitzahl": "53000"}, "jahresverbrauchsprognose": "18000", "marktlokationszaehlwerke": [{"obisKennzahl": "7-0:33.86.0", "wertegranularitaet": "ZD9"}], "netznutzungsabrechnungstermin": "1231", "netznutzungsabrechnungsvariante": "Z14", "netznutzungsabrechnungsintervall": "12"}');
INSERT INTO public.location_data VALUES ('9800000000013', '53000000017', '(,)', '{"zaehler": [{"zaehlertyp": "BGZ", "geraetenummer": "7BSP5300000001", "zaehlergroesse": "G4", "befestigungsart": "Z31", "messlokationsId": "DE0001231234500000000005300000001", "messwerterfassung": "MMR"}], "druckebene": "Y03", "lastprofil": {"verfahren": "E01", "bezeichnung": "D14", "herausgeber": "89", "tagesparameter": {"id": "10400", "art": "Z99", "herausgeber": "89"}}, "zaehlwerke": [{"geraeteart": "MG", "obisKennzahl": "7-0:3.0.0", "geraetenummer": "7BSP5300000001", "messlokationsId": "DE0001231234500000000005300000001", "vorkommastellen": "5", "nachkommastellen": "3", "wertegranularitaet": "ZD9"}], "marktgebiete": ["37Z005053MH0000R"], "messprodukte": ["9991000000383"], "ablesetermine": [{"turnusablesung": "1215", "messlokationsId": "DE0001231234500000000005300000001"}], "gemeinderabatt": "0", "messlokationen": [{"gasqualitaet": "Y04", "messlokationsId": "DE0001231234500000000005300000001", "messstellenbetreiber": "9800000000047", "messstellenbetriebGrundlage": "Z19", "grundzustaendigerMessstellenbetreiber": "9800000000047"}], "lokationsadresse": {"ort": "Musterstadt", "land": "DE", "strasse": "Gasweg", "hausnummer": "1", "postleitzahl": "53000"}, "messlokationsIds": ["DE0001231234500000000005300000001"], "prognosegrundlage": "ZA6", "konzessionsabgaben": [{"satz": "TA", "obisKennzahl": "7-0:33.86.0"}], "vorjahresverbrauch": "17500", "messlokationsadresse": {"ort": "Musterstadt", "land": "DE", "strasse": "Gasweg", "hausnummer": "1", "postleitzahl": "53000"}, "jahresverbrauchsprognose": "18000", "marktlokationszaehlwerke": [{"obisKennzahl": "7-0:33.86.0", "wertegranularitaet": "ZD9"}], "netznutzungsabrechnungstermin": "1231", "netznutzungsabrechnungsvariante": "Z14", "netznutzungsabrechnungsintervall": "12"}');
INSERT INTO public.location_data VALUES ('9800000000047', 'DE0001231234500000000005300000002', '(,)', '{"zaehler": [{"zaehlertyp": "BGZ", "geraetenummer": "7BSP5300000002", "zaehlergroesse": "G4", "befestigungsart": "Z31", "messlokationsId": "DE0001231234500000000005300000002", "messwerterfassung": "MMR"}], "zaehlwerke": [{"geraeteart": "MG", "obisKennzahl": "7-0:3.0.0", "geraetenummer": "7BSP5300000002", "messlokationsId": "DE0001231234500000000005300000002", "vorkommastellen": "5", "nachkommastellen": "3", "wertegranularitaet": "ZD9"}], "messprodukte": ["9991000000383"], "ablesetermine": [{"turnusablesung": "1215", "messlokationsId": "DE0001231234500000000005300000002"}], "messlokationen": [{"gasqualitaet": "Y04", "messlokationsId": "DE0001231234500000000005300000002", "messstellenbetreiber": "9800000000047", "messstellenbetriebGrundlage": "Z19", "grundzustaendigerMessstellenbetreiber": "9800000000047"}], "messlokationsadresse": {"ort": "Musterstadt", "land": "DE", "strasse": "Gasweg", "hausnummer": "2", "postleitzahl": "53000"}}');
INSERT INTO public.location_data VALUES ('9800000000021', '53000000025', '(,)', '{"zaehler": [{"zaehlertyp": "BGZ", "geraetenummer": "7BSP5300000002", "zaehlergroesse": "G4", "befestigungsart": "Z31", "messlokationsId": "DE0001231234500000000005300000002", "messwerterfassung": "MMR"}], "druckebene": "Y03", "lastprofil": {"verfahren": "E01", "bezeichnung": "D14", "herausgeber": "89", "tagesparameter": {"id": "10400", "art": "Z99", "herausgeber": "89"}}, "zaehlwerke": [{"geraeteart": "MG", "obisKennzahl": "7-0:3.0.0", "geraetenummer": "7BSP5300000002", "messlokationsId": "DE0001231234500000000005300000002", "vorkommastellen": "5", "nachkommastellen": "3", "wertegranularitaet": "ZD9"}], "marktgebiete": ["37Z005053MH0000R"], "messprodukte": ["9991000000383"], "ablesetermine": [{"turnusablesung": "1215", "messlokationsId": "DE0001231234500000000005300000002"}], "gemeinderabatt": "0", "messlokationen": [{"gasqualitaet": "Y04", "messlokationsId": "DE0001231234500000000005300000002", "messstellenbetreiber": "9800000000047", "messstellenbetriebGrundlage": "Z19", "grundzustaendigerMessstellenbetreiber": "9800000000047"}], "lokationsadresse": {"ort": "Musterstadt", "land": "DE", "strasse": "Gasweg", "hausnummer": "2", "postleitzahl": "53000"}, "messlokationsIds": ["DE0001231234500000000005300000002"], "prognosegrundlage": "ZA6", "konzessionsabgaben": [{"satz": "TA", "obisKennzahl": "7-0:33.86.0"}], "vorjahresverbrauch": "17500", "messlokationsadresse": {"ort": "Musterstadt", "land": "DE", "strasse": "Gasweg", "hausnummer": "2", "postleitzahl": "53000"}, "jahresverbrauchsprognose": "18000", "marktlokationszaehlwerke": [{"obisKennzahl": "7-0:33.86.0", "wertegranularitaet": "ZD9"}], "netznutzungsabrechnungstermin": "1231", "netznutzungsabrechnungsvariante": "Z14", "netznutzungsabrechnungsintervall": "12"}');
INSERT INTO public.location_data VALUES ('9800000000013', '53000000025', '(,)', '{"zaehler": [{"zaehlertyp": "BGZ", "geraetenummer": "7BSP5300000002", "zaehlergroesse": "G4", "befestigungsart": "Z31", "messlokationsId": "DE0001231234500000000005300000002", "messwerterfassung": "MMR"}], "druckebene": "Y03", "lastprofil": {"verfahren": "E01", "bezeichnung": "D14", "herausgeber": "89", "tagesparameter": {"id": "10400", "art": "Z99", "herausgeber": "89"}}, "zaehlwerke": [{"geraeteart": "MG", "obisKennzahl": "7-0:3.0.0", "geraetenummer": "7BSP5300000002", "messlokationsId": "DE0001231234500000000005300000002", "vorkommastellen": "5", "nachkommastellen": "3", "wertegranularitaet": "ZD9"}], "marktgebiete": ["37Z005053MH0000R"], "messprodukte": ["9991000000383"], "ablesetermine": [{"turnusablesung": "1215", "messlokationsId": "DE0001231234500000000005300000002"}], "gemeinderabatt": "0", "messlokationen": [{"gasqualitaet": "Y04", "messlokationsId": "DE0001231234500000000005300000002", "messstellenbetreiber": "9800000000047", "messstellenbetriebGrundlage": "Z19", "grundzustaendigerMessstellenbetreiber": "9800000000047"}], "lokationsadresse": {"ort": "Musterstadt", "land": "DE", "strasse": "Gasweg", "hausnummer": "2", "postleitzahl": "53000"}, "messlokationsIds": ["DE0001231234500000000005300000002"], "prognosegrundlage": "ZA6", "konzessionsabgaben": [{"satz": "TA", "obisKennzahl": "7-0:33.86.0"}], "vorjahresverbrauch": "17500", "messlokationsadresse": {"ort": "Musterstadt", "land": "DE", "strasse": "Gasweg", "hausnummer": "2", "postleitzahl": "53000"}, "jahresverbrauchsprognose": "18000", "marktlokationszaehlwerke": [{"obisKennzahl": "7-0:33.86.0", "wertegranularitaet": "ZD9"}], "netznutzungsabrechnungstermin": "1231", "netznutzungsabrechnungsvariante": "Z14", "netznutzungsabrechnungsintervall": "12"}');
INSERT INTO public.location_data VALUES ('9800000000534', 'DE0001231234500000000005300000003', '(,)', '{"zaehler": [{"zaehlertyp": "BGZ", "geraetenummer": "7BSP5300000003", "zaehlergroesse": "G4", "befestigungsart": "Z31", "messlokationsId": "DE0001231234500000000005300000003", "messwerterfassung": "MMR"}], "zaehlwerke": [{"geraeteart": "MG", "obisKennzahl": "7-0:3.0.0", "geraetenummer": "7BSP5300000003", "messlokationsId": "DE0001231234500000000005300000003", "vorkommastellen": "5", "nachkommastellen": "3", "wertegranularitaet": "ZD9"}], "messprodukte": ["9991000000383"], "ablesetermine": [{"turnusablesung": "1215", "messlokationsId": "DE0001231234500000000005300000003"}], "messlokationen": [{"gasqualitaet": "Y04", "messlokationsId": "DE0001231234500000000005300000003", "messstellenbetreiber": "9800000000534", "messstellenbetriebGrundlage": "Z19", "grundzustaendigerMessstellenbetreiber": "9800000000047"}], "messlokationsadresse": {"ort": "Musterstadt", "land": "DE", "strasse": "Gasweg", "hausnummer": "3", "postleitzahl": "53000"}}');
INSERT INTO public.location_data VALUES ('9800000000021', '53000000033', '(,)', '{"zaehler": [{"zaehlertyp": "BGZ", "geraetenummer": "7BSP5300000003", "zaehlergroesse": "G4", "befestigungsart": "Z31", "messlokationsId": "DE0001231234500000000005300000003", "messwerterfassung": "MMR"}], "druckebene": "Y03", "lastprofil": {"verfahren": "E01", "bezeichnung": "D14", "herausgeber": "89", "tagesparameter": {"id": "10400", "art": "Z99", "herausgeber": "89"}}, "zaehlwerke": [{"geraeteart": "MG", "obisKennzahl": "7-0:3.0.0", "geraetenummer": "7BSP5300000003", "messlokationsId": "DE0001231234500000000005300000003", "vorkommastellen": "5", "nachkommastellen": "3", "wertegranularitaet": "ZD9"}], "marktgebiete": ["37Z005053MH0000R"], "messprodukte": ["9991000000383"], "ablesetermine": [{"turnusablesung": "1215", "messlokationsId": "DE0001231234500000000005300000003"}], "gemeinderabatt": "0", "messlokationen": [{"gasqualitaet": "Y04", "messlokationsId": "DE0001231234500000000005300000003", "messstellenbetreiber": "9800000000534", "messstellenbetriebGrundlage": "Z19", "grundzustaendigerMessstellenbetreiber": "9800000000047"}], "lokationsadresse": {"ort": "Musterstadt", "land": "DE", "strasse": "Gasweg", "hausnummer": "3", "postleitzahl": "53000"}, "messlokationsIds": ["DE0001231234500000000005300000003"], "prognosegrundlage": "ZA6", "konzessionsabgaben": [{"satz": "TA", "obisKennzahl": "7-0:33.86.0"}], "vorjahresverbrauch": "17500", "messlokationsadresse": {"ort": "Musterstadt", "land": "DE", "strasse": "Gasweg", "hausnummer": "3", "postleitzahl": "53000"}, "jahresverbrauchsprognose": "18000", "marktlokationszaehlwerke": [{"obisKennzahl": "7-0:33.86.0", "wertegranularitaet": "ZD9"}], "netznutzungsabrechnungstermin": "1231", "netznutzungsabrechnungsvariante": "Z14", "netznutzungsabrechnungsintervall": "12"}');
INSERT INTO public.location_data VALUES ('9800000000013', '53000000033', '(,)', '{"zaehler": [{"zaehlertyp": "BGZ", "geraetenummer": "7BSP5300000003", "zaehlergroesse": "G4", "befestigungsart": "Z31", "messlokationsId": "DE0001231234500000000005300000003", "messwerterfassung": "MMR"}], "druckebene": "Y03", "lastprofil": {"verfahren": "E01", "bezeichnung": "D14", "herausgeber": "89", "tagesparameter": {"id": "10400", "art": "Z99", "herausgeber": "89"}}, "zaehlwerke": [{"geraeteart": "MG", "obisKennzahl": "7-0:3.0.0", "geraetenummer": "7BSP5300000003", "messlokationsId": "DE0001231234500000000005300000003", "vorkommastellen": "5", "nachkommastellen": "3", "wertegranularitaet": "ZD9"}], "marktgebiete": ["37Z005053MH0000R"], "messprodukte": ["9991000000383"], "ablesetermine": [{"turnusablesung": "1215", "messlokationsId": "DE0001231234500000000005300000003"}], "gemeinderabatt": "0", "messlokationen": [{"gasqualitaet": "Y04", "messlokationsId": "DE0001231234500000000005300000003", "messstellenbetreiber": "9800000000534", "messstellenbetriebGrundlage": "Z19", "grundzustaendigerMessstellenbetreiber": "9800000000047"}], "lokationsadresse": {"ort": "Musterstadt", "land": "DE", "strasse": "Gasweg", "hausnummer": "3", "postleitzahl": "53000"}, "messlokationsIds": ["DE0001231234500000000005300000003"], "prognosegrundlage": "ZA6", "konzessionsabgaben": [{"satz": "TA", "obisKennzahl": "7-0:33.86.0"}], "vorjahresverbrauch": "17500", "messlokationsadresse": {"ort": "Musterstadt", "land": "DE", "strasse": "Gasweg", "hausnummer": "3", "postleitzahl": "53000"}, "jahresverbrauchsprognose": "18000", "marktlokationszaehlwerke": [{"obisKennzahl": "7-0:33.86.0", "wertegranularitaet": "ZD9"}], "netznutzungsabrechnungstermin": "1231", "netznutzungsabrechnungsvariante": "Z14", "netznutzungsabrechnungsintervall": "12"}');
INSERT INTO public.location_data VALUES ('9800000000047', 'DE0001231234500000000005300000004', '(,)', '{"zaehler": [{"zaehlertyp": "BGZ", "geraetenummer": "7BSP5300000004", "zaehlergroesse": "G4", "befestigungsart": "Z31", "messlokationsId": "DE0001231234500000000005300000004", "messwerterfassung": "MMR"}], "zaehlwerke": [{"geraeteart": "MG", "obisKennzahl": "7-0:3.0.0", "geraetenummer": "7BSP5300000004", "messlokationsId": "DE0001231234500000000005300000004", "vorkommastellen": "5", "nachkommastellen": "3", "wertegranularitaet": "ZD9"}], "messprodukte": ["9991000000383"], "ablesetermine": [{"turnusablesung": "1215", "messlokationsId": "DE0001231234500000000005300000004"}], "messlokationen": [{"gasqualitaet": "Y04", "messlokationsId": "DE0001231234500000000005300000004", "messstellenbetreiber": "9800000000047", "messstellenbetriebGrundlage": "Z19", "grundzustaendigerMessstellenbetreiber": "9800000000047"}], "messlokationsadresse": {"ort": "Musterstadt", "land": "DE", "strasse": "Gasweg", "hausnummer": "4", "postleitzahl": "53000"}}');
INSERT INTO public.location_data VALUES ('9800000000021', '53000000041', '(,)', '{"zaehler": [{"zaehlertyp": "BGZ", "geraetenummer": "7BSP5300000004", "zaehlergroesse": "G4", "befestigungsart": "Z31", "messlokationsId": "DE0001231234500000000005300000004", "messwerterfassung": "MMR"}], "druckebene": "Y03", "lastprofil": {"verfahren": "E01", "bezeichnung": "D14", "herausgeber": "89", "tagesparameter": {"id": "10400", "art": "Z99", "herausgeber": "89"}}, "zaehlwerke": [{"geraeteart": "MG", "obisKennzahl": "7-0:3.0.0", "geraetenummer": "7BSP5300000004", "messlokationsId": "DE0001231234500000000005300000004", "vorkommastellen": "5", "nachkommastellen": "3", "wertegranularitaet": "ZD9"}], "marktgebiete": ["37Z005053MH0000R"], "messprodukte": ["9991000000383"], "ablesetermine": [{"turnusablesung": "1215", "messlokationsId": "DE0001231234500000000005300000004"}], "gemeinderabatt": "0", "messlokationen": [{"gasqualitaet": "Y04", "messlokationsId": "DE0001231234500000000005300000004", "messstellenbetreiber": "9800000000047", "messstellenbetriebGrundlage": "Z19", "grundzustaendigerMessstellenbetreiber": "9800000000047"}], "lokationsadresse": {"ort": "Musterstadt", "land": "DE", "strasse": "Gasweg", "hausnummer": "4", "postleitzahl": "53000"}, "messlokationsIds": ["DE0001231234500000000005300000004"], "prognosegrundlage": "ZA6", "konzessionsabgaben": [{"satz": "TA", "obisKennzahl": "7-0:33.86.0"}], "vorjahresverbrauch": "17500", "messlokationsadresse": {"ort": "Musterstadt", "land": "DE", "strasse": "Gasweg", "hausnummer": "4", "postleitzahl": "53000"}, "jahresverbrauchsprognose": "18000", "marktlokationszaehlwerke": [{"obisKennzahl": "7-0:33.86.0", "wertegranularitaet": "ZD9"}], "netznutzungsabrechnungstermin": "1231", "netznutzungsabrechnungsvariante": "Z14", "netznutzungsabrechnungsintervall": "12"}');
INSERT INTO public.location_data VALUES ('9800000000013', '53000000041', '(,)', '{"zaehler": [{"zaehlertyp": "BGZ", "geraetenummer": "7BSP5300000004", "zaehlergroesse": "G4", "befestigungsart": "Z31", "messlokationsId": "DE0001231234500000000005300000004", "messwerterfassung": "MMR"}], "druckebene": "Y03", "lastprofil": {"verfahren": "E01", "bezeichnung": "D14", "herausgeber": "89", "tagesparameter": {"id": "10400", "art": "Z99", "herausgeber": "89"}}, "zaehlwerke": [{"geraeteart": "MG", "obisKennzahl": "7-0:3.0.0", "geraetenummer": "7BSP5300000004", "messlokationsId": "DE0001231234500000000005300000004", "vorkommastellen": "5", "nachkommastellen": "3", "wertegranularitaet": "ZD9"}], "marktgebiete": ["37Z005053MH0000R"], "messprodukte": ["9991000000383"], "ablesetermine": [{"turnusablesung": "1215", "messlokationsId": "DE0001231234500000000005300000004"}], "gemeinderabatt": "0", "messlokationen": [{"gasqualitaet": "Y04", "messlokationsId": "DE0001231234500000000005300000004", "messstellenbetreiber": "9800000000047", "messstellenbetriebGrundlage": "Z19", "grundzustaendigerMessstellenbetreiber": "9800000000047"}], "lokationsadresse": {"ort": "Musterstadt", "land": "DE", "strasse": "Gasweg", "hausnummer": "4", "postleitzahl": "53000"}, "messlokationsIds": ["DE0001231234500000000005300000004"], "prognosegrundlage": "ZA6", "konzessionsabgaben": [{"satz": "TA", "obisKennzahl": "7-0:33.86.0"}], "vorjahresverbrauch": "17500", "messlokationsadresse": {"ort": "Musterstadt", "land": "DE", "strasse": "Gasweg", "hausnummer": "4", "postleitzahl": "53000"}, "jahresverbrauchsprognose": "18000", "marktlokationszaehlwerke": [{"obisKennzahl": "7-0:33.86.0", "wertegranularitaet": "ZD9"}], "netznutzungsabrechnungstermin": "1231", "netznutzungsabrechnungsvariante": "Z14", "netznutzungsabrechnungsintervall": "12"}');
INSERT INTO public.location_data VALUES ('9800000000047', 'DE0001231234500000000005300000005', '(,)', '{"zaehler": [{"zaehlertyp": "BGZ", "geraetenummer": "7BSP5300000005", "zaehlergroesse": "G4", "befestigungsart": "Z31", "messlokationsId": "DE0001231234500000000005300000005", "messwerterfassung": "MMR"}], "zaehlwerke": [{"geraeteart": "MG", "obisKennzahl": "7-0:3.0.0", "geraetenummer": "7BSP5300000005", "messlokationsId": "DE0001231234500000000005300000005", "vorkommastellen": "5", "nachkommastellen": "3", "wertegranularitaet": "ZD9"}], "messprodukte": ["9991000000383"], "ablesetermine": [{"turnusablesung": "1215", "messlokationsId": "DE0001231234500000000005300000005"}], "messlokationen": [{"gasqualitaet": "Y04", "messlokationsId": "DE0001231234500000000005300000005", "messstellenbetreiber": "9800000000047", "messstellenbetriebGrundlage": "Z19", "grundzustaendigerMessstellenbetreiber": "9800000000047"}], "messlokationsadresse": {"ort": "Musterstadt", "land": "DE", "strasse": "Gasweg", "hausnummer": "5", "postleitzahl": "53000"}}');
INSERT INTO public.location_data VALUES ('9800000000021', '53000000059', '(,)', '{"zaehler": [{"zaehlertyp": "BGZ", "geraetenummer": "7BSP5300000005", "zaehlergroesse": "G4", "befestigungsart": "Z31", "messlokationsId": "DE0001231234500000000005300000005", "messwerterfassung": "MMR"}], "druckebene": "Y03", "lastprofil": {"verfahren": "E01", "bezeichnung": "D14", "herausgeber": "89", "tagesparameter": {"id": "10400", "art": "Z99", "herausgeber": "89"}}, "zaehlwerke": [{"geraeteart": "MG", "obisKennzahl": "7-0:3.0.0", "geraetenummer": "7BSP5300000005", "messlokationsId": "DE0001231234500000000005300000005", "vorkommastellen": "5", "nachkommastellen": "3", "wertegranularitaet": "ZD9"}], "marktgebiete": ["37Z005053MH0000R"], "messprodukte": ["9991000000383"], "ablesetermine": [{"turnusablesung": "1215", "messlokationsId": "DE0001231234500000000005300000005"}], "gemeinderabatt": "0", "messlokationen": [{"gasqualitaet": "Y04", "messlokationsId": "DE0001231234500000000005300000005", "messstellenbetreiber": "9800000000047", "messstellenbetriebGrundlage": "Z19", "grundzustaendigerMessstellenbetreiber": "9800000000047"}], "lokationsadresse": {"ort": "Musterstadt", "land": "DE", "strasse": "Gasweg", "hausnummer": "5", "postleitzahl": "53000"}, "messlokationsIds": ["DE0001231234500000000005300000005"], "prognosegrundlage": "ZA6", "konzessionsabgaben": [{"satz": "TA", "obisKennzahl": "7-0:33.86.0"}], "vorjahresverbrauch": "17500", "messlokationsadresse": {"ort": "Musterstadt", "land": "DE", "strasse": "Gasweg", "hausnummer": "5", "postleitzahl": "53000"}, "jahresverbrauchsprognose": "18000", "marktlokationszaehlwerke": [{"obisKennzahl": "7-0:33.86.0", "wertegranularitaet": "ZD9"}], "netznutzungsabrechnungstermin": "1231", "netznutzungsabrechnungsvariante": "Z14", "netznutzungsabrechnungsintervall": "12"}');
INSERT INTO public.location_data VALUES ('9800000000013', '53000000059', '(,)', '{"zaehler": [{"zaehlertyp": "BGZ", "geraetenummer": "7BSP5300000005", "zaehlergroesse": "G4", "befestigungsart": "Z31", "messlokationsId": "DE0001231234500000000005300000005", "messwerterfassung": "MMR"}], "druckebene": "Y03", "lastprofil": {"verfahren": "E01", "bezeichnung": "D14", "herausgeber": "89", "tagesparameter": {"id": "10400", "art": "Z99", "herausgeber": "89"}}, "zaehlwerke": [{"geraeteart": "MG", "obisKennzahl": "7-0:3.0.0", "geraetenummer": "7BSP5300000005", "messlokationsId": "DE0001231234500000000005300000005", "vorkommastellen": "5", "nachkommastellen": "3", "wertegranularitaet": "ZD9"}], "marktgebiete": ["37Z005053MH0000R"], "messprodukte": ["9991000000383"], "ablesetermine": [{"turnusablesung": "1215", "messlokationsId": "DE0001231234500000000005300000005"}], "gemeinderabatt": "0", "messlokationen": [{"gasqualitaet": "Y04", "messlokationsId": "DE0001231234500000000005300000005", "messstellenbetreiber": "9800000000047", "messstellenbetriebGrundlage": "Z19", "grundzustaendigerMessstellenbetreiber": "9800000000047"}], "lokationsadresse": {"ort": "Musterstadt", "land": "DE", "strasse": "Gasweg", "hausnummer": "5", "postleitzahl": "53000"}, "messlokationsIds": ["DE0001231234500000000005300000005"], "prognosegrundlage": "ZA6", "konzessionsabgaben": [{"satz": "TA", "obisKennzahl": "7-0:33.86.0"}], "vorjahresverbrauch": "17500", "messlokationsadresse": {"ort": "Musterstadt", "land": "DE", "strasse": "Gasweg", "hausnummer": "5", "postleitzahl": "53000"}, "jahresverbrauchsprognose": "18000", "marktlokationszaehlwerke": [{"obisKennzahl": "7-0:33.86.0", "wertegranularitaet": "ZD9"}], "netznutzungsabrechnungstermin": "1231", "netznutzungsabrechnungsvariante": "Z14", "netznutzungsabrechnungsintervall": "12"}');
INSERT INTO public.location_data VALUES ('9800000000021', '41373559241', '(,)', '{"zaehler": [{"zaehlertyp": "BGZ", "geraetenummer": "7BSP0000000001", "zaehlergroesse": "G4", "befestigungsart": "Z31", "messlokationsId": "DE0001231234500000000000000000001", "messwerterfassung": "MMR"}], "druckebene": "Y03", "lastprofil": {"verfahren": "E01", "bezeichnung": "D14", "herausgeber": "89", "tagesparameter": {"id": "10400", "art": "Z99", "herausgeber": "89"}}, "zaehlwerke": [{"geraeteart": "MG", "obisKennzahl": "7-0:3.0.0", "geraetenummer": "7BSP0000000001", "messlokationsId": "DE0001231234500000000000000000001", "vorkommastellen": "5", "nachkommastellen": "3", "wertegranularitaet": "ZD9"}], "marktgebiete": ["37Z005053MH0000R"], "messprodukte": ["9991000000383"], "ablesetermine": [{"turnusablesung": "1215", "messlokationsId": "DE0001231234500000000000000000001"}], "gemeinderabatt": "0", "messlokationen": [{"gasqualitaet": "Y04", "messlokationsId": "DE0001231234500000000000000000001", "messstellenbetreiber": "9800000000047", "messstellenbetriebGrundlage": "Z19", "grundzustaendigerMessstellenbetreiber": "9800000000047"}], "lokationsadresse": {"ort": "Musterstadt", "land": "DE", "strasse": "Beispielstraße", "hausnummer": "7", "postleitzahl": "12345"}, "messlokationsIds": ["DE0001231234500000000000000000001"], "prognosegrundlage": "ZA6", "konzessionsabgaben": [{"satz": "TA", "obisKennzahl": "7-0:33.86.0"}], "vorjahresverbrauch": "17500", "jahresverbrauchsprognose": "18000", "marktlokationszaehlwerke": [{"obisKennzahl": "7-0:33.86.0", "wertegranularitaet": "ZD9"}], "netznutzungsabrechnungstermin": "1231", "netznutzungsabrechnungsvariante": "Z14", "netznutzungsabrechnungsintervall": "12"}');
INSERT INTO public.location_data VALUES ('9800000000013', '41373559241', '["2027-04-01 04:00:00+00",)', '{"zaehler": [{"zaehlertyp": "BGZ", "geraetenummer": "7BSP0000000001", "zaehlergroesse": "G4", "messlokationsId": "DE0001231234500000000000000000001", "messwerterfassung": "MMR"}], "druckebene": "Y03", "lastprofil": {"verfahren": "E01", "bezeichnung": "D14", "herausgeber": "89", "tagesparameter": {"id": "10400", "art": "Z99", "herausgeber": "89"}}, "zaehlwerke": [{"geraeteart": "MG", "obisKennzahl": "7-0:3.0.0", "geraetenummer": "7BSP0000000001", "messlokationsId": "DE0001231234500000000000000000001", "vorkommastellen": "5", "nachkommastellen": "3", "wertegranularitaet": "ZD9"}], "marktgebiete": ["37Z005053MH0000R"], "gemeinderabatt": "0", "messlokationen": [{"gasqualitaet": "Y04", "messlokationsId": "DE0001231234500000000000000000001", "messstellenbetreiber": "9800000000047", "messstellenbetriebGrundlage": "Z19", "grundzustaendigerMessstellenbetreiber": "9800000000047"}], "lokationsadresse": {"ort": "Musterstadt", "land": "DE", "strasse": "Beispielstraße", "hausnummer": "7", "postleitzahl": "12345"}, "messlokationsIds": ["DE0001231234500000000000000000001"], "prognosegrundlage": "ZA6", "konzessionsabgaben": [{"satz": "TA", "obisKennzahl": "7-0:33.86.0"}], "jahresverbrauchsprognose": "18000", "marktlokationszaehlwerke": [{"obisKennzahl": "7-0:33.86.0", "wertegranularitaet": "ZD9"}], "netznutzungsabrechnungstermin": "1231", "naechsteNetznutzungsabrechnung": "2027", "netznutzungsabrechnungsvariante": "Z14", "netznutzungsabrechnungsintervall": "12"}');
INSERT INTO public.locations VALUES ('9800000000021', '41373559241');
INSERT INTO public.locations VALUES ('9800000000021', '51238696781');
INSERT INTO public.locations VALUES ('9800000000039', '51238696781');
INSERT INTO public.locations VALUES ('9800000000021', '50000000021');
INSERT INTO public.locations VALUES ('9800000000021', '51000000011');
INSERT INTO public.locations VALUES ('9800000000039', '51000000011');
INSERT INTO public.locations VALUES ('9800000000021', '51000000037');
INSERT INTO public.locations VALUES ('9800000000039', '51000000037');
INSERT INTO public.locations VALUES ('9800000000021', '51000000045');
INSERT INTO public.locations VALUES ('9800000000013', '51000000045');
INSERT INTO public.locations VALUES ('9800000000021', '51000000061');
INSERT INTO public.locations VALUES ('9800000000013', '51000000061');
INSERT INTO public.locations VALUES ('9800000000021', '51000000029');
INSERT INTO public.locations VALUES ('9800000000039', '51000000029');
INSERT INTO public.locations VALUES ('9800000000021', '51000000053');
INSERT INTO public.locations VALUES ('9800000000013', '51000000053');
INSERT INTO public.locations VALUES ('9800000000021', '51000000079');
INSERT INTO public.locations VALUES ('9800000000021', '51000000087');
INSERT INTO public.locations VALUES ('9800000000518', '51000000087');
INSERT INTO public.locations VALUES ('9800000000021', '51000000095');
INSERT INTO public.locations VALUES ('9800000000518', '51000000095');
INSERT INTO public.locations VALUES ('9900000000110', '54000001013');
INSERT INTO public.locations VALUES ('9900000000136', '54000001013');
INSERT INTO public.locations VALUES ('9900000000110', '54000001021');
INSERT INTO public.locations VALUES ('9900000000136', '54000001021');
INSERT INTO public.locations VALUES ('9900000000110', '54000001039');
INSERT INTO public.locations VALUES ('9900000000136', '54000001039');
INSERT INTO public.locations VALUES ('9800000000021', '54000000015');
INSERT INTO public.locations VALUES ('9800000000039', '54000000015');
INSERT INTO public.locations VALUES ('9800000000021', '52000000019');
INSERT INTO public.locations VALUES ('9800000000013', '52000000019');
INSERT INTO public.locations VALUES ('9800000000047', 'DE0001231234500000000005200000001');
INSERT INTO public.locations VALUES ('9800000000021', '52000000027');
INSERT INTO public.locations VALUES ('9800000000039', '52000000027');
INSERT INTO public.locations VALUES ('9800000000013', '52000000027');
INSERT INTO public.locations VALUES ('9800000000047', 'DE0001231234500000000005200000002');
INSERT INTO public.locations VALUES ('9800000000021', '52000000118');
INSERT INTO public.locations VALUES ('9800000000013', '52000000118');
INSERT INTO public.locations VALUES ('9800000000047', 'DE0001231234500000000005200000011');
INSERT INTO public.locations VALUES ('9800000000021', '52000000126');
INSERT INTO public.locations VALUES ('9800000000039', '52000000126');
INSERT INTO public.locations VALUES ('9800000000047', 'DE0001231234500000000005200000012');
INSERT INTO public.locations VALUES ('9800000000021', '52000000134');
INSERT INTO public.locations VALUES ('9800000000013', '52000000134');
INSERT INTO public.locations VALUES ('9800000000047', 'DE0001231234500000000005200000013');
INSERT INTO public.locations VALUES ('9800000000021', '52000000217');
INSERT INTO public.locations VALUES ('9800000000013', '52000000217');
INSERT INTO public.locations VALUES ('9800000000047', 'DE0001231234500000000005200000021');
INSERT INTO public.locations VALUES ('9800000000047', 'DE0001231234500000000000000000001');
INSERT INTO public.locations VALUES ('9800000000047', 'DE0001231234500000000000000000002');
INSERT INTO public.locations VALUES ('9800000000021', '56000000011');
INSERT INTO public.locations VALUES ('9800000000013', '56000000011');
INSERT INTO public.locations VALUES ('9900000000110', '56000000029');
INSERT INTO public.locations VALUES ('9900000000136', '56000000029');
INSERT INTO public.locations VALUES ('9900000000178', '56000000029');
INSERT INTO public.locations VALUES ('9800000000047', 'DE0001231234500000000005600000001');
INSERT INTO public.locations VALUES ('9800000000047', 'DE0001231234500000000005300000001');
INSERT INTO public.locations VALUES ('9800000000021', '53000000017');
INSERT INTO public.locations VALUES ('9800000000013', '53000000017');
INSERT INTO public.locations VALUES ('9800000000047', 'DE0001231234500000000005300000002');
INSERT INTO public.locations VALUES ('9800000000021', '53000000025');
INSERT INTO public.locations VALUES ('9800000000013', '53000000025');
INSERT INTO public.locations VALUES ('9800000000534', 'DE0001231234500000000005300000003');
INSERT INTO public.locations VALUES ('9800000000021', '53000000033');
INSERT INTO public.locations VALUES ('9800000000013', '53000000033');
INSERT INTO public.locations VALUES ('9800000000047', 'DE0001231234500000000005300000004');
INSERT INTO public.locations VALUES ('9800000000021', '53000000041');
INSERT INTO public.locations VALUES ('9800000000013', '53000000041');
INSERT INTO public.locations VALUES ('9800000000047', 'DE0001231234500000000005300000005');
INSERT INTO public.locations VALUES ('9800000000021', '53000000059');
INSERT INTO public.locations VALUES ('9800000000013', '53000000059');
INSERT INTO public.locations VALUES ('9800000000013', '41373559241');
INSERT INTO public.mabis_areas VALUES ('9900000000110', '{"regelzonen": [{"id": "10YDE-EON------1", "biko": "9900000000152", "uenb": "9900000000160"}], "bilanzkreise": [{"id": "11XBEISPIEL-BK-Q", "bkv": "9900000000144"}], "bilanzierungsgebiete": [{"id": "11YBEISPIEL-BG-O", "regelzone": "10YDE-EON------1", "netzbetreiber": "9900000000110"}, {"id": "11YNACHBAR--BG-R", "regelzone": "10YDE-EON------1", "netzbetreiber": "9900000000128"}]}');
INSERT INTO public.mabis_areas VALUES ('9900000000128', '{"regelzonen": [{"id": "10YDE-EON------1", "biko": "9900000000152", "uenb": "9900000000160"}], "bilanzkreise": [{"id": "11XBEISPIEL-BK-Q", "bkv": "9900000000144"}], "bilanzierungsgebiete": [{"id": "11YBEISPIEL-BG-O", "regelzone": "10YDE-EON------1", "netzbetreiber": "9900000000110"}, {"id": "11YNACHBAR--BG-R", "regelzone": "10YDE-EON------1", "netzbetreiber": "9900000000128"}]}');
INSERT INTO public.mabis_areas VALUES ('9900000000136', '{"regelzonen": [{"id": "10YDE-EON------1", "biko": "9900000000152", "uenb": "9900000000160"}], "bilanzkreise": [{"id": "11XBEISPIEL-BK-Q", "bkv": "9900000000144"}], "bilanzierungsgebiete": [{"id": "11YBEISPIEL-BG-O", "regelzone": "10YDE-EON------1", "netzbetreiber": "9900000000110"}, {"id": "11YNACHBAR--BG-R", "regelzone": "10YDE-EON------1", "netzbetreiber": "9900000000128"}]}');
INSERT INTO public.mabis_areas VALUES ('9900000000144', '{"regelzonen": [{"id": "10YDE-EON------1", "biko": "9900000000152", "uenb": "9900000000160"}], "bilanzkreise": [{"id": "11XBEISPIEL-BK-Q", "bkv": "9900000000144"}], "bilanzierungsgebiete": [{"id": "11YBEISPIEL-BG-O", "regelzone": "10YDE-EON------1", "netzbetreiber": "9900000000110"}, {"id": "11YNACHBAR--BG-R", "regelzone": "10YDE-EON------1", "netzbetreiber": "9900000000128"}]}');
INSERT INTO public.mabis_areas VALUES ('9900000000152', '{"regelzonen": [{"id": "10YDE-EON------1", "biko": "9900000000152", "uenb": "9900000000160"}], "bilanzkreise": [{"id": "11XBEISPIEL-BK-Q", "bkv": "9900000000144"}], "bilanzierungsgebiete": [{"id": "11YBEISPIEL-BG-O", "regelzone": "10YDE-EON------1", "netzbetreiber": "9900000000110"}, {"id": "11YNACHBAR--BG-R", "regelzone": "10YDE-EON------1", "netzbetreiber": "9900000000128"}]}');
INSERT INTO public.mabis_areas VALUES ('9900000000160', '{"regelzonen": [{"id": "10YDE-EON------1", "biko": "9900000000152", "uenb": "9900000000160"}], "bilanzkreise": [{"id": "11XBEISPIEL-BK-Q", "bkv": "9900000000144"}], "bilanzierungsgebiete": [{"id": "11YBEISPIEL-BG-O", "regelzone": "10YDE-EON------1", "netzbetreiber": "9900000000110"}, {"id": "11YNACHBAR--BG-R", "regelzone": "10YDE-EON------1", "netzbetreiber": "9900000000128"}]}');
INSERT INTO public.mabis_switches OVERRIDING SYSTEM VALUE VALUES (1, '9900000000110', 'DE0001234567890000000000000090001', 'DE0001234567890000000000000090001', '9900000000152', 'outgoing', true, '2023-12-31 23:00:00+00', '2023-12-31 23:00:00+00', '{"art": "Z97", "regelzone": "10YDE-EON------1", "bilanzkreis": "11XBEISPIEL-BK-Q", "zeitreihentyp": "SLS", "obisKennzahlen": ["1-1:1.29.0"], "bilanzierungsgebiete": ["11YBEISPIEL-BG-O"]}', 'Z97|SLS|10YDE-EON------1|11YBEISPIEL-BG-O|11XBEISPIEL-BK-Q|||', 'bilanzierungsmonat.bk-szr', NULL);
INSERT INTO public.mabis_switches OVERRIDING SYSTEM VALUE VALUES (2, '9900000000110', 'DE0001234567890000000000000090002', 'DE0001234567890000000000000090002', '9900000000136', 'outgoing', true, '2023-12-31 23:00:00+00', '2023-12-31 23:00:00+00', '{"art": "ZA1", "regelzone": "10YDE-EON------1", "bilanzkreis": "11XBEISPIEL-BK-Q", "zeitreihentyp": "SLS", "obisKennzahlen": ["1-1:1.29.0"], "bilanzierungsgebiete": ["11YBEISPIEL-BG-O"]}', 'ZA1|SLS|10YDE-EON------1|11YBEISPIEL-BG-O|11XBEISPIEL-BK-Q|||', 'bilanzierungsmonat.lf-szr', NULL);
INSERT INTO public.mabis_switches OVERRIDING SYSTEM VALUE VALUES (3, '9900000000110', 'DE0001234567890000000000000090003', 'DE0001234567890000000000000090003', '9900000000128', 'outgoing', true, '2023-12-31 23:00:00+00', '2023-12-31 23:00:00+00', '{"art": "ZA5", "regelzone": "10YDE-EON------1", "zeitreihentyp": "NZR", "obisKennzahlen": ["1-1:1.29.0", "1-1:2.29.0"], "bilanzierungsgebiete": ["11YBEISPIEL-BG-O", "11YNACHBAR--BG-R"]}', 'ZA5|NZR|10YDE-EON------1|11YBEISPIEL-BG-O,11YNACHBAR--BG-R||||', 'bilanzierungsmonat.nzr-nachbar', NULL);
INSERT INTO public.mabis_switches OVERRIDING SYSTEM VALUE VALUES (4, '9900000000110', 'DE0001234567890000000000000090003', 'DE0001234567890000000000000090003', '9900000000152', 'outgoing', true, '2023-12-31 23:00:00+00', '2023-12-31 23:00:00+00', '{"art": "ZA5", "regelzone": "10YDE-EON------1", "zeitreihentyp": "NZR", "obisKennzahlen": ["1-1:1.29.0", "1-1:2.29.0"], "bilanzierungsgebiete": ["11YBEISPIEL-BG-O", "11YNACHBAR--BG-R"]}', 'ZA5|NZR|10YDE-EON------1|11YBEISPIEL-BG-O,11YNACHBAR--BG-R||||', 'bilanzierungsmonat.nzr-biko', NULL);
INSERT INTO public.mabis_switches OVERRIDING SYSTEM VALUE VALUES (5, '9900000000128', 'DE0001234567890000000000000090003', 'DE0001234567890000000000000090003', '9900000000110', 'incoming', true, '2023-12-31 23:00:00+00', '2023-12-31 23:00:00+00', '{"art": "ZA5", "regelzone": "10YDE-EON------1", "zeitreihentyp": "NZR", "obisKennzahlen": ["1-1:1.29.0", "1-1:2.29.0"], "bilanzierungsgebiete": ["11YBEISPIEL-BG-O", "11YNACHBAR--BG-R"]}', 'ZA5|NZR|10YDE-EON------1|11YBEISPIEL-BG-O,11YNACHBAR--BG-R||||', 'bilanzierungsmonat.nzr-nachbar', NULL);
INSERT INTO public.mabis_switches OVERRIDING SYSTEM VALUE VALUES (6, '9900000000136', 'DE0001234567890000000000000090002', 'DE0001234567890000000000000090002', '9900000000110', 'incoming', true, '2023-12-31 23:00:00+00', '2023-12-31 23:00:00+00', '{"art": "ZA1", "regelzone": "10YDE-EON------1", "bilanzkreis": "11XBEISPIEL-BK-Q", "zeitreihentyp": "SLS", "obisKennzahlen": ["1-1:1.29.0"], "bilanzierungsgebiete": ["11YBEISPIEL-BG-O"]}', 'ZA1|SLS|10YDE-EON------1|11YBEISPIEL-BG-O|11XBEISPIEL-BK-Q|||', 'bilanzierungsmonat.lf-szr', NULL);
INSERT INTO public.mabis_switches OVERRIDING SYSTEM VALUE VALUES (7, '9900000000144', 'DE0001234567890000000000000090001', 'DE0001234567890000000000000090001', '9900000000152', 'incoming', true, '2023-12-31 23:00:00+00', '2023-12-31 23:00:00+00', '{"art": "Z97", "regelzone": "10YDE-EON------1", "bilanzkreis": "11XBEISPIEL-BK-Q", "zeitreihentyp": "SLS", "obisKennzahlen": ["1-1:1.29.0"], "bilanzierungsgebiete": ["11YBEISPIEL-BG-O"]}', 'Z97|SLS|10YDE-EON------1|11YBEISPIEL-BG-O|11XBEISPIEL-BK-Q|||', 'bilanzierungsmonat.bk-szr', NULL);
INSERT INTO public.mabis_switches OVERRIDING SYSTEM VALUE VALUES (8, '9900000000152', 'DE0001234567890000000000000090001', 'DE0001234567890000000000000090001', '9900000000110', 'incoming', true, '2023-12-31 23:00:00+00', '2023-12-31 23:00:00+00', '{"art": "Z97", "regelzone": "10YDE-EON------1", "bilanzkreis": "11XBEISPIEL-BK-Q", "zeitreihentyp": "SLS", "obisKennzahlen": ["1-1:1.29.0"], "bilanzierungsgebiete": ["11YBEISPIEL-BG-O"]}', 'Z97|SLS|10YDE-EON------1|11YBEISPIEL-BG-O|11XBEISPIEL-BK-Q|||', 'bilanzierungsmonat.bk-szr', NULL);
INSERT INTO public.mabis_switches OVERRIDING SYSTEM VALUE VALUES (9, '9900000000152', 'DE0001234567890000000000000090001', 'DE0001234567890000000000000090001', '9900000000144', 'outgoing', true, '2023-12-31 23:00:00+00', '2023-12-31 23:00:00+00', '{"art": "Z97", "regelzone": "10YDE-EON------1", "bilanzkreis": "11XBEISPIEL-BK-Q", "zeitreihentyp": "SLS", "obisKennzahlen": ["1-1:1.29.0"], "bilanzierungsgebiete": ["11YBEISPIEL-BG-O"]}', 'Z97|SLS|10YDE-EON------1|11YBEISPIEL-BG-O|11XBEISPIEL-BK-Q|||', 'bilanzierungsmonat.bk-szr', NULL);
INSERT INTO public.mabis_switches OVERRIDING SYSTEM VALUE VALUES (10, '9900000000152', 'DE0001234567890000000000000090003', 'DE0001234567890000000000000090003', '9900000000110', 'incoming', true, '2023-12-31 23:00:00+00', '2023-12-31 23:00:00+00', '{"art": "ZA5", "regelzone": "10YDE-EON------1", "zeitreihentyp": "NZR", "obisKennzahlen": ["1-1:1.29.0", "1-1:2.29.0"], "bilanzierungsgebiete": ["11YBEISPIEL-BG-O", "11YNACHBAR--BG-R"]}', 'ZA5|NZR|10YDE-EON------1|11YBEISPIEL-BG-O,11YNACHBAR--BG-R||||', 'bilanzierungsmonat.nzr-biko', NULL);
INSERT INTO public.mabis_versions OVERRIDING SYSTEM VALUE VALUES (1, '9900000000110', 'DE0001234567890000000000000090001', '2026-11', '2026-12-02 05:00:00+00', '9900000000152', 'outgoing', '2026-12-02 05:00:00+00', NULL, NULL, NULL, 'A02', '0001-01-01 00:00:00+00');
INSERT INTO public.mabis_versions OVERRIDING SYSTEM VALUE VALUES (2, '9900000000110', 'DE0001234567890000000000000090002', '2026-11', '2026-12-02 05:00:00+00', '9900000000136', 'outgoing', '2026-12-02 05:00:00+00', NULL, NULL, NULL, '', '0001-01-01 00:00:00+00');
INSERT INTO public.mabis_versions OVERRIDING SYSTEM VALUE VALUES (3, '9900000000110', 'DE0001234567890000000000000090003', '2026-11', '2026-12-02 05:00:00+00', '9900000000128', 'outgoing', '2026-12-02 05:00:00+00', NULL, NULL, NULL, '', '0001-01-01 00:00:00+00');
INSERT INTO public.mabis_versions OVERRIDING SYSTEM VALUE VALUES (4, '9900000000110', 'DE0001234567890000000000000090003', '2026-11', '2026-12-02 05:00:00+00', '9900000000152', 'outgoing', '2026-12-02 05:00:00+00', NULL, NULL, NULL, '', '0001-01-01 00:00:00+00');
INSERT INTO public.mabis_versions OVERRIDING SYSTEM VALUE VALUES (5, '9900000000128', 'DE0001234567890000000000000090003', '2026-11', '2026-12-02 05:00:00+00', '9900000000110', 'incoming', '2026-12-02 05:00:00+00', NULL, NULL, NULL, '', '0001-01-01 00:00:00+00');
INSERT INTO public.mabis_versions OVERRIDING SYSTEM VALUE VALUES (6, '9900000000136', 'DE0001234567890000000000000090002', '2026-11', '2026-12-02 05:00:00+00', '9900000000110', 'incoming', '2026-12-02 05:00:00+00', NULL, NULL, NULL, '', '0001-01-01 00:00:00+00');
INSERT INTO public.mabis_versions OVERRIDING SYSTEM VALUE VALUES (7, '9900000000144', 'DE0001234567890000000000000090001', '2026-11', '2026-12-02 05:00:00+00', '9900000000152', 'incoming', '2026-12-02 05:00:00+00', NULL, NULL, NULL, 'A02', '0001-01-01 00:00:00+00');
INSERT INTO public.mabis_versions OVERRIDING SYSTEM VALUE VALUES (8, '9900000000152', 'DE0001234567890000000000000090001', '2026-11', '2026-12-02 05:00:00+00', '9900000000110', 'incoming', '2026-12-02 05:00:00+00', NULL, NULL, NULL, 'A02', '0001-01-01 00:00:00+00');
INSERT INTO public.mabis_versions OVERRIDING SYSTEM VALUE VALUES (9, '9900000000152', 'DE0001234567890000000000000090001', '2026-11', '2026-12-02 05:00:00+00', '9900000000144', 'outgoing', '2026-12-02 05:00:00+00', NULL, NULL, NULL, 'A02', '0001-01-01 00:00:00+00');
INSERT INTO public.mabis_versions OVERRIDING SYSTEM VALUE VALUES (10, '9900000000152', 'DE0001234567890000000000000090003', '2026-11', '2026-12-02 05:00:00+00', '9900000000110', 'incoming', '2026-12-02 05:00:00+00', NULL, NULL, NULL, '', '0001-01-01 00:00:00+00');
INSERT INTO public.messages OVERRIDING SYSTEM VALUE VALUES ('01a2d76d-0001-7b9a-a3c6-e0401aef2fff', 1, '01a2d76c-ffb5-7353-9eb0-ec759bac017e/request', '01a2d76c-ffb5-7353-9eb0-ec759bac017e', 'outgoing', '9800000000013', '9800000000021', 'request', 'sealed', 'UTILMD', 'G1.2', '44001', 'Z5TN5SW5XIBCUA', '{"kunde": {"name1": "Müßiggang", "name2": "Erika", "namensformat": "Z01"}, "ablesekarte": [{"ort": "Musterstadt", "land": "DE", "name1": "Müßiggang", "name2": "Erika", "strasse": "Beispielstraße", "hausnummer": "7", "namensformat": "Z01", "postleitzahl": "12345"}], "bilanzkreise": [{"id": "THE0BFH000000013"}], "gemeinderabatt": "0", "haushaltskunde": true, "vertragsbeginn": "2027-04-01T04:00:00Z", "lokationsadresse": {"ort": "Musterstadt", "land": "DE", "strasse": "Beispielstraße", "hausnummer": "7", "postleitzahl": "12345"}, "marktlokationsId": "41373559241", "transaktionsgrund": "E03", "netznutzungszahler": "Z11", "netznutzungsvertrag": "Z09", "abrechnungsintervall": "12", "identifikationslogik": "Z12", "korrespondenzanschrift": {"ort": "Musterstadt", "land": "DE", "name1": "Müßiggang", "name2": "Erika", "strasse": "Beispielstraße", "hausnummer": "7", "namensformat": "Z01", "postleitzahl": "12345"}}', '[]', '01a2d76d-0027-7d71-b28e-14affb051b38', '', 'ZXPPWOGBSWMHRD', '2027-01-02 17:22:54.592327+00', NULL);
INSERT INTO public.messages OVERRIDING SYSTEM VALUE VALUES ('01a2d76d-0059-7578-ac14-81df5fb884c4', 3, '01a2d76d-003f-701f-8ef0-66af311aacf5/0', '01a2d76d-0059-75ac-9e9d-b1c3f46353ca', 'incoming', '9800000000021', '9800000000013', 'request', 'matched', 'UTILMD', 'G1.2', '44001', 'Z5TN5SW5XIBCUA', '{"kunde": {"name1": "Müßiggang", "name2": "Erika", "namensformat": "Z01"}, "kategorie": "E01", "ablesekarte": [{"ort": "Musterstadt", "land": "DE", "name1": "Müßiggang", "name2": "Erika", "strasse": "Beispielstraße", "hausnummer": "7", "namensformat": "Z01", "postleitzahl": "12345"}], "bilanzkreise": [{"id": "THE0BFH000000013"}], "gemeinderabatt": "0", "haushaltskunde": true, "vertragsbeginn": "2027-04-01T04:00:00Z", "lokationsadresse": {"ort": "Musterstadt", "land": "DE", "strasse": "Beispielstraße", "hausnummer": "7", "postleitzahl": "12345"}, "marktlokationsId": "41373559241", "transaktionsgrund": "E03", "netznutzungszahler": "Z11", "netznutzungsvertrag": "Z09", "abrechnungsintervall": "12", "identifikationslogik": "Z12", "korrespondenzanschrift": {"ort": "Musterstadt", "land": "DE", "name1": "Müßiggang", "name2": "Erika", "strasse": "Beispielstraße", "hausnummer": "7", "namensformat": "Z01", "postleitzahl": "12345"}}', '[]', '01a2d76d-003f-701f-8ef0-66af311aacf5', '1', 'ZXPPWOGBSWMHRD', '2027-01-02 17:22:54.655574+00', '2027-01-02 17:22:00+00');
INSERT INTO public.messages OVERRIDING SYSTEM VALUE VALUES ('01a2d76d-0055-7ede-bcf1-c4e0e4a0cd36', 2, '01a2d76d-003f-701f-8ef0-66af311aacf5/contrl/0', NULL, 'outgoing', '9800000000021', '9800000000013', 'contrl', 'sealed', 'CONTRL', '2.0b', 'empfangsbestaetigung', '', '{"dateiAbsender": "9800000000013", "dateiEmpfaenger": "9800000000021", "dateiAbsenderCodeliste": "502", "datenaustauschreferenz": "ZXPPWOGBSWMHRD", "dateiEmpfaengerCodeliste": "502"}', '[]', '01a2d76d-00a1-7001-91de-6b5622147880', '', '', '2027-01-02 17:22:54.676376+00', NULL);
INSERT INTO public.messages OVERRIDING SYSTEM VALUE VALUES ('01a2d76d-00d5-7039-8b3b-bc5b37e26c62', 5, '01a2d76d-00c8-7439-bcc2-e4e4974cb11e/0', '01a2d76c-ffb5-7353-9eb0-ec759bac017e', 'incoming', '9800000000013', '9800000000021', 'contrl', 'matched', 'CONTRL', '2.0b', 'empfangsbestaetigung', '', '{"aktion": "7", "dateiAbsender": "9800000000013", "dateiEmpfaenger": "9800000000021", "dateiAbsenderCodeliste": "502", "datenaustauschreferenz": "ZXPPWOGBSWMHRD", "dateiEmpfaengerCodeliste": "502"}', '[]', '01a2d76d-00c8-7439-bcc2-e4e4974cb11e', '1', '', '2027-01-02 17:22:54.793852+00', NULL);
INSERT INTO public.messages OVERRIDING SYSTEM VALUE VALUES ('01a2d76d-0113-7880-873c-da4fe7a31843', 7, '01a2d76d-010b-7087-a02e-a061bf389717/0', '01a2d76c-ffb5-7353-9eb0-ec759bac017e', 'incoming', '9800000000013', '9800000000021', 'answer', 'matched', 'UTILMD', 'G1.2', '44002', '7BIISPVJIJJFBZ', '{"kunde": {"name1": "Müßiggang", "name2": "Erika", "namensformat": "Z01"}, "zaehler": [{"zaehlertyp": "BGZ", "geraetenummer": "7BSP0000000001", "zaehlergroesse": "G4", "messlokationsId": "DE0001231234500000000000000000001", "messwerterfassung": "MMR"}], "kategorie": "E01", "druckebene": "Y03", "lastprofil": {"verfahren": "E01", "bezeichnung": "D14", "herausgeber": "89", "tagesparameter": {"id": "10400", "art": "Z99", "herausgeber": "89"}}, "zaehlwerke": [{"geraeteart": "MG", "obisKennzahl": "7-0:3.0.0", "geraetenummer": "7BSP0000000001", "messlokationsId": "DE0001231234500000000000000000001", "vorkommastellen": "5", "nachkommastellen": "3", "wertegranularitaet": "ZD9"}], "ablesekarte": [{"ort": "Musterstadt", "land": "DE", "name1": "Müßiggang", "name2": "Erika", "strasse": "Beispielstraße", "hausnummer": "7", "namensformat": "Z01", "postleitzahl": "12345", "messlokationsIds": ["DE0001231234500000000000000000001"]}], "bilanzkreise": [{"id": "THE0BFH000000013"}], "marktgebiete": ["37Z005053MH0000R"], "antwortstatus": [{"code": "E15", "codeliste": "G_0012"}], "gemeinderabatt": "0", "haushaltskunde": true, "messlokationen": [{"gasqualitaet": "Y04", "messlokationsId": "DE0001231234500000000000000000001", "messstellenbetreiber": "9800000000047", "messstellenbetriebGrundlage": "Z19", "grundzustaendigerMessstellenbetreiber": "9800000000047"}], "vertragsbeginn": "2027-04-01T04:00:00Z", "lokationsadresse": {"ort": "Musterstadt", "land": "DE", "strasse": "Beispielstraße", "hausnummer": "7", "postleitzahl": "12345"}, "marktlokationsId": "41373559241", "messlokationsIds": ["DE0001231234500000000000000000001"], "prognosegrundlage": "ZA6", "transaktionsgrund": "E03", "konzessionsabgaben": [{"satz": "TA", "obisKennzahl": "7-0:33.86.0"}], "netznutzungszahler": "Z11", "bilanzierungsbeginn": "2027-04-01T04:00:00Z", "netznutzungsvertrag": "Z09", "abrechnungsintervall": "12", "korrespondenzanschrift": {"ort": "Musterstadt", "land": "DE", "name1": "Müßiggang", "name2": "Erika", "strasse": "Beispielstraße", "hausnummer": "7", "namensformat": "Z01", "postleitzahl": "12345"}, "referenzVorgangsnummer": "Z5TN5SW5XIBCUA", "terminMarktlokationsId": "41373559241", "jahresverbrauchsprognose": "18000", "marktlokationszaehlwerke": [{"obisKennzahl": "7-0:33.86.0", "wertegranularitaet": "ZD9"}], "netznutzungsabrechnungstermin": "1231", "naechsteNetznutzungsabrechnung": "2027", "netznutzungsabrechnungsvariante": "Z14", "netznutzungsabrechnungsintervall": "12"}', '[]', '01a2d76d-010b-7087-a02e-a061bf389717', '1', 'DKJSIRZ4UHLVBS', '2027-01-02 17:22:54.859537+00', '2027-01-02 17:22:00+00');
INSERT INTO public.messages OVERRIDING SYSTEM VALUE VALUES ('01a2d76d-0112-7b96-861a-f1ca8a6dad8a', 6, '01a2d76d-010b-7087-a02e-a061bf389717/contrl/0', NULL, 'outgoing', '9800000000013', '9800000000021', 'contrl', 'sealed', 'CONTRL', '2.0b', 'empfangsbestaetigung', '', '{"dateiAbsender": "9800000000021", "dateiEmpfaenger": "9800000000013", "dateiAbsenderCodeliste": "502", "datenaustauschreferenz": "DKJSIRZ4UHLVBS", "dateiEmpfaengerCodeliste": "502"}', '[]', '01a2d76d-0138-7654-b577-041a642024f9', '', '', '2027-01-02 17:22:54.86614+00', NULL);
INSERT INTO public.messages OVERRIDING SYSTEM VALUE VALUES ('01a2d76d-009c-7613-a7a3-1a807d5ab4bd', 4, '01a2d76d-0059-75ac-9e9d-b1c3f46353ca/answer', '01a2d76d-0059-75ac-9e9d-b1c3f46353ca', 'outgoing', '9800000000021', '9800000000013', 'answer', 'sealed', 'UTILMD', 'G1.2', '44002', '7BIISPVJIJJFBZ', '{"kunde": {"name1": "Müßiggang", "name2": "Erika", "namensformat": "Z01"}, "zaehler": [{"zaehlertyp": "BGZ", "geraetenummer": "7BSP0000000001", "zaehlergroesse": "G4", "messlokationsId": "DE0001231234500000000000000000001", "messwerterfassung": "MMR"}], "kategorie": "E01", "druckebene": "Y03", "lastprofil": {"verfahren": "E01", "bezeichnung": "D14", "herausgeber": "89", "tagesparameter": {"id": "10400", "art": "Z99", "herausgeber": "89"}}, "zaehlwerke": [{"geraeteart": "MG", "obisKennzahl": "7-0:3.0.0", "geraetenummer": "7BSP0000000001", "messlokationsId": "DE0001231234500000000000000000001", "vorkommastellen": "5", "nachkommastellen": "3", "wertegranularitaet": "ZD9"}], "ablesekarte": [{"ort": "Musterstadt", "land": "DE", "name1": "Müßiggang", "name2": "Erika", "strasse": "Beispielstraße", "hausnummer": "7", "namensformat": "Z01", "postleitzahl": "12345", "messlokationsIds": ["DE0001231234500000000000000000001"]}], "bilanzkreise": [{"id": "THE0BFH000000013"}], "marktgebiete": ["37Z005053MH0000R"], "antwortstatus": [{"code": "E15", "codeliste": "G_0012"}], "gemeinderabatt": "0", "haushaltskunde": true, "messlokationen": [{"gasqualitaet": "Y04", "messlokationsId": "DE0001231234500000000000000000001", "messstellenbetreiber": "9800000000047", "messstellenbetriebGrundlage": "Z19", "grundzustaendigerMessstellenbetreiber": "9800000000047"}], "vertragsbeginn": "2027-04-01T04:00:00Z", "lokationsadresse": {"ort": "Musterstadt", "land": "DE", "strasse": "Beispielstraße", "hausnummer": "7", "postleitzahl": "12345"}, "marktlokationsId": "41373559241", "messlokationsIds": ["DE0001231234500000000000000000001"], "prognosegrundlage": "ZA6", "transaktionsgrund": "E03", "konzessionsabgaben": [{"satz": "TA", "obisKennzahl": "7-0:33.86.0"}], "netznutzungszahler": "Z11", "bilanzierungsbeginn": "2027-04-01T04:00:00Z", "netznutzungsvertrag": "Z09", "abrechnungsintervall": "12", "korrespondenzanschrift": {"ort": "Musterstadt", "land": "DE", "name1": "Müßiggang", "name2": "Erika", "strasse": "Beispielstraße", "hausnummer": "7", "namensformat": "Z01", "postleitzahl": "12345"}, "referenzVorgangsnummer": "Z5TN5SW5XIBCUA", "terminMarktlokationsId": "41373559241", "jahresverbrauchsprognose": "18000", "marktlokationszaehlwerke": [{"obisKennzahl": "7-0:33.86.0", "wertegranularitaet": "ZD9"}], "netznutzungsabrechnungstermin": "1231", "naechsteNetznutzungsabrechnung": "2027", "netznutzungsabrechnungsvariante": "Z14", "netznutzungsabrechnungsintervall": "12"}', '[]', '01a2d76d-00ec-7df8-99f0-0e8ff72274d0', '', 'DKJSIRZ4UHLVBS', '2027-01-02 17:22:54.730876+00', NULL);
INSERT INTO public.messages OVERRIDING SYSTEM VALUE VALUES ('01a2d76d-0170-7360-a4f2-227c6dfe7cbb', 9, '01a2d76d-0166-7bc9-bbb3-25097c958b77/0', '01a2d76d-0059-75ac-9e9d-b1c3f46353ca', 'incoming', '9800000000021', '9800000000013', 'contrl', 'matched', 'CONTRL', '2.0b', 'empfangsbestaetigung', '', '{"aktion": "7", "dateiAbsender": "9800000000021", "dateiEmpfaenger": "9800000000013", "dateiAbsenderCodeliste": "502", "datenaustauschreferenz": "DKJSIRZ4UHLVBS", "dateiEmpfaengerCodeliste": "502"}', '[]', '01a2d76d-0166-7bc9-bbb3-25097c958b77', '1', '', '2027-01-02 17:22:54.950992+00', NULL);
INSERT INTO public.messages OVERRIDING SYSTEM VALUE VALUES ('01a2d76d-0153-7f3e-aa48-2de29694cfcd', 8, '01a2d76d-0135-7eb8-b7c5-2ba88f5defa8/request', '01a2d76d-0135-7eb8-b7c5-2ba88f5defa8', 'outgoing', '9800000000013', '9800000000097', 'request', 'sealed', 'UTILMD', 'G1.2', '44001', 'SB3LMMAAR7HJXO', '{"kunde": {"name1": "Müßiggang", "name2": "Erika", "namensformat": "Z01"}, "ablesekarte": [{"ort": "Musterstadt", "land": "DE", "name1": "Müßiggang", "name2": "Erika", "strasse": "Beispielstraße", "hausnummer": "7", "namensformat": "Z01", "postleitzahl": "12345"}], "bilanzkreise": [{"id": "THE0BFH000000013"}], "gemeinderabatt": "0", "haushaltskunde": true, "vertragsbeginn": "2027-04-01T04:00:00Z", "lokationsadresse": {"ort": "Musterstadt", "land": "DE", "strasse": "Beispielstraße", "hausnummer": "7", "postleitzahl": "12345"}, "marktlokationsId": "50000000013", "transaktionsgrund": "E03", "netznutzungszahler": "Z11", "netznutzungsvertrag": "Z09", "abrechnungsintervall": "12", "identifikationslogik": "Z12", "korrespondenzanschrift": {"ort": "Musterstadt", "land": "DE", "name1": "Müßiggang", "name2": "Erika", "strasse": "Beispielstraße", "hausnummer": "7", "namensformat": "Z01", "postleitzahl": "12345"}}', '[]', '01a2d76d-0183-7e8b-b9ec-e42d6ea77334', '', 'HPP2K53W6HNC3P', '2027-01-02 17:22:54.929431+00', NULL);
INSERT INTO public.outbox OVERRIDING SYSTEM VALUE VALUES (16, 'Anmeldung', 'anmeldung-01a2d76d-01cb-78e8-9016-f773ed299dce', '{"id": "01a2d76d-01cb-78e8-9016-f773ed299dce", "labels": {"party": "9800000000013", "status": "pending", "partner": "9800000000097", "process": "anmeldung", "vorgangsnummer": "7KQ6QLLBSA6LLA"}}', false, '2027-01-02 17:22:55.056577+00', NULL, true, '', NULL, false);
INSERT INTO public.supplier_bilanzkreise VALUES ('9800000000021', '9800000000013', '[{"id": "THE0BFH000000013"}]');
INSERT INTO public.supplier_bilanzkreise VALUES ('9800000000021', '9800000000039', '[{"id": "THE0BFH000000039"}]');
INSERT INTO public.supplier_bilanzkreise VALUES ('9800000000021', '9800000000518', '[{"id": "THE0BFH000000518"}]');
INSERT INTO public.value_feed_end VALUES (0);
INSERT INTO public.vorgaenge OVERRIDING SYSTEM VALUE VALUES ('01a2d76d-0059-75ac-9e9d-b1c3f46353ca', 2, 'anmeldung', 'incoming', '9800000000021', '9800000000013', '', 'Z5TN5SW5XIBCUA', '41373559241', '44001', 'G1.2', 'confirmed', false, '', NULL, '{"kunde": {"name1": "Müßiggang", "name2": "Erika", "namensformat": "Z01"}, "kategorie": "E01", "ablesekarte": [{"ort": "Musterstadt", "land": "DE", "name1": "Müßiggang", "name2": "Erika", "strasse": "Beispielstraße", "hausnummer": "7", "namensformat": "Z01", "postleitzahl": "12345"}], "bilanzkreise": [{"id": "THE0BFH000000013"}], "gemeinderabatt": "0", "haushaltskunde": true, "vertragsbeginn": "2027-04-01T04:00:00Z", "lokationsadresse": {"ort": "Musterstadt", "land": "DE", "strasse": "Beispielstraße", "hausnummer": "7", "postleitzahl": "12345"}, "marktlokationsId": "41373559241", "transaktionsgrund": "E03", "netznutzungszahler": "Z11", "netznutzungsvertrag": "Z09", "abrechnungsintervall": "12", "identifikationslogik": "Z12", "korrespondenzanschrift": {"ort": "Musterstadt", "land": "DE", "name1": "Müßiggang", "name2": "Erika", "strasse": "Beispielstraße", "hausnummer": "7", "namensformat": "Z01", "postleitzahl": "12345"}}', '{"pid": "44002", "data": {"kunde": {"name1": "Müßiggang", "name2": "Erika", "namensformat": "Z01"}, "zaehler": [{"zaehlertyp": "BGZ", "geraetenummer": "7BSP0000000001", "zaehlergroesse": "G4", "messlokationsId": "DE0001231234500000000000000000001", "messwerterfassung": "MMR"}], "kategorie": "E01", "druckebene": "Y03", "lastprofil": {"verfahren": "E01", "bezeichnung": "D14", "herausgeber": "89", "tagesparameter": {"id": "10400", "art": "Z99", "herausgeber": "89"}}, "zaehlwerke": [{"geraeteart": "MG", "obisKennzahl": "7-0:3.0.0", "geraetenummer": "7BSP0000000001", "messlokationsId": "DE0001231234500000000000000000001", "vorkommastellen": "5", "nachkommastellen": "3", "wertegranularitaet": "ZD9"}], "ablesekarte": [{"ort": "Musterstadt", "land": "DE", "name1": "Müßiggang", "name2": "Erika", "strasse": "Beispielstraße", "hausnummer": "7", "namensformat": "Z01", "postleitzahl": "12345", "messlokationsIds": ["DE0001231234500000000000000000001"]}], "bilanzkreise": [{"id": "THE0BFH000000013"}], "marktgebiete": ["37Z005053MH0000R"], "antwortstatus": [{"code": "E15", "codeliste": "G_0012"}], "gemeinderabatt": "0", "haushaltskunde": true, "messlokationen": [{"gasqualitaet": "Y04", "messlokationsId": "DE0001231234500000000000000000001", "messstellenbetreiber": "9800000000047", "messstellenbetriebGrundlage": "Z19", "grundzustaendigerMessstellenbetreiber": "9800000000047"}], "vertragsbeginn": "2027-04-01T04:00:00Z", "lokationsadresse": {"ort": "Musterstadt", "land": "DE", "strasse": "Beispielstraße", "hausnummer": "7", "postleitzahl": "12345"}, "marktlokationsId": "41373559241", "messlokationsIds": ["DE0001231234500000000000000000001"], "prognosegrundlage": "ZA6", "transaktionsgrund": "E03", "konzessionsabgaben": [{"satz": "TA", "obisKennzahl": "7-0:33.86.0"}], "netznutzungszahler": "Z11", "bilanzierungsbeginn": "2027-04-01T04:00:00Z", "netznutzungsvertrag": "Z09", "abrechnungsintervall": "12", "korrespondenzanschrift": {"ort": "Musterstadt", "land": "DE", "name1": "Müßiggang", "name2": "Erika", "strasse": "Beispielstraße", "hausnummer": "7", "namensformat": "Z01", "postleitzahl": "12345"}, "referenzVorgangsnummer": "Z5TN5SW5XIBCUA", "terminMarktlokationsId": "41373559241", "jahresverbrauchsprognose": "18000", "marktlokationszaehlwerke": [{"obisKennzahl": "7-0:33.86.0", "wertegranularitaet": "ZD9"}], "netznutzungsabrechnungstermin": "1231", "naechsteNetznutzungsabrechnung": "2027", "netznutzungsabrechnungsvariante": "Z14", "netznutzungsabrechnungsintervall": "12"}, "codes": [{"code": "E15", "text": "Accepted as sent"}], "remark": null}', '[{"name": "anmeldung.answer", "dueAt": "2027-01-08T23:00:00Z", "state": "met"}]', NULL, '[{"name": "identification", "passed": true, "decided": false}, {"name": "grid area", "passed": true, "decided": false}, {"name": "lead time", "passed": true, "decided": false}, {"name": "Bilanzkreis", "passed": true, "decided": false}, {"name": "duplicate", "passed": true, "decided": false}, {"name": "competing Anmeldung", "passed": true, "decided": false}, {"name": "old supplier", "passed": true, "decided": false}]', '[]', NULL, '', NULL, NULL, NULL, '', NULL, '2027-01-02 17:22:54.681325+00', '2027-01-02 17:22:54.655574+00', '2027-01-02 17:22:54.730876+00', 'answer', true, false, 0, false);
INSERT INTO public.vorgaenge OVERRIDING SYSTEM VALUE VALUES ('01a2d76c-ffb5-7353-9eb0-ec759bac017e', 1, 'anmeldung', 'outgoing', '9800000000013', '9800000000021', 'ended', 'Z5TN5SW5XIBCUA', '41373559241', '44001', 'G1.2', 'confirmed', false, '', '{"kunde": {"name1": "Müßiggang", "name2": "Erika"}, "haushaltskunde": true, "vertragsbeginn": "2027-04-01T04:00:00Z", "lokationsadresse": {"ort": "Musterstadt", "strasse": "Beispielstraße", "hausnummer": "7", "postleitzahl": "12345"}, "marktlokationsId": "41373559241", "transaktionsgrund": "E03"}', '{"kunde": {"name1": "Müßiggang", "name2": "Erika", "namensformat": "Z01"}, "ablesekarte": [{"ort": "Musterstadt", "land": "DE", "name1": "Müßiggang", "name2": "Erika", "strasse": "Beispielstraße", "hausnummer": "7", "namensformat": "Z01", "postleitzahl": "12345"}], "bilanzkreise": [{"id": "THE0BFH000000013"}], "gemeinderabatt": "0", "haushaltskunde": true, "vertragsbeginn": "2027-04-01T04:00:00Z", "lokationsadresse": {"ort": "Musterstadt", "land": "DE", "strasse": "Beispielstraße", "hausnummer": "7", "postleitzahl": "12345"}, "marktlokationsId": "41373559241", "transaktionsgrund": "E03", "netznutzungszahler": "Z11", "netznutzungsvertrag": "Z09", "abrechnungsintervall": "12", "identifikationslogik": "Z12", "korrespondenzanschrift": {"ort": "Musterstadt", "land": "DE", "name1": "Müßiggang", "name2": "Erika", "strasse": "Beispielstraße", "hausnummer": "7", "namensformat": "Z01", "postleitzahl": "12345"}}', '{"pid": "44002", "data": {"kunde": {"name1": "Müßiggang", "name2": "Erika", "namensformat": "Z01"}, "zaehler": [{"zaehlertyp": "BGZ", "geraetenummer": "7BSP0000000001", "zaehlergroesse": "G4", "messlokationsId": "DE0001231234500000000000000000001", "messwerterfassung": "MMR"}], "kategorie": "E01", "druckebene": "Y03", "lastprofil": {"verfahren": "E01", "bezeichnung": "D14", "herausgeber": "89", "tagesparameter": {"id": "10400", "art": "Z99", "herausgeber": "89"}}, "zaehlwerke": [{"geraeteart": "MG", "obisKennzahl": "7-0:3.0.0", "geraetenummer": "7BSP0000000001", "messlokationsId": "DE0001231234500000000000000000001", "vorkommastellen": "5", "nachkommastellen": "3", "wertegranularitaet": "ZD9"}], "ablesekarte": [{"ort": "Musterstadt", "land": "DE", "name1": "Müßiggang", "name2": "Erika", "strasse": "Beispielstraße", "hausnummer": "7", "namensformat": "Z01", "postleitzahl": "12345", "messlokationsIds": ["DE0001231234500000000000000000001"]}], "bilanzkreise": [{"id": "THE0BFH000000013"}], "marktgebiete": ["37Z005053MH0000R"], "antwortstatus": [{"code": "E15", "codeliste": "G_0012"}], "gemeinderabatt": "0", "haushaltskunde": true, "messlokationen": [{"gasqualitaet": "Y04", "messlokationsId": "DE0001231234500000000000000000001", "messstellenbetreiber": "9800000000047", "messstellenbetriebGrundlage": "Z19", "grundzustaendigerMessstellenbetreiber": "9800000000047"}], "vertragsbeginn": "2027-04-01T04:00:00Z", "lokationsadresse": {"ort": "Musterstadt", "land": "DE", "strasse": "Beispielstraße", "hausnummer": "7", "postleitzahl": "12345"}, "marktlokationsId": "41373559241", "messlokationsIds": ["DE0001231234500000000000000000001"], "prognosegrundlage": "ZA6", "transaktionsgrund": "E03", "konzessionsabgaben": [{"satz": "TA", "obisKennzahl": "7-0:33.86.0"}], "netznutzungszahler": "Z11", "bilanzierungsbeginn": "2027-04-01T04:00:00Z", "netznutzungsvertrag": "Z09", "abrechnungsintervall": "12", "korrespondenzanschrift": {"ort": "Musterstadt", "land": "DE", "name1": "Müßiggang", "name2": "Erika", "strasse": "Beispielstraße", "hausnummer": "7", "namensformat": "Z01", "postleitzahl": "12345"}, "referenzVorgangsnummer": "Z5TN5SW5XIBCUA", "terminMarktlokationsId": "41373559241", "jahresverbrauchsprognose": "18000", "marktlokationszaehlwerke": [{"obisKennzahl": "7-0:33.86.0", "wertegranularitaet": "ZD9"}], "netznutzungsabrechnungstermin": "1231", "naechsteNetznutzungsabrechnung": "2027", "netznutzungsabrechnungsvariante": "Z14", "netznutzungsabrechnungsintervall": "12"}, "codes": [{"code": "E15", "text": "Accepted as sent"}], "remark": null}', '[{"name": "anmeldung.answer", "dueAt": "2027-01-08T23:00:00Z", "state": "met"}]', NULL, '[]', '[]', NULL, '', NULL, NULL, NULL, '', NULL, '2027-01-02 17:22:54.517143+00', '2027-01-02 17:22:54.654509+00', '2027-01-02 17:22:54.859537+00', 'answer', true, false, 0, false);
INSERT INTO public.vorgaenge OVERRIDING SYSTEM VALUE VALUES ('01a2d76d-0135-7eb8-b7c5-2ba88f5defa8', 3, 'anmeldung', 'outgoing', '9800000000013', '9800000000097', 'waiting', 'SB3LMMAAR7HJXO', '50000000013', '44001', 'G1.2', 'awaiting_answer', false, '', '{"kunde": {"name1": "Müßiggang", "name2": "Erika"}, "haushaltskunde": true, "vertragsbeginn": "2027-04-01T04:00:00Z", "lokationsadresse": {"ort": "Musterstadt", "strasse": "Beispielstraße", "hausnummer": "7", "postleitzahl": "12345"}, "marktlokationsId": "50000000013", "transaktionsgrund": "E03"}', '{"kunde": {"name1": "Müßiggang", "name2": "Erika", "namensformat": "Z01"}, "ablesekarte": [{"ort": "Musterstadt", "land": "DE", "name1": "Müßiggang", "name2": "Erika", "strasse": "Beispielstraße", "hausnummer": "7", "namensformat": "Z01", "postleitzahl": "12345"}], "bilanzkreise": [{"id": "THE0BFH000000013"}], "gemeinderabatt": "0", "haushaltskunde": true, "vertragsbeginn": "2027-04-01T04:00:00Z", "lokationsadresse": {"ort": "Musterstadt", "land": "DE", "strasse": "Beispielstraße", "hausnummer": "7", "postleitzahl": "12345"}, "marktlokationsId": "50000000013", "transaktionsgrund": "E03", "netznutzungszahler": "Z11", "netznutzungsvertrag": "Z09", "abrechnungsintervall": "12", "identifikationslogik": "Z12", "korrespondenzanschrift": {"ort": "Musterstadt", "land": "DE", "name1": "Müßiggang", "name2": "Erika", "strasse": "Beispielstraße", "hausnummer": "7", "namensformat": "Z01", "postleitzahl": "12345"}}', NULL, '[{"name": "anmeldung.answer", "dueAt": "2027-01-08T23:00:00Z", "state": "running"}]', '2027-01-08 23:00:00+00', '[]', '[]', NULL, '', NULL, NULL, NULL, '', NULL, '2027-01-02 17:22:54.901957+00', '2027-01-02 17:22:54.999368+00', NULL, '', false, false, 0, false);
INSERT INTO public.vorgaenge OVERRIDING SYSTEM VALUE VALUES ('01a2d76d-01cb-78e8-9016-f773ed299dce', 4, 'anmeldung', 'outgoing', '9800000000013', '9800000000097', 'unsent', '7KQ6QLLBSA6LLA', '51238696781', '44001', 'G1.2', 'pending', false, '', '{"kunde": {"name1": "Müßiggang", "name2": "Erika"}, "haushaltskunde": true, "vertragsbeginn": "2027-04-01T04:00:00Z", "lokationsadresse": {"ort": "Musterstadt", "strasse": "Beispielstraße", "hausnummer": "7", "postleitzahl": "12345"}, "marktlokationsId": "51238696781", "transaktionsgrund": "E03"}', '{"kunde": {"name1": "Müßiggang", "name2": "Erika", "namensformat": "Z01"}, "ablesekarte": [{"ort": "Musterstadt", "land": "DE", "name1": "Müßiggang", "name2": "Erika", "strasse": "Beispielstraße", "hausnummer": "7", "namensformat": "Z01", "postleitzahl": "12345"}], "bilanzkreise": [{"id": "THE0BFH000000013"}], "gemeinderabatt": "0", "haushaltskunde": true, "vertragsbeginn": "2027-04-01T04:00:00Z", "lokationsadresse": {"ort": "Musterstadt", "land": "DE", "strasse": "Beispielstraße", "hausnummer": "7", "postleitzahl": "12345"}, "marktlokationsId": "51238696781", "transaktionsgrund": "E03", "netznutzungszahler": "Z11", "netznutzungsvertrag": "Z09", "abrechnungsintervall": "12", "identifikationslogik": "Z12", "korrespondenzanschrift": {"ort": "Musterstadt", "land": "DE", "name1": "Müßiggang", "name2": "Erika", "strasse": "Beispielstraße", "hausnummer": "7", "namensformat": "Z01", "postleitzahl": "12345"}}', NULL, '[]', NULL, '[]', '[]', NULL, '', NULL, NULL, NULL, '', NULL, '2027-01-02 17:22:55.051575+00', NULL, NULL, '', false, false, 0, false);
SELECT pg_catalog.setval('public.advices_seq_seq', 1, false);
SELECT pg_catalog.setval('public.assignment_changes_id_seq', 2, true);
SELECT pg_catalog.setval('public.bulk_replays_seq_seq', 1, false);
SELECT pg_catalog.setval('public.erasures_seq_seq', 1, false);
SELECT pg_catalog.setval('public.events_id_seq', 10, true);
SELECT pg_catalog.setval('public.expected_readings_seq_seq', 2, true);
SELECT pg_catalog.setval('public.goose_db_version_id_seq', 36, true);
SELECT pg_catalog.setval('public.interchanges_seq_seq', 9, true);
SELECT pg_catalog.setval('public.mabis_switches_seq_seq', 10, true);
SELECT pg_catalog.setval('public.mabis_versions_seq_seq', 10, true);
SELECT pg_catalog.setval('public.messages_seq_seq', 9, true);
SELECT pg_catalog.setval('public.orders_seq_seq', 1, false);
SELECT pg_catalog.setval('public.outbox_id_seq', 16, true);
SELECT pg_catalog.setval('public.partner_versions_seq_seq', 1, false);
SELECT pg_catalog.setval('public.reading_reviews_seq_seq', 1, false);
SELECT pg_catalog.setval('public.shadow_answers_seq_seq', 1, false);
SELECT pg_catalog.setval('public.value_changes_id_seq', 1, false);
SELECT pg_catalog.setval('public.value_series_id_seq', 1, false);
SELECT pg_catalog.setval('public.values_to_pass_on_seq_seq', 1, false);
SELECT pg_catalog.setval('public.vorgaenge_seq_seq', 4, true);
ALTER TABLE ONLY public.advices
    ADD CONSTRAINT advices_number_partner_party_direction_total_count_key UNIQUE (number, partner, party, direction, total, count);
ALTER TABLE ONLY public.advices
    ADD CONSTRAINT advices_pkey PRIMARY KEY (seq);
ALTER TABLE ONLY public.as4_alarms
    ADD CONSTRAINT as4_alarms_party_key_key UNIQUE (party, key);
ALTER TABLE ONLY public.as4_alarms
    ADD CONSTRAINT as4_alarms_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.as4_attachments
    ADD CONSTRAINT as4_attachments_pkey PRIMARY KEY (interchange_id, round, number);
ALTER TABLE ONLY public.as4_certificates
    ADD CONSTRAINT as4_certificates_pkey PRIMARY KEY (partner, fingerprint);
ALTER TABLE ONLY public.as4_lists
    ADD CONSTRAINT as4_lists_pkey PRIMARY KEY (address);
ALTER TABLE ONLY public.as4_transfers
    ADD CONSTRAINT as4_transfers_pkey PRIMARY KEY (interchange_id, round);
ALTER TABLE ONLY public.assignment_changes
    ADD CONSTRAINT assignment_changes_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.assignments
    ADD CONSTRAINT assignment_overlap EXCLUDE USING gist (hashtext(location) WITH =, (((((location || '/'::text) || party) || '/'::text) || role)) COLLATE "C" WITH =, period WITH &&);
ALTER TABLE ONLY public.bulk_replay_items
    ADD CONSTRAINT bulk_replay_items_pkey PRIMARY KEY (bulk_id, "position");
ALTER TABLE ONLY public.bulk_replays
    ADD CONSTRAINT bulk_replays_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.deliveries
    ADD CONSTRAINT deliveries_pkey PRIMARY KEY (order_id, month);
ALTER TABLE ONLY public.erasures
    ADD CONSTRAINT erasures_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.events
    ADD CONSTRAINT events_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.expected_readings
    ADD CONSTRAINT expected_readings_location_party_at_occasion_key UNIQUE (location, party, at, occasion);
ALTER TABLE ONLY public.expected_readings
    ADD CONSTRAINT expected_readings_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.feed_ends
    ADD CONSTRAINT feed_ends_pkey PRIMARY KEY (feed);
ALTER TABLE ONLY public.goose_db_version
    ADD CONSTRAINT goose_db_version_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.interchange_chunks
    ADD CONSTRAINT interchange_chunks_pkey PRIMARY KEY (interchange_id, number);
ALTER TABLE ONLY public.interchanges
    ADD CONSTRAINT interchanges_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.interchanges
    ADD CONSTRAINT interchanges_source_key UNIQUE (source);
ALTER TABLE ONLY public.invoices
    ADD CONSTRAINT invoices_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.legal_holds
    ADD CONSTRAINT legal_holds_pkey PRIMARY KEY (party);
ALTER TABLE ONLY public.list_corrections
    ADD CONSTRAINT list_corrections_pkey PRIMARY KEY (vorgang_id, location, correction_id);
ALTER TABLE ONLY public.list_differences
    ADD CONSTRAINT list_differences_pkey PRIMARY KEY (vorgang_id, "position");
ALTER TABLE ONLY public.list_months
    ADD CONSTRAINT list_months_pkey PRIMARY KEY (month);
ALTER TABLE ONLY public.list_parts
    ADD CONSTRAINT list_parts_pkey PRIMARY KEY (party, partner, reference, number);
ALTER TABLE ONLY public.list_rows
    ADD CONSTRAINT list_rows_pkey PRIMARY KEY (set_id, "position");
ALTER TABLE ONLY public.list_sets
    ADD CONSTRAINT list_sets_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.list_sets
    ADD CONSTRAINT list_sets_vorgang_id_part_key UNIQUE (vorgang_id, part);
ALTER TABLE ONLY public.lists
    ADD CONSTRAINT lists_pkey PRIMARY KEY (vorgang_id);
ALTER TABLE ONLY public.location_data
    ADD CONSTRAINT location_data_overlap EXCLUDE USING gist (hashtext(location) WITH =, (((location || '/'::text) || party)) COLLATE "C" WITH =, period WITH &&);
ALTER TABLE ONLY public.locations
    ADD CONSTRAINT locations_pkey PRIMARY KEY (party, id);
ALTER TABLE ONLY public.mabis_areas
    ADD CONSTRAINT mabis_areas_pkey PRIMARY KEY (party);
ALTER TABLE ONLY public.mabis_months
    ADD CONSTRAINT mabis_months_pkey PRIMARY KEY (party, month);
ALTER TABLE ONLY public.mabis_switches
    ADD CONSTRAINT mabis_switches_pkey PRIMARY KEY (seq);
ALTER TABLE ONLY public.mabis_switches
    ADD CONSTRAINT mabis_switches_vorgang_id_key UNIQUE (vorgang_id);
ALTER TABLE ONLY public.mabis_versions
    ADD CONSTRAINT mabis_versions_pkey PRIMARY KEY (seq);
ALTER TABLE ONLY public.mabis_versions
    ADD CONSTRAINT mabis_versions_vorgang_id_key UNIQUE (vorgang_id);
ALTER TABLE ONLY public.message_deadlines
    ADD CONSTRAINT message_deadlines_pkey PRIMARY KEY (message_id);
ALTER TABLE ONLY public.messages
    ADD CONSTRAINT messages_key_key UNIQUE (key);
ALTER TABLE ONLY public.messages
    ADD CONSTRAINT messages_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.orders
    ADD CONSTRAINT orders_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.outbox
    ADD CONSTRAINT outbox_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.partner_versions
    ADD CONSTRAINT partner_versions_pkey PRIMARY KEY (vorgang_id);
ALTER TABLE ONLY public.partners
    ADD CONSTRAINT partners_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.partners
    ADD CONSTRAINT partners_revision_key UNIQUE (revision);
ALTER TABLE ONLY public.price_sheets
    ADD CONSTRAINT price_sheets_pkey PRIMARY KEY (party, partner);
ALTER TABLE ONLY public.reading_reviews
    ADD CONSTRAINT reading_reviews_pkey PRIMARY KEY (party, seq);
ALTER TABLE ONLY public.restricted_people
    ADD CONSTRAINT restricted_people_pkey PRIMARY KEY (erasure_id);
ALTER TABLE ONLY public.restricted_records
    ADD CONSTRAINT restricted_records_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.series_locks
    ADD CONSTRAINT series_locks_pkey PRIMARY KEY (party, zaehlpunkt, month);
ALTER TABLE ONLY public.sessions
    ADD CONSTRAINT sessions_pkey PRIMARY KEY (hash);
ALTER TABLE ONLY public.shadow_answers
    ADD CONSTRAINT shadow_answers_pkey PRIMARY KEY (vorgang_id);
ALTER TABLE ONLY public.shared_messages
    ADD CONSTRAINT shared_messages_pkey PRIMARY KEY (vorgang_id, message_id);
ALTER TABLE ONLY public.supplier_bilanzkreise
    ADD CONSTRAINT supplier_bilanzkreise_pkey PRIMARY KEY (party, supplier);
ALTER TABLE ONLY public.value_changes
    ADD CONSTRAINT value_changes_pkey PRIMARY KEY (party, id);
ALTER TABLE ONLY public.value_changes
    ADD CONSTRAINT value_changes_series_id_xact_key UNIQUE (series_id, xact);
ALTER TABLE ONLY public.value_feed
    ADD CONSTRAINT value_feed_pkey PRIMARY KEY ("position");
ALTER TABLE ONLY public.value_series
    ADD CONSTRAINT value_series_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.values_to_pass_on
    ADD CONSTRAINT values_to_pass_on_pkey PRIMARY KEY (party, partner, seq);
ALTER TABLE ONLY public.vorgaenge
    ADD CONSTRAINT vorgaenge_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.webhooks
    ADD CONSTRAINT webhooks_pkey PRIMARY KEY (name);
CREATE INDEX advices_message ON public.advices USING btree (message_id);
CREATE INDEX as4_transfers_unproven ON public.as4_transfers USING btree (ask_at) WHERE (ask_at IS NOT NULL);
CREATE INDEX assignment_changes_vorgang ON public.assignment_changes USING btree (vorgang_id);
CREATE INDEX assignments_listed ON public.assignments USING btree (location COLLATE "C", party);
CREATE INDEX assignments_location ON public.assignments USING btree (party, location);
CREATE INDEX assignments_supplier ON public.assignments USING btree (party, holder, location) WHERE (role = 'LF'::text);
CREATE INDEX bulk_replay_items_replay ON public.bulk_replay_items USING btree (replay_id) WHERE (replay_id IS NOT NULL);
CREATE INDEX bulk_replay_items_vorgang ON public.bulk_replay_items USING btree (vorgang_id);
CREATE INDEX bulk_replay_items_waiting ON public.bulk_replay_items USING btree (bulk_id, "position") WHERE (problems IS NULL);
CREATE INDEX erasures_order ON public.erasures USING btree (party, seq);
CREATE INDEX events_file_acts ON public.events USING btree (interchange_id, id) WHERE (type = ANY (ARRAY['interchange.dismissed'::text, 'interchange.reprocessed'::text, 'interchange.resent'::text, 'interchange.skipped'::text]));
CREATE INDEX events_of_no_vorgang ON public.events USING btree (interchange_id, id) WHERE (vorgang_id IS NULL);
CREATE UNIQUE INDEX events_position ON public.events USING btree ("position") WHERE ("position" IS NOT NULL);
CREATE INDEX events_skipped ON public.events USING btree (interchange_id) WHERE (type = 'interchange.skipped'::text);
CREATE INDEX events_unnumbered ON public.events USING btree (id) WHERE ("position" IS NULL);
CREATE INDEX events_vorgang ON public.events USING btree (vorgang_id, id) WHERE (vorgang_id IS NOT NULL);
CREATE INDEX expected_readings_due ON public.expected_readings USING btree (due_at) WHERE (state = 'expected'::text);
CREATE INDEX expected_readings_order ON public.expected_readings USING btree (party, seq);
CREATE INDEX expected_readings_vorgang ON public.expected_readings USING btree (vorgang_id);
CREATE INDEX interchanges_attention ON public.interchanges USING btree (seq) WHERE (attention <> ''::text);
CREATE INDEX interchanges_backlog ON public.interchanges USING btree (partner, created_at) WHERE (status = ANY (ARRAY['received'::text, 'accepted'::text]));
CREATE INDEX interchanges_contrl_due ON public.interchanges USING btree (contrl_due_at) WHERE (contrl_due_at IS NOT NULL);
CREATE INDEX interchanges_name_search ON public.interchanges USING btree (public.capitals(name) text_pattern_ops);
CREATE INDEX interchanges_order ON public.interchanges USING btree (seq);
CREATE INDEX interchanges_original ON public.interchanges USING btree (original_id) WHERE (original_id IS NOT NULL);
CREATE UNIQUE INDEX interchanges_reference ON public.interchanges USING btree (direction, partner, reference) WHERE ((duplicate_of IS NULL) AND (reference <> ''::text));
CREATE INDEX interchanges_reference_search ON public.interchanges USING btree (public.capitals(reference)) WHERE (reference <> public.capitals(reference));
CREATE INDEX interchanges_renumbered ON public.interchanges USING btree (party, partner) WHERE (passage ? 'renumbered'::text);
CREATE INDEX interchanges_repeats ON public.interchanges USING btree (duplicate_of) WHERE (duplicate_of IS NOT NULL);
CREATE INDEX interchanges_restricted ON public.interchanges USING btree (party, seq) WHERE (custody = 'restricted'::text);
CREATE INDEX interchanges_search ON public.interchanges USING btree (reference);
CREATE INDEX interchanges_undeliverable ON public.interchanges USING btree (seq) WHERE (status = 'undeliverable'::text);
CREATE INDEX interchanges_undelivered ON public.interchanges USING btree (party, partner, seq) WHERE (status = 'sealed'::text);
CREATE INDEX invoices_advice ON public.invoices USING btree (advice) WHERE (advice <> ''::text);
CREATE INDEX invoices_approved ON public.invoices USING btree (approved_at) WHERE (approved_at IS NOT NULL);
CREATE UNIQUE INDEX invoices_approved_once ON public.invoices USING btree (number, partner, party) WHERE ((direction = 'incoming'::text) AND (approved_at IS NOT NULL));
CREATE UNIQUE INDEX invoices_issued_once ON public.invoices USING btree (number, party) WHERE ((direction = 'outgoing'::text) AND (NOT void));
CREATE INDEX invoices_location ON public.invoices USING btree (location) WHERE (location <> ''::text);
CREATE INDEX invoices_number ON public.invoices USING btree (number);
CREATE INDEX invoices_to_advise ON public.invoices USING btree (party, partner, advise_at, id) WHERE (advise_at IS NOT NULL);
CREATE INDEX invoices_to_look_at ON public.invoices USING btree (party, partner, look_at, id) WHERE (look_at IS NOT NULL);
CREATE INDEX invoices_to_send ON public.invoices USING btree (party, partner, send_at, id) WHERE (send_at IS NOT NULL);
CREATE INDEX lists_month ON public.lists USING btree (month, subject);
CREATE INDEX location_data_address ON public.location_data USING btree (((data #>> '{lokationsadresse,postleitzahl}'::text[])), public.first_number((data #>> '{lokationsadresse,hausnummer}'::text[])));
CREATE INDEX location_data_listed ON public.location_data USING btree (location COLLATE "C", party);
CREATE INDEX location_data_location ON public.location_data USING btree (party, location);
CREATE INDEX location_data_messlokationen ON public.location_data USING gin (((data -> 'messlokationsIds'::text)) jsonb_path_ops);
CREATE INDEX location_data_zaehler ON public.location_data USING gin (jsonb_path_query_array(data, '$."zaehler"[*]."geraetenummer"'::jsonpath) jsonb_path_ops);
CREATE INDEX mabis_switches_order ON public.mabis_switches USING btree (party, seq);
CREATE INDEX mabis_switches_subject ON public.mabis_switches USING btree (party, subject);
CREATE INDEX mabis_switches_tuple ON public.mabis_switches USING btree (party, tuple);
CREATE INDEX mabis_versions_series ON public.mabis_versions USING btree (party, zaehlpunkt, month);
CREATE INDEX message_deadlines_file ON public.message_deadlines USING btree (interchange_id);
CREATE INDEX message_deadlines_running ON public.message_deadlines USING btree (due_at) WHERE (NOT missed);
CREATE INDEX messages_interchange ON public.messages USING btree (interchange_id, seq) WHERE (interchange_id IS NOT NULL);
CREATE INDEX messages_number ON public.messages USING btree (vorgangsnummer) WHERE (vorgangsnummer <> ''::text);
CREATE INDEX messages_number_search ON public.messages USING btree (public.capitals(vorgangsnummer)) WHERE (vorgangsnummer <> public.capitals(vorgangsnummer));
CREATE INDEX messages_queued ON public.messages USING btree (party, partner, seq) WHERE (state = 'queued'::text);
CREATE INDEX messages_queued_urgent ON public.messages USING btree (party, partner, seq) WHERE ((state = 'queued'::text) AND (type <> 'MSCONS'::text));
CREATE INDEX messages_vorgang ON public.messages USING btree (vorgang_id, seq) WHERE (vorgang_id IS NOT NULL);
CREATE INDEX meter_values_series ON ONLY public.meter_values USING btree (series_id, starts);
CREATE INDEX meter_values_early_series_id_starts_idx ON public.meter_values_early USING btree (series_id, starts);
CREATE INDEX meter_values_late_series_id_starts_idx ON public.meter_values_late USING btree (series_id, starts);
CREATE INDEX orders_subject ON public.orders USING btree (party, partner, subject);
CREATE INDEX orders_vorgang ON public.orders USING btree (vorgang_id);
CREATE INDEX outbox_turn ON public.outbox USING btree (bulk, id);
CREATE INDEX partner_versions_link ON public.partner_versions USING btree (partner, party);
CREATE INDEX partner_versions_sent ON public.partner_versions USING btree (party) WHERE (direction = 'outgoing'::text);
CREATE INDEX restricted_records_erasure ON public.restricted_records USING btree (erasure_id);
CREATE INDEX restricted_records_invoice ON public.restricted_records USING btree (invoice_number) WHERE (invoice_number <> ''::text);
CREATE INDEX shadow_answers_differing ON public.shadow_answers USING btree (seq) WHERE (differences <> '{}'::text[]);
CREATE INDEX shadow_answers_order ON public.shadow_answers USING btree (seq);
CREATE INDEX shared_messages_message ON public.shared_messages USING btree (message_id);
CREATE INDEX value_feed_party ON public.value_feed USING btree (party, "position");
CREATE INDEX value_feed_series ON public.value_feed USING btree (series_id);
CREATE INDEX value_files_file ON public.value_files USING btree (interchange_id);
CREATE INDEX value_files_location ON public.value_files USING btree (location);
CREATE INDEX value_series_kind ON public.value_series USING btree (party, pid, ends) WHERE (NOT passed_on);
CREATE INDEX value_series_location ON public.value_series USING btree (location, party, ends) WHERE (NOT passed_on);
CREATE INDEX value_series_vorgang ON public.value_series USING btree (vorgang_id);
CREATE INDEX vorgaenge_attention ON public.vorgaenge USING btree (seq) WHERE (attention <> ''::text);
CREATE INDEX vorgaenge_contending ON public.vorgaenge USING btree (location) WHERE ((status = ANY (ARRAY['pending'::text, 'awaiting_answer'::text, 'awaiting_decision'::text])) AND (location <> ''::text) AND ((process <> 'anmeldung'::text) OR (checks <> '[]'::jsonb)));
CREATE INDEX vorgaenge_customer ON public.vorgaenge USING gin (public.customer_words(data)) WITH (gin_pending_list_limit='256') WHERE (data ? 'kunde'::text);
CREATE INDEX vorgaenge_direction ON public.vorgaenge USING btree (direction, seq);
CREATE INDEX vorgaenge_external_id ON public.vorgaenge USING btree (external_id, seq) WHERE (external_id <> ''::text);
CREATE INDEX vorgaenge_external_id_search ON public.vorgaenge USING btree (public.capitals(external_id)) WHERE (external_id <> public.capitals(external_id));
CREATE INDEX vorgaenge_followed ON public.vorgaenge USING btree (party, next_due_at) WHERE (old_system AND (status = ANY (ARRAY['pending'::text, 'awaiting_answer'::text, 'awaiting_decision'::text])));
CREATE UNIQUE INDEX vorgaenge_idempotency ON public.vorgaenge USING btree (party, idempotency_key) WHERE (idempotency_key IS NOT NULL);
CREATE INDEX vorgaenge_location ON public.vorgaenge USING btree (location, seq) WHERE (location <> ''::text);
CREATE INDEX vorgaenge_next_due ON public.vorgaenge USING btree (next_due_at) WHERE (next_due_at IS NOT NULL);
CREATE INDEX vorgaenge_number ON public.vorgaenge USING btree (vorgangsnummer);
CREATE INDEX vorgaenge_number_search ON public.vorgaenge USING btree (public.capitals(vorgangsnummer)) WHERE (vorgangsnummer <> public.capitals(vorgangsnummer));
CREATE INDEX vorgaenge_order ON public.vorgaenge USING btree (seq);
CREATE INDEX vorgaenge_overdue ON public.vorgaenge USING btree (seq) WHERE overdue;
CREATE INDEX vorgaenge_partner ON public.vorgaenge USING btree (partner, seq);
CREATE INDEX vorgaenge_party ON public.vorgaenge USING btree (party, seq);
CREATE INDEX vorgaenge_process ON public.vorgaenge USING btree (process, seq);
CREATE UNIQUE INDEX vorgaenge_received_once ON public.vorgaenge USING btree (vorgangsnummer, partner, party, process) WHERE ((direction = 'incoming'::text) AND (status <> 'refused'::text));
CREATE INDEX vorgaenge_rejections ON public.vorgaenge USING btree (ended_at) WHERE (status = ANY (ARRAY['rejected'::text, 'refused'::text]));
CREATE UNIQUE INDEX vorgaenge_replayed_once ON public.vorgaenge USING btree (replay_of) WHERE (replay_of IS NOT NULL);
CREATE INDEX vorgaenge_running ON public.vorgaenge USING btree (seq) WHERE (NOT workflow_done);
CREATE INDEX vorgaenge_status ON public.vorgaenge USING btree (status, seq);
CREATE UNIQUE INDEX vorgaenge_step ON public.vorgaenge USING btree (parent_id, step) WHERE (parent_id IS NOT NULL);
CREATE INDEX vorgaenge_value_storno ON public.vorgaenge USING btree (((data ->> 'stornoVorgangsnummer'::text))) WHERE (process = 'werte-storno'::text);
ALTER INDEX public.meter_values_series ATTACH PARTITION public.meter_values_early_series_id_starts_idx;
ALTER INDEX public.meter_values_series ATTACH PARTITION public.meter_values_late_series_id_starts_idx;
CREATE TRIGGER series_added AFTER INSERT ON public.value_series REFERENCING NEW TABLE AS added FOR EACH STATEMENT EXECUTE FUNCTION public.note_new_series();
CREATE TRIGGER series_deleted AFTER DELETE ON public.value_series REFERENCING OLD TABLE AS gone FOR EACH STATEMENT EXECUTE FUNCTION public.forget_series();
CREATE TRIGGER value_state_changed AFTER UPDATE ON public.vorgaenge FOR EACH ROW WHEN (((old.status <> new.status) AND (ARRAY[old.status, new.status] && '{cancelled,refused,rejected,awaiting_decision}'::text[]))) EXECUTE FUNCTION public.note_value_state();
ALTER TABLE ONLY public.advices
    ADD CONSTRAINT advices_message_id_fkey FOREIGN KEY (message_id) REFERENCES public.messages(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.assignments
    ADD CONSTRAINT assignments_party_location_fkey FOREIGN KEY (party, location) REFERENCES public.locations(party, id);
ALTER TABLE ONLY public.bulk_replay_items
    ADD CONSTRAINT bulk_replay_items_bulk_id_fkey FOREIGN KEY (bulk_id) REFERENCES public.bulk_replays(id);
ALTER TABLE ONLY public.bulk_replay_items
    ADD CONSTRAINT bulk_replay_items_replay_id_fkey FOREIGN KEY (replay_id) REFERENCES public.vorgaenge(id);
ALTER TABLE ONLY public.bulk_replay_items
    ADD CONSTRAINT bulk_replay_items_vorgang_id_fkey FOREIGN KEY (vorgang_id) REFERENCES public.vorgaenge(id);
ALTER TABLE ONLY public.deliveries
    ADD CONSTRAINT deliveries_order_id_fkey FOREIGN KEY (order_id) REFERENCES public.orders(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.interchange_chunks
    ADD CONSTRAINT interchange_chunks_interchange_id_fkey FOREIGN KEY (interchange_id) REFERENCES public.interchanges(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.interchanges
    ADD CONSTRAINT interchanges_duplicate_of_fkey FOREIGN KEY (duplicate_of) REFERENCES public.interchanges(id);
ALTER TABLE ONLY public.interchanges
    ADD CONSTRAINT interchanges_original_id_fkey FOREIGN KEY (original_id) REFERENCES public.interchanges(id);
ALTER TABLE ONLY public.invoices
    ADD CONSTRAINT invoices_id_fkey FOREIGN KEY (id) REFERENCES public.vorgaenge(id);
ALTER TABLE ONLY public.list_sets
    ADD CONSTRAINT list_sets_vorgang_id_fkey FOREIGN KEY (vorgang_id) REFERENCES public.lists(vorgang_id);
ALTER TABLE ONLY public.lists
    ADD CONSTRAINT lists_vorgang_id_fkey FOREIGN KEY (vorgang_id) REFERENCES public.vorgaenge(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.location_data
    ADD CONSTRAINT location_data_party_location_fkey FOREIGN KEY (party, location) REFERENCES public.locations(party, id);
ALTER TABLE ONLY public.mabis_versions
    ADD CONSTRAINT mabis_versions_vorgang_id_fkey FOREIGN KEY (vorgang_id) REFERENCES public.vorgaenge(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.message_deadlines
    ADD CONSTRAINT message_deadlines_interchange_id_fkey FOREIGN KEY (interchange_id) REFERENCES public.interchanges(id);
ALTER TABLE ONLY public.message_deadlines
    ADD CONSTRAINT message_deadlines_message_id_fkey FOREIGN KEY (message_id) REFERENCES public.messages(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.messages
    ADD CONSTRAINT messages_interchange_id_fkey FOREIGN KEY (interchange_id) REFERENCES public.interchanges(id);
ALTER TABLE ONLY public.messages
    ADD CONSTRAINT messages_vorgang_id_fkey FOREIGN KEY (vorgang_id) REFERENCES public.vorgaenge(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.orders
    ADD CONSTRAINT orders_vorgang_id_fkey FOREIGN KEY (vorgang_id) REFERENCES public.vorgaenge(id);
ALTER TABLE ONLY public.restricted_people
    ADD CONSTRAINT restricted_people_erasure_id_fkey FOREIGN KEY (erasure_id) REFERENCES public.erasures(id);
ALTER TABLE ONLY public.restricted_records
    ADD CONSTRAINT restricted_records_erasure_id_fkey FOREIGN KEY (erasure_id) REFERENCES public.erasures(id);
ALTER TABLE ONLY public.shadow_answers
    ADD CONSTRAINT shadow_answers_vorgang_id_fkey FOREIGN KEY (vorgang_id) REFERENCES public.vorgaenge(id) ON DELETE CASCADE DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.value_series
    ADD CONSTRAINT value_series_vorgang_id_fkey FOREIGN KEY (vorgang_id) REFERENCES public.vorgaenge(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.vorgaenge
    ADD CONSTRAINT vorgaenge_parent_id_fkey FOREIGN KEY (parent_id) REFERENCES public.vorgaenge(id);
ALTER TABLE ONLY public.vorgaenge
    ADD CONSTRAINT vorgaenge_replay_of_fkey FOREIGN KEY (replay_of) REFERENCES public.vorgaenge(id);
