-- A trigger that keeps a table's total in public.usage, once a statement however many rows it
-- touches.
create or replace function private.count_rows() returns trigger
language plpgsql security definer set search_path = '' as $$
declare
  v_sign integer := case tg_op when 'INSERT' then 1 else -1 end;
begin
  -- An import counts its rows at its end, so that others can write while it runs.
  if current_setting('app.importing', true) = 'on' or current_setting('app.importing_into', true) = tg_table_name then
    return null;
  elsif tg_table_name = 'posts' then
    perform private.add_usage(workspace_id, 'posts', v_sign * count(*)) from changed where trashed_at is null group by workspace_id;
  else
    perform private.add_usage(workspace_id, tg_argv[0], v_sign * count(*)) from changed group by workspace_id;
  end if;
  return null;
end $$;

-- To change this, edit it and run `npm run db:function`. Leave this line: 34330b48
