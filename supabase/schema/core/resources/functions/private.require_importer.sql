-- Refuses a caller who may add no row to a table. Its policies then decide on each row.
create or replace function private.require_importer(p_workspace_id uuid, p_table text) returns void
language plpgsql stable set search_path = '' as $$
declare
  v_things text := split_part(private.read_permission(to_regclass(format('public.%I', p_table))), ':', 1);
begin
  if v_things is null or (private.team_session()).id is null then
    perform private.refuse(404, 'Nothing can be imported there.');
  end if;
  perform private.require_permission(p_workspace_id, coalesce((
    select name from private.all_permissions where name = v_things || case v_things when p_table then ':create' else ':update:own' end
  ), v_things || ':write'));
end $$;

-- To change this, edit it and run `npm run db:function`. Leave this line: 250c67a5
