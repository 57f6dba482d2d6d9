-- A page of the directory's users or groups that match a filter, with their total.
create or replace function public.scim_list(p_hash text, p_groups boolean, p_filter jsonb, p_offset integer, p_limit integer, p_members boolean)
returns jsonb language plpgsql stable security definer set search_path = '' as $$
declare
  v_found text := format('from private.%s t where workspace_id = %L and %s and %s', case when p_groups then 'scim_groups' else 'scim_users' end,
    public.scim_team(p_hash), case when p_groups then 'true' else 'not is_deleted' end, private.scim_condition(p_filter));
  v_row text := case when p_groups and p_members then
    'to_jsonb(page) || jsonb_build_object(''members'', array(select member_id from private.scim_members where group_id = page.id))'
    else 'to_jsonb(page)' end;
  v_result jsonb;
begin
  execute format('select jsonb_build_object(''total'', (select count(*) %1$s),
    ''rows'', array(select %2$s from (select * %1$s order by created_at, id offset $1 limit $2) page))', v_found, v_row)
  into v_result using p_offset, p_limit;
  return v_result;
end $$;
grant execute on function public.scim_list(text, boolean, jsonb, integer, integer, boolean) to service_role;

-- To change this, edit it and run `npm run db:function`. Leave this line: 970f1e2f
