-- Runs as the caller. Holding a file opens it to the row's readers, so a row takes only one that its writer can read.
create or replace function private.check_new_file() returns trigger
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

-- To change this, edit it and run `npm run db:function`. Leave this line: 41b83803
