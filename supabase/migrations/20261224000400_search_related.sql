-- A search finds what a list shows: a row's numbers, and the names of the rows that it points at.

-- The columns that a search covers: the text and the numbers that people both read and write. So one that is added later
-- is searched by default, and a hidden one never. A counter is written only as its row is inserted.
create function private.searched_columns(p_table regclass) returns table (place smallint, name text, is_number boolean)
language sql stable set search_path = '' as $$
  select attnum, attname::text, atttypid <> 'pg_catalog.text'::regtype from pg_catalog.pg_attribute
  where attrelid = p_table and atttypid = any ('{text, int4, int8, numeric}'::regtype[])
    and has_column_privilege('authenticated', attrelid, attnum, 'select')
    and (has_column_privilege('authenticated', attrelid, attnum, 'update')
      or atttypid = 'pg_catalog.int8'::regtype and has_column_privilege('authenticated', attrelid, attnum, 'insert'));
$$;

-- A row's entry in the search index. A number is there both as 1250.50 and as a list shows it, 1,250.50.
create or replace function private.words_of(p_table regclass, p_row jsonb) returns tsvector
language plpgsql stable set search_path = '' as $$
begin
  return (
    select private.search_vector(concat_ws(' ', string_agg(value, ' '),
        string_agg(regexp_replace(value, '(?<!\.\d*)\d(?=(\d{3})+(\.|$))', '\&,', 'g'), ' ') filter (where is_number)))
      || private.search_endings(coalesce(string_agg(value, ' ') filter (where length(value) <= 200 and not is_number), ''))
    from private.searched_columns(p_table), lateral (select p_row ->> name as value) cell);
end $$;

-- Runs a statement on a table with its own triggers off, so that it changes no version and writes no audit entry.
create function private.without_triggers(p_table regclass, p_statement text) returns void
language plpgsql set search_path = '' as $$
declare
  v_name name;
  v_names name[] := array(select tgname from pg_catalog.pg_trigger where tgrelid = p_table and not tgisinternal and tgenabled = 'O');
begin
  foreach v_name in array v_names loop
    execute format('alter table %s disable trigger %I', p_table, v_name);
  end loop;
  execute p_statement;
  foreach v_name in array v_names loop
    execute format('alter table %s enable trigger %I', p_table, v_name);
  end loop;
end $$;

-- Indexes every row of a table again.
create function private.rebuild_search(p_table regclass) returns void
language sql set search_path = ''
return private.without_triggers(p_table, format('update %1$s t set row_words = private.words_of(%1$L, to_jsonb(t))', p_table));

-- The columns whose words each table's search index may hold.
create table private.search_sources (table_name text primary key, places smallint[] not null);
alter table private.search_sources enable row level security;

-- Rebuilds the search index of each table that has lost a searched column, by a drop or a revoke. Migrating ends with this.
create function private.refresh_search() returns void
language plpgsql set search_path = '' as $$
declare
  t record;
begin
  for t in
    select tgrelid::regclass as rel, s.places as before, array(select place from private.searched_columns(tgrelid) order by 1) as present
    from pg_catalog.pg_trigger left join private.search_sources s on table_name = tgrelid::regclass::text
    where tgfoid = 'private.index_words'::regproc
  loop
    continue when t.before = t.present;
    if coalesce(not t.before <@ t.present, exists (select from pg_catalog.pg_attribute where attrelid = t.rel and attisdropped)) then
      perform private.rebuild_search(t.rel);
    end if;
    insert into private.search_sources values (t.rel::text, t.present) on conflict (table_name) do update set places = t.present;
  end loop;
end $$;

select private.rebuild_search(tgrelid) from pg_trigger
where tgfoid = 'private.index_words'::regproc and exists (select from private.searched_columns(tgrelid) where is_number);

-- What each column of a table points at: a member, a file, or a row that has a name. `is_list` is for private.allow_list().
create function private.pointers_of(p_table regclass) returns table (key text, target regclass, is_list boolean, is_parent boolean)
language sql stable security definer rows 3 set search_path = '' as $$
  select a.attname::text, k.confrelid::regclass, k.conrelid <> p_table, k.confdeltype = 'c'
  from pg_catalog.pg_attribute a join pg_catalog.pg_constraint k on k.contype = 'f' and cardinality(k.conkey) = 2
    and (k.conrelid = p_table and k.conkey[2] = a.attnum or k.conrelid = to_regclass(p_table || '__' || a.attname) and k.conname = 'target_fkey')
  where a.attrelid = p_table and a.atttypid in ('uuid'::regtype, 'uuid[]'::regtype) and has_column_privilege('authenticated', p_table, a.attnum, 'select')
    and (k.confrelid in ('public.memberships'::regclass, 'public.files'::regclass)
      or exists (select from pg_catalog.pg_attribute where attrelid = k.confrelid and attname = 'row_name'));
$$;

-- The condition on `t` that a row meets if it has every word. A word is a `query` for the row's own words, and under `keys`
-- and `lists` the ids that each column may point at instead.
create function private.search_condition(p_table regclass, p_owner_id uuid, p_words jsonb) returns text
language sql stable security definer set search_path = ''
return format('t.%I = %L', private.owner_column(p_table), p_owner_id) || (
  select string_agg(format(' and (%s)', array_to_string(array[format('t.row_words @@ %L::tsquery', word ->> 'query')] || array(
    select format('t.%I = any (%L::uuid[])', key, translate(value, '[]', '{}')) from jsonb_each_text(word -> 'keys')
    union all select format('t.%I && %L::uuid[]', key, translate(value, '[]', '{}')) from jsonb_each_text(word -> 'lists')), ' or ')), '')
  from jsonb_array_elements(p_words) word
);

-- Under RLS, Postgres will not use a GIN index. So this looks past RLS for the matches, and gives null if they are many.
create function private.few_matches(p_table regclass, p_owner_id uuid, p_words jsonb) returns uuid[]
language plpgsql stable security definer set search_path = '' as $$
declare
  v_ids uuid[];
begin
  if not exists (select from pg_catalog.pg_attribute where attrelid = p_table and attname = 'row_words') then
    return '{}';
  end if;
  execute format('select array(select id from %s t where %s limit 1001)', p_table, private.search_condition(p_table, p_owner_id, p_words)) into v_ids;
  return case when cardinality(v_ids) <= 1000 then v_ids end;
end $$;

-- Runs as the caller. Of the rows with these ids or, without any, those that meet the condition, the first that they can read.
create function private.readable_rows(p_table regclass, p_ids uuid[], p_condition text, p_limit integer) returns table (id uuid, name text)
language plpgsql stable set search_path = '' as $$
begin
  if p_ids = '{}' then
    return;
  elsif has_column_privilege(p_table, 'row_words', 'select') then
    return query execute format('select id, %s from %s t where %s limit $2',
      coalesce((select 'row_name' from pg_catalog.pg_attribute where attrelid = p_table and attname = 'row_name'), 'null::text'), p_table,
      case when p_ids is null then p_condition else 'id = any ($1)' end) using p_ids, p_limit;
  end if;
end $$;

-- Runs as the caller. The rows that they can read and that have every word. Those that they cannot read change nothing in it.
create function private.readable_matches(p_table regclass, p_owner_id uuid, p_words jsonb, p_limit integer default 1000)
returns table (id uuid, name text) language sql stable set search_path = '' begin atomic
  select * from private.readable_rows(
    p_table, private.few_matches(p_table, p_owner_id, p_words), private.search_condition(p_table, p_owner_id, p_words), p_limit);
end;

-- Each word of a search, with its query. Words past the eighth count as one.
create function private.search_words_apart(p_text text) returns table (word text, query text)
language sql stable security definer rows 2 set search_path = '' as $$
  select word, query::text from (
    select string_agg(regexp_replace(part collate pg_catalog.pg_c_utf8, '^[[:punct:]]+|[[:punct:]]+$', '', 'g'), ' ') as word
    from string_to_table(p_text, ' ') with ordinality parts (part, place) where part <> '' group by least(place, 8)
  ) words, private.search_query(word) query where query is not null;
$$;

-- Whether a name has a word. It runs as its owner only because callers may not use the schema that unaccent is in.
create function private.is_named(p_name text, p_query text) returns boolean
language sql stable security definer set search_path = ''
return (private.search_vector(p_name) || private.search_endings(p_name)) @@ p_query::tsquery;

-- Runs as the caller. Rows of a table, or members, whose name has a word, with that name. A child goes by its parent's name too.
create function private.named_rows(p_table regclass, p_owner_id uuid, p_word text, p_query text) returns table (id uuid, name text)
language sql stable set search_path = '' begin atomic
  select id, name from public.search_members(p_owner_id, array[p_word])
  where p_table = 'public.memberships'::regclass and private.is_named(name, p_query)
  union all
  select id, name from private.readable_matches(p_table, p_owner_id, jsonb_build_array(jsonb_build_object('query', p_query)))
  where private.has_words(name, array[p_word])
  union all
  select child.id, child.name || ' ' || p_word from private.pointers_of(p_table), lateral (
    select jsonb_agg(id) as ids from private.readable_matches(target, p_owner_id, jsonb_build_array(jsonb_build_object('query', p_query)))
    where private.has_words(name, array[p_word]) having count(*) > 0
  ) parents, private.readable_matches(p_table, p_owner_id, jsonb_build_array(jsonb_build_object('keys', jsonb_build_object(key, ids)))) child
  where is_parent;
end;

-- Runs as the caller. A search's words for private.search_condition(), or null if no related row is named by any of them.
-- A common word finds only some of its rows. So each row that any word found is tried against all, and the best fits come first.
create function private.related_words(p_table regclass, p_owner_id uuid, p_text text) returns jsonb
language sql stable set search_path = ''
return (
  with words as materialized (select * from private.search_words_apart(p_text)),
    found as materialized (
      select key, is_list, id, string_agg(name, ' ') as name, array_agg(word) as found_by
      from private.pointers_of(p_table), words, private.named_rows(target, p_owner_id, word, query) group by key, is_list, id),
    fits as (
      select key, is_list, id, word, count(*) over (partition by key, id) as fit from found, words
      where word = any (found_by) or private.has_words(name, array[word])),
    pointed as (select word, key, is_list, jsonb_agg(id order by fit desc, id) as ids from fits group by word, key, is_list)
  select jsonb_agg(jsonb_strip_nulls(jsonb_build_object('query', query, 'keys', keys, 'lists', lists)))
  from words, lateral (
    select jsonb_object_agg(key, ids) filter (where not is_list) as keys, jsonb_object_agg(key, ids) filter (where is_list) as lists
    from pointed where pointed.word = words.word) related
  having bool_or(keys is not null or lists is not null)
);
-- For a search such as "#12" in a table that has a counter: the condition on `t` that finds that one row. Otherwise null.
create function private.number_condition(p_table regclass, p_owner_id uuid, p_text text) returns text
language sql stable security definer set search_path = ''
return (
  select format('t.%I = %L and t.%I = %L', private.owner_column(p_table), p_owner_id, split_part(encode(tgargs, 'escape'), '\000', 1), substr(p_text, 2))
  from pg_catalog.pg_trigger where p_text ~ '^#[0-9]{1,15}$' and tgrelid = p_table and tgfoid = to_regproc('private.number_row') limit 1
);
grant execute on function private.number_condition, private.pointers_of, private.search_condition, private.few_matches, private.readable_rows,
  private.readable_matches, private.search_words_apart, private.is_named, private.named_rows, private.related_words to authenticated;

-- Runs as the caller. Gives the ids of the matches if they are few. Otherwise it gives the query for a row's own words and,
-- if related rows are named, the `words` with which a scan in the list's own order soon fills a page.
create or replace function public.search_rows(p_table text, p_owner_id uuid, p_text text) returns jsonb
language sql stable set search_path = '' begin atomic
  with own as materialized (select private.visible_matches(p_table, private.find_matches(p_table, p_owner_id, p_text)) as found),
    related as materialized (
      select found, rel, numbered, case when numbered is null then private.related_words(rel, p_owner_id, p_text) end as words
      from own, lateral (select format('public.%I', p_table)::regclass as rel) named, private.number_condition(rel, p_owner_id, p_text) numbered)
  select case
    when numbered is not null then jsonb_build_object('ids', array(select id from private.readable_rows(rel, null, numbered, 1)))
    when words is null then found else (
    select case when count(*) <= 150 then jsonb_build_object('ids', coalesce(jsonb_agg(id), '[]'))
      else jsonb_build_object('query', found -> 'query', 'words', words) end
    from private.readable_matches(rel, p_owner_id, words, 151)) end
  from related;
end;
