-- p_steps is a list of { op: add, remove or replace; ids }, for its members.
create or replace function public.scim_save_group(p_hash text, p_changes jsonb, p_steps jsonb, p_id uuid default null) returns uuid
language plpgsql security definer set search_path = '' as $$
declare
  v_workspace_id uuid := private.scim_begin_change(p_hash);
  v private.scim_groups := jsonb_populate_record(
    (select g from private.scim_groups g where workspace_id = v_workspace_id and id = p_id), p_changes - '{id,role}'::text[]);
  step record;
begin
  if p_id is null then
    insert into private.scim_groups (workspace_id, display_name, external_id) values (v_workspace_id, v.display_name, v.external_id) returning * into v;
  elsif v.id is null then
    perform private.refuse(404, 'That group was not found.');
  end if;
  update private.scim_groups set display_name = v.display_name, external_id = v.external_id, updated_at = now() where id = v.id;

  for step in select * from jsonb_to_recordset(p_steps) as (op text, ids uuid[]) loop
    if step.op <> 'remove' and exists (select unnest(step.ids) except select id from private.scim_users where workspace_id = v_workspace_id and id = any (step.ids)) then
      perform private.refuse(422, 'A member is not one of this team''s users.');
    end if;
    with gone as (
      delete from private.scim_members where group_id = v.id and step.op <> 'add' and (step.op = 'remove') = (member_id in (select unnest(step.ids)))
      returning member_id
    ), added as (
      insert into private.scim_members select v.id, id from private.scim_users where step.op <> 'remove' and id = any (step.ids) and not is_deleted
      on conflict do nothing returning member_id
    )
    update private.scim_users set is_stale = true where v.role is not null and id in (select * from gone union select * from added);
  end loop;
  perform private.audit_workspace(v_workspace_id, case when p_id is null then 'scim.group_added' else 'scim.group_changed' end,
    v.id, jsonb_build_object('name', v.display_name));
  perform private.scim_apply_roles(v_workspace_id);
  return v.id;
exception when unique_violation then
  perform private.refuse(409, 'A group with this displayName exists already.');
end $$;
grant execute on function public.scim_save_group(text, jsonb, jsonb, uuid) to service_role;

-- To change this, edit it and run `npm run db:function`. Leave this line: 1700f279
