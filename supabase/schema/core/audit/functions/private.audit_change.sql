-- Records that a row changed, and which columns. Of what it holds, it records only its name.
-- The argument names the resource: 'note' gives 'note.created'.
-- An import writes one entry for all of its rows, since each entry locks the workspace's log until the commit.
create or replace function private.audit_change() returns trigger
language plpgsql security definer set search_path = '' as $$
declare
  v_row jsonb := to_jsonb(coalesce(new, old));
  v_action text := tg_argv[0] || case tg_op when 'INSERT' then '.created' when 'UPDATE' then '.updated' else '.deleted' end;
  v_details jsonb := '{}';
begin
  if private.is_author_leaving(to_jsonb(old), v_row) or current_setting('app.importing_into', true) = tg_table_name then
    return null;
  elsif tg_op = 'DELETE' and v_row ->> 'id' = any (private.erasing_ids(tg_relid)::text[]) then
    -- private.defer_deletion() has recorded it.
    return null;
  elsif tg_op = 'UPDATE' and v_row ?& '{workspace_id, row_name}' then
    v_details := jsonb_build_object('changed', array(
      select key from jsonb_each(v_row - '{version, updated_at, row_name, row_words}'::text[]) after
      join jsonb_each(to_jsonb(old)) before using (key) where after.value <> before.value));
  end if;
  perform private.audit_row(v_action, v_row, v_details);
  return null;
end $$;

-- To change this, edit it and run `npm run db:function`. Leave this line: b6a73ebb
