-- Runs as the caller. Holding a file opens it to the row's readers, so a row takes only one that its writer can read.
create or replace function private.check_new_file() returns trigger
language plpgsql set search_path = '' as $$
declare
  v_row jsonb := to_jsonb(new);
  v_id uuid := v_row ->> tg_argv[0];
  v_claims text := current_setting('request.jwt.claims', true);
begin
  if v_id is null or v_id = (to_jsonb(old) ->> tg_argv[0])::uuid then
    return new;
  elsif not v_row ? 'workspace_id' then
    -- A team's Scope reaches a person's own rows, whose files are in their personal workspace.
    perform set_config('request.jwt.claims', (nullif(v_claims, '')::jsonb - 'workspace_id')::text, true);
  end if;
  -- A personal row that held a team's file would keep that team from being deleted.
  if not exists (
    select from public.files where id = v_id and workspace_id = coalesce((v_row ->> 'workspace_id')::uuid,
      (select id from public.workspaces where personal_user_id = (v_row ->> 'user_id')::uuid))
  ) then
    -- In the words that Postgres has for a file that is not there, so that the two cannot be told apart.
    raise foreign_key_violation using message = format(
      'insert or update on table "%1$s" violates foreign key constraint "%1$s_%2$s_fkey"', tg_table_name, tg_argv[0]);
  end if;
  perform set_config('request.jwt.claims', v_claims, true);
  return new;
end $$;

-- To change this, edit it and run `npm run db:function`. Leave this line: 714f74e8
