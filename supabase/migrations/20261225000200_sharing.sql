-- What public forms and links have in common. An outsider calls as `anon`, which can reach no table, with a token that
-- the app has signed. Its one claim is the hash of the secret in their address.

-- The columns that a table's public form may write, and those that its links may show. Deleting a rule ends its forms or links.
create table private.sharing_rules (
  row_table regclass not null,
  kind text not null check (kind in ('form', 'link')),
  columns text[] not null,
  primary key (row_table, kind)
);
alter table private.sharing_rules enable row level security;

-- The hash of the calling outsider's secret. Only the app can sign it, so nobody gets past its rate limits and its checks of files.
create function private.outsider_hash() returns text
language sql stable set search_path = ''
return auth.jwt() ->> 'outsider_hash';

-- A table's name, or null once its resource has been removed.
create function private.shared_name(p_table regclass) returns text
language sql stable set search_path = ''
return (select relname from pg_catalog.pg_class where oid = p_table and relnamespace = 'public'::regnamespace);

-- The rule of this kind for a table. Refuses a table that has none.
create function private.sharing_rule(p_table text, p_kind text) returns private.sharing_rules
language plpgsql stable set search_path = '' as $$
declare
  v_rule private.sharing_rules;
begin
  select * into v_rule from private.sharing_rules where kind = p_kind and private.shared_name(row_table) = p_table;
  if not found then
    perform private.refuse(404, format('These rows have no public %s.', p_kind));
  end if;
  return v_rule;
end $$;

-- A table's columns that hold a file, or a list of files.
create function private.file_columns(p_table regclass) returns text[]
language sql stable set search_path = ''
return array(select key from private.pointers_of(p_table) where target = 'public.files'::regclass);

-- Stores a rule. It refuses any column through which an outsider would reach more than one row's own values.
create function private.set_sharing_rule(p_table regclass, p_kind text, p_columns text[]) returns void
language plpgsql set search_path = '' as $$
declare
  v_column text;
begin
  if private.owner_column(p_table) is distinct from 'workspace_id' then
    raise '% does not belong to a workspace', p_table;
  end if;
  foreach v_column in array p_columns loop
    if not has_column_privilege('authenticated', p_table, v_column, case p_kind when 'form' then 'insert' else 'select' end)
      or v_column ~ '^(row_name|row_words|idempotency_\w+)$'
      or v_column <> all (private.file_columns(p_table)) and exists (
        select from pg_catalog.pg_attribute where (attrelid, attname) = (p_table, v_column) and (atttypid in ('uuid'::regtype, 'uuid[]'::regtype)
          or exists (select from pg_catalog.pg_constraint where conrelid = p_table and contype = 'f' and attnum = any (conkey)))) then
      raise 'a public % cannot have the column % of %', p_kind, v_column, p_table;
    end if;
  end loop;
  insert into private.sharing_rules values (p_table, p_kind, p_columns) on conflict (row_table, kind) do update set columns = p_columns;
end $$;
