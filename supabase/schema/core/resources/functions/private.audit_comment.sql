-- Records that a comment changed, under the name of the row that it is on, and none of its text. The arguments are the
-- entry's subject, that row's table and the comment's column for it. Comments that go with their row leave no entries.
create or replace function private.audit_comment() returns trigger
language plpgsql security definer set search_path = '' as $$
declare
  v_row jsonb := to_jsonb(coalesce(new, old));
  v_name text;
begin
  execute format('select row_name from public.%I where id = $1', tg_argv[1]) into v_name using (v_row ->> tg_argv[2])::uuid;
  if v_name is not null and not private.is_author_leaving(to_jsonb(old), v_row) then
    perform private.audit_workspace((v_row ->> 'workspace_id')::uuid,
      tg_argv[0] || case tg_op when 'INSERT' then '.created' when 'UPDATE' then '.updated' else '.deleted' end,
      (v_row ->> 'id')::uuid, jsonb_build_object('name', v_name));
  end if;
  return null;
end $$;

-- To change this, edit it and run `npm run db:function`. Leave this line: 17d3bbd0
