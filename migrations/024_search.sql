-- +goose Up

-- Nothing here asks the database's locale or text search parser what a letter is, and each pattern holds whole characters, so that
-- it also matches where the database takes UTF-8 for single bytes.

-- Spells each Latin letter without its accent. It covers what edifact.Transliterate changes on the way to a partner.
CREATE FUNCTION unaccented(text) RETURNS text LANGUAGE sql IMMUTABLE PARALLEL SAFE RETURN regexp_replace(
        regexp_replace(regexp_replace(regexp_replace(regexp_replace(regexp_replace(regexp_replace(regexp_replace(
        regexp_replace(regexp_replace(regexp_replace(regexp_replace(regexp_replace(regexp_replace(regexp_replace(
        regexp_replace(regexp_replace(regexp_replace(regexp_replace(regexp_replace(regexp_replace(regexp_replace(
        regexp_replace(regexp_replace(regexp_replace(regexp_replace(regexp_replace(regexp_replace(regexp_replace($1 COLLATE "C",
        'À|Á|Â|Ã|Ä|Å|Æ|à|á|â|ã|ä|å|æ|Ā|ā|Ă|ă|Ą|ą|Ǎ|ǎ|Ḁ|ḁ|Ạ|ạ|Ả|ả|Ấ|ấ|Ầ|ầ|Ẩ|ẩ|Ẫ|ẫ|Ậ|ậ|Ắ|ắ|Ằ|ằ|Ẳ|ẳ|Ẵ|ẵ|Ặ|ặ', 'a', 'g'),
        'Ḃ|ḃ|Ḅ|ḅ|Ḇ|ḇ', 'b', 'g'),
        'Ç|ç|Ć|ć|Ĉ|ĉ|Ċ|ċ|Č|č|Ḉ|ḉ', 'c', 'g'),
        'Ð|ð|Ď|ď|Đ|đ|Ḋ|ḋ|Ḍ|ḍ|Ḏ|ḏ|Ḑ|ḑ|Ḓ|ḓ', 'd', 'g'),
        'È|É|Ê|Ë|è|é|ê|ë|Ē|ē|Ĕ|ĕ|Ė|ė|Ę|ę|Ě|ě|Ə|ə|Ḕ|ḕ|Ḗ|ḗ|Ḙ|ḙ|Ḛ|ḛ|Ḝ|ḝ|Ẹ|ẹ|Ẻ|ẻ|Ẽ|ẽ|Ế|ế|Ề|ề|Ể|ể|Ễ|ễ|Ệ|ệ', 'e', 'g'),
        'ƒ|Ḟ|ḟ', 'f', 'g'),
        'Ĝ|ĝ|Ğ|ğ|Ġ|ġ|Ģ|ģ|Ǧ|ǧ|Ḡ|ḡ', 'g', 'g'),
        'Ĥ|ĥ|Ħ|ħ|Ḣ|ḣ|Ḥ|ḥ|Ḧ|ḧ|Ḩ|ḩ|Ḫ|ḫ|ẖ', 'h', 'g'),
        'Ì|Í|Î|Ï|ì|í|î|ï|Ĩ|ĩ|Ī|ī|Ĭ|ĭ|Į|į|İ|ı|Ǐ|ǐ|Ḭ|ḭ|Ḯ|ḯ|Ỉ|ỉ|Ị|ị', 'i', 'g'),
        'Ĳ|ĳ', 'ij', 'g'),
        'Ĵ|ĵ', 'j', 'g'),
        'Ķ|ķ|ĸ|Ḱ|ḱ|Ḳ|ḳ|Ḵ|ḵ', 'k', 'g'),
        'Ĺ|ĺ|Ļ|ļ|Ľ|ľ|Ŀ|ŀ|Ł|ł|Ḷ|ḷ|Ḹ|ḹ|Ḻ|ḻ|Ḽ|ḽ', 'l', 'g'),
        'Ḿ|ḿ|Ṁ|ṁ|Ṃ|ṃ', 'm', 'g'),
        'Ñ|ñ|Ń|ń|Ņ|ņ|Ň|ň|Ŋ|ŋ|Ṅ|ṅ|Ṇ|ṇ|Ṉ|ṉ|Ṋ|ṋ', 'n', 'g'),
        'Ò|Ó|Ô|Õ|Ö|Ø|ò|ó|ô|õ|ö|ø|Ō|ō|Ŏ|ŏ|Ő|ő|Œ|œ|Ơ|ơ|Ǒ|ǒ|Ṍ|ṍ|Ṏ|ṏ|Ṑ|ṑ|Ṓ|ṓ|Ọ|ọ|Ỏ|ỏ|Ố|ố|Ồ|ồ|Ổ|ổ|Ỗ|ỗ|Ộ|ộ|Ớ|ớ|Ờ|ờ|'
            'Ở|ở|Ỡ|ỡ|Ợ|ợ', 'o', 'g'),
        'Ṕ|ṕ|Ṗ|ṗ', 'p', 'g'),
        'Ŕ|ŕ|Ŗ|ŗ|Ř|ř|Ṙ|ṙ|Ṛ|ṛ|Ṝ|ṝ|Ṟ|ṟ', 'r', 'g'),
        'Ś|ś|Ŝ|ŝ|Ş|ş|Š|š|ſ|Ș|ș|Ṡ|ṡ|Ṣ|ṣ|Ṥ|ṥ|Ṧ|ṧ|Ṩ|ṩ', 's', 'g'),
        'ß|ẞ', 'ss', 'g'),
        'Ţ|ţ|Ť|ť|Ŧ|ŧ|Ț|ț|Ṫ|ṫ|Ṭ|ṭ|Ṯ|ṯ|Ṱ|ṱ|ẗ', 't', 'g'),
        'Þ|þ', 'th', 'g'),
        'Ù|Ú|Û|Ü|ù|ú|û|ü|Ũ|ũ|Ū|ū|Ŭ|ŭ|Ů|ů|Ű|ű|Ų|ų|Ư|ư|Ǔ|ǔ|Ǖ|ǖ|Ǘ|ǘ|Ǚ|ǚ|Ǜ|ǜ|Ṳ|ṳ|Ṵ|ṵ|Ṷ|ṷ|Ṹ|ṹ|Ṻ|ṻ|Ụ|ụ|Ủ|ủ|Ứ|ứ|Ừ|ừ|'
            'Ử|ử|Ữ|ữ|Ự|ự', 'u', 'g'),
        'Ṽ|ṽ|Ṿ|ṿ', 'v', 'g'),
        'Ŵ|ŵ|Ẁ|ẁ|Ẃ|ẃ|Ẅ|ẅ|Ẇ|ẇ|Ẉ|ẉ|ẘ', 'w', 'g'),
        'Ẋ|ẋ|Ẍ|ẍ', 'x', 'g'),
        'Ý|ý|ÿ|Ŷ|ŷ|Ÿ|Ẏ|ẏ|ẙ|Ỳ|ỳ|Ỵ|ỵ|Ỷ|ỷ|Ỹ|ỹ', 'y', 'g'),
        'Ź|ź|Ż|ż|Ž|ž|Ẑ|ẑ|Ẓ|ẓ|Ẕ|ẕ', 'z', 'g'),
        '̀|́|̂|̃|̄|̆|̇|̈|̉|̊|̋|̌|̛|̣|̦|̧|̨', '', 'g'); -- accents that are characters of their own

-- Müller, Mueller and MULLER become muller.
CREATE OR REPLACE FUNCTION folded(text) RETURNS text LANGUAGE sql IMMUTABLE PARALLEL SAFE
    RETURN regexp_replace(lower(CASE WHEN $1 COLLATE "C" ~ '[^ -~]' THEN unaccented($1) ELSE $1 END COLLATE "C"), '([aou])e+', '\1', 'g');

CREATE FUNCTION search_words(text) RETURNS text[] LANGUAGE sql IMMUTABLE PARALLEL SAFE
    RETURN array_remove(regexp_split_to_array(folded($1) COLLATE "C", '[^a-z0-9]+'), '');

-- Null for a text without words. A single letter must match a whole word, since as a prefix it would read much of the table.
CREATE FUNCTION search_query(text) RETURNS tsquery LANGUAGE sql IMMUTABLE PARALLEL SAFE
    RETURN (SELECT string_agg(word || CASE WHEN length(word) > 1 THEN ':*' ELSE '' END, ' & ') FROM unnest(search_words($1)) word)::tsquery;

DROP INDEX vorgaenge_customer;
CREATE OR REPLACE FUNCTION customer_words(data jsonb) RETURNS tsvector LANGUAGE sql IMMUTABLE PARALLEL SAFE
    RETURN array_to_tsvector(search_words(coalesce(data #>> '{kunde,name1}', '') || ' ' || coalesce(data #>> '{kunde,name2}', '')));
CREATE INDEX vorgaenge_customer ON vorgaenge USING gin (customer_words(data)) WITH (gin_pending_list_limit = 256)
    WHERE data ? 'kunde';

CREATE FUNCTION capitals(text) RETURNS text LANGUAGE sql IMMUTABLE PARALLEL SAFE
    RETURN replace(replace(replace(upper($1 COLLATE "C"), 'ä', 'Ä'), 'ö', 'Ö'), 'ü', 'Ü');

-- An ID in capitals is found by the index that it has already, so only the others cost a write.
CREATE INDEX vorgaenge_number_search ON vorgaenge (capitals(vorgangsnummer)) WHERE vorgangsnummer <> capitals(vorgangsnummer);
CREATE INDEX vorgaenge_external_id_search ON vorgaenge (capitals(external_id)) WHERE external_id <> capitals(external_id);
CREATE INDEX messages_number_search ON messages (capitals(vorgangsnummer)) WHERE vorgangsnummer <> capitals(vorgangsnummer);
CREATE INDEX interchanges_reference_search ON interchanges (capitals(reference)) WHERE reference <> capitals(reference);
CREATE INDEX interchanges_name_search ON interchanges (capitals(name) text_pattern_ops);
