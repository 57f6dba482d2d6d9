-- Runs as the caller. A foreign key ignores row-level security, so this refuses a row that the writer cannot read.
create or replace function private.check_reference() returns trigger
language plpgsql set search_path = '' as $$
declare
  v_id uuid := to_jsonb(new) ->> tg_argv[0];
  v_key record;
  v_is_readable boolean;
begin
  if v_id is null or v_id = (to_jsonb(old) ->> tg_argv[0])::uuid then
    return new;
  end if;
  select conname, confrelid::regclass as target into strict v_key from pg_catalog.pg_constraint
  join pg_catalog.pg_attribute on attrelid = conrelid and attnum = any (conkey)
  where conrelid = tg_relid and contype = 'f' and attname = tg_argv[0];
  execute format('select exists (select from %s where id = $1)', v_key.target) into v_is_readable using v_id;
  if not v_is_readable then
    -- In the words that Postgres has for a row that is not there, so that the two cannot be told apart.
    raise foreign_key_violation using
      message = format('insert or update on table "%s" violates foreign key constraint "%s"', tg_table_name, v_key.conname),
      detail = format('Key is not present in table "%s".', (select relname from pg_catalog.pg_class where oid = v_key.target));
  end if;
  return new;
end $$;

-- To change this, edit it and run `npm run db:function`. Leave this line: 872d1561
