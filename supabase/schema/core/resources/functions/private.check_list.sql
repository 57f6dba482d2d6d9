-- Runs as the caller. A foreign key ignores row-level security, so this refuses a new entry that the writer cannot read.
-- Its arguments are the list's column and the table that it points at.
create or replace function private.check_list() returns trigger
language plpgsql set search_path = '' as $$
declare
  v_row jsonb := to_jsonb(new);
  v_added uuid[] := array(
    select jsonb_array_elements_text(v_row -> tg_argv[0]) except select jsonb_array_elements_text(to_jsonb(old) -> tg_argv[0]));
  v_owner text := case when v_row ? 'workspace_id' then 'workspace_id = ($2 ->> ''workspace_id'')::uuid'
    -- A personal row that held a team's file would keep that team from being deleted.
    when tg_argv[1] = 'public.files' then 'workspace_id = (select id from public.workspaces where personal_user_id = ($2 ->> ''user_id'')::uuid)'
    else 'user_id = ($2 ->> ''user_id'')::uuid' end;
  v_claims text := current_setting('request.jwt.claims', true);
  v_found integer;
begin
  if v_added = '{}' then
    return null;
  elsif not v_row ? 'workspace_id' then
    -- A team's Scope reaches a person's own rows, whose files are in their personal workspace.
    perform set_config('request.jwt.claims', (nullif(v_claims, '')::jsonb - 'workspace_id')::text, true);
  end if;
  execute format('select count(*) from %s where id = any ($1) and %s', tg_argv[1]::regclass, v_owner) into v_found using v_added, v_row;
  perform set_config('request.jwt.claims', v_claims, true);
  if v_found < cardinality(v_added) then
    -- In the words that Postgres has for a row that is not there, so that the two cannot be told apart.
    raise foreign_key_violation using
      message = format('insert or update on table "%1$s" violates foreign key constraint "%1$s_%2$s_fkey"', tg_table_name, tg_argv[0]),
      detail = format('Key is not present in table "%s".', split_part(tg_argv[1], '.', 2));
  end if;
  return null;
end $$;

-- To change this, edit it and run `npm run db:function`. Leave this line: 75c6b80c
