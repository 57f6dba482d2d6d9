-- What generated resources share. A table with a `row_name` column says what each of its rows is called: pickers,
-- audit entries and refusals then use it.

-- Deleting an account clears author_id. That is no change to the row.
create function private.is_author_leaving(p_old jsonb, p_new jsonb) returns boolean
language sql immutable set search_path = ''
return coalesce(p_old ->> 'author_id' is not null and p_new -> 'author_id' = 'null', false);

create or replace function private.next_version() returns trigger
language plpgsql security definer set search_path = '' as $$
begin
  if not private.is_author_leaving(to_jsonb(old), to_jsonb(new)) then
    new.version := old.version + 1;
    new.updated_at := now();
  end if;
  return new;
end $$;

-- Records that a row changed, and of what it holds only its name. The argument names the resource: 'note' gives 'note.created'.
create or replace function private.audit_change() returns trigger
language plpgsql security definer set search_path = '' as $$
declare
  v_row jsonb := to_jsonb(coalesce(new, old));
  v_action text := tg_argv[0] || case tg_op when 'INSERT' then '.created' when 'UPDATE' then '.updated' else '.deleted' end;
  v_details jsonb := jsonb_strip_nulls(jsonb_build_object('name', v_row -> 'row_name'));
begin
  if private.is_author_leaving(to_jsonb(old), v_row) then
    return null;
  elsif v_row ? 'workspace_id' then
    perform private.audit_workspace((v_row ->> 'workspace_id')::uuid, v_action, (v_row ->> 'id')::uuid, v_details);
  else
    perform private.audit_user(id, v_action, v_details || jsonb_build_object('id', v_row -> 'id')) from public.users
    where id = (v_row ->> 'user_id')::uuid;
  end if;
  return null;
end $$;

-- Whose rows a table holds: 'workspace_id' or 'user_id'.
create function private.owner_column(p_table regclass) returns text
language sql stable set search_path = ''
return (select max(attname::text) from pg_catalog.pg_attribute where attrelid = p_table and attname in ('workspace_id', 'user_id'));

-- The text columns that people both read and write, so one that is added later is searched unasked, and a hidden one never.
create function private.words_of(p_table regclass, p_row jsonb) returns tsvector
language plpgsql stable set search_path = '' as $$
begin
  return (
    select private.search_vector(coalesce(string_agg(value, ' '), ''))
      || private.search_endings(coalesce(string_agg(value, ' ') filter (where length(value) <= 200), ''))
    from pg_catalog.pg_attribute, lateral (select p_row ->> attname::text as value) cell
    where attrelid = p_table and atttypid = 'text'::regtype
      and has_column_privilege('authenticated', attrelid, attnum, 'select') and has_column_privilege('authenticated', attrelid, attnum, 'update'));
end $$;

create function private.index_words() returns trigger
language plpgsql security definer set search_path = '' as $$
begin
  new.row_words := private.words_of(tg_relid, to_jsonb(new));
  return new;
end $$;

-- Makes a table searchable, the rows that it has already included. Call it after the table's grants.
create function private.allow_search(p_table regclass) returns void
language plpgsql set search_path = '' as $$
begin
  execute format('alter table %s add row_words tsvector not null default %L', p_table, '');
  -- Rewriting the column fires no trigger, so it changes no version and writes no audit entry.
  execute format('alter table %1$s alter row_words type tsvector using private.words_of(%1$L, to_jsonb(%1$s.*))', p_table);
  execute format('create index on %s using gin (%I, row_words)', p_table, private.owner_column(p_table));
  execute format('create trigger words before insert or update on %s for each row execute function private.index_words()', p_table);
end $$;

-- Under RLS, Postgres will not use a GIN index for @@. So this looks past RLS, and gives the ids of the matches if they
-- are few, or else the query, with which a scan in the list's own order soon fills a page.
create function private.find_matches(p_table text, p_owner_id uuid, p_text text) returns jsonb
language plpgsql stable security definer set search_path = '' as $$
declare
  c_few constant integer := 150;
  v_table regclass := format('public.%I', p_table);
  v_query tsquery := private.search_query(p_text);
  v_ids uuid[];
begin
  if private.owner_column(v_table) = 'workspace_id' then
    perform private.require_permission(p_owner_id, p_table || ':read');
  elsif p_owner_id is distinct from private.require_user() then
    perform private.refuse(404, 'That was not found.');
  end if;
  execute format('select array(select id from %s where %I = $1 and row_words @@ $2 limit $3)', v_table, private.owner_column(v_table))
  into v_ids using p_owner_id, v_query, c_few + 1;
  return case when cardinality(v_ids) > c_few then jsonb_build_object('query', v_query::text) else jsonb_build_object('ids', v_ids) end;
end $$;
grant execute on function private.find_matches to authenticated;

-- Runs as the caller, so it drops the ids that a table's own policies hide.
create function private.visible_matches(p_table text, p_found jsonb) returns jsonb
language plpgsql stable set search_path = '' as $$
begin
  if p_found ? 'ids' then
    execute format('select jsonb_build_object(%L, array(select id from public.%I where id = any ($1)))', 'ids', p_table)
    into p_found using array(select jsonb_array_elements_text(p_found -> 'ids'))::uuid[];
  end if;
  return p_found;
end $$;
grant execute on function private.visible_matches to authenticated;

create function public.search_rows(p_table text, p_owner_id uuid, p_text text) returns jsonb
language sql stable set search_path = ''
return private.visible_matches(p_table, private.find_matches(p_table, p_owner_id, p_text));
grant execute on function public.search_rows to authenticated;

-- It reads no table. It runs as its owner only because callers may not use the schema that unaccent is in.
create function private.has_words(p_text text, p_words text[]) returns boolean
language sql stable security definer set search_path = ''
return not exists (select from unnest(p_words) word where strpos(private.search_fold(p_text), private.search_fold(word)) = 0);
grant execute on function private.has_words to authenticated;

-- Runs as the caller, so it finds only the people whom they can see.
create function public.search_members(p_workspace_id uuid, p_words text[]) returns table (id uuid, name text, email text)
language sql stable set search_path = '' begin atomic
  select u.id, u.name, u.email from public.users u join public.memberships m on m.user_id = u.id
  where m.workspace_id = p_workspace_id and (cardinality(p_words) = 0 or private.has_words(u.name || ' ' || u.email, p_words));
end;
grant execute on function public.search_members to authenticated;

-- Runs as the caller. Holding a file opens it to the row's readers, so a row takes only one that its writer can read.
create function private.check_new_file() returns trigger
language plpgsql set search_path = '' as $$
declare
  v_id uuid := to_jsonb(new) ->> tg_argv[0];
begin
  -- A personal row that held a team's file would keep that team from being deleted.
  if v_id is not null and v_id is distinct from (to_jsonb(old) ->> tg_argv[0])::uuid and not exists (
    select from public.files where id = v_id and workspace_id = coalesce((to_jsonb(new) ->> 'workspace_id')::uuid,
      (select id from public.workspaces where personal_user_id = (to_jsonb(new) ->> 'user_id')::uuid))
  ) then
    -- In the words that Postgres has for a file that is not there, so that the two cannot be told apart.
    raise foreign_key_violation using message = format(
      'insert or update on table "%1$s" violates foreign key constraint "%1$s_%2$s_fkey"', tg_table_name, tg_argv[0]);
  end if;
  return new;
end $$;

create function private.release_old_file() returns trigger
language plpgsql security definer set search_path = '' as $$
begin
  perform private.release_file((to_jsonb(old) ->> tg_argv[0])::uuid);
  return null;
end $$;

-- For a column with a foreign key to public.files. Its file then goes at once with the last row that held it.
create function private.guard_file(p_table regclass, p_column text) returns void
language plpgsql set search_path = '' as $$
begin
  execute format('create trigger %I before insert or update of %I on %s for each row execute function private.check_new_file(%2$L)',
    'check_' || p_column, p_column, p_table);
  execute format('create trigger %I after delete or update of %I on %s for each row execute function private.release_old_file(%2$L)',
    'release_' || p_column, p_column, p_table);
end $$;

-- What a personal row's key to a file points at.
drop index public.files_author_id_idx;
alter table public.files add unique (author_id, id);

-- As before, but an amount with more digits than a JavaScript number holds is read as text.
create or replace function public.begin_account_export() returns table (name text, columns text[], key text[])
language sql security definer set search_path = '' as $$
  select private.audit_user(private.require_recent_auth(), 'account.exported');
  select c.relname::text,
    array_agg(a.attname || case when format_type(a.atttypid, a.atttypmod) = 'numeric(19,2)' then '::text' else '' end order by a.attnum)
      filter (where a.atttypid <> 'tsvector'::regtype),
    array_agg(a.attname::text order by a.attnum) filter (where a.attnum = any (i.indkey))
  from pg_catalog.pg_class c
  join pg_catalog.pg_attribute a on a.attrelid = c.oid and a.attnum > 0 and not a.attisdropped
  join pg_catalog.pg_index i on i.indrelid = c.oid and i.indisprimary
  where c.relnamespace = 'public'::regnamespace and has_column_privilege('authenticated', c.oid, a.attnum, 'select')
  group by c.relname order by c.relname;
$$;

-- Counts a table's rows in public.usage under its name, those that it has already included, so that a plan can limit them.
create function private.allow_limit(p_table regclass) returns void
language plpgsql set search_path = '' as $$
declare
  v_kind text := (select relname from pg_catalog.pg_class where oid = p_table);
begin
  execute format('create trigger usage_added after insert on %s referencing new table as changed execute function private.count_rows(%L)', p_table, v_kind);
  execute format('create trigger usage_removed after delete on %s referencing old table as changed execute function private.count_rows(%L)', p_table, v_kind);
  execute format('select private.add_usage(workspace_id, %L, count(*)) from %s group by workspace_id', v_kind, p_table);
end $$;
