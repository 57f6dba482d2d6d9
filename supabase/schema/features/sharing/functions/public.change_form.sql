-- Changes a form that is still at the version that the page showed. It keeps its address while it is off.
create or replace function public.change_form(p_workspace_id uuid, p_table text, p_version integer, p_change text) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_table regclass := private.managed_form_table(p_workspace_id, p_table);
begin
  if p_change <> all ('{turned_on, turned_off, replaced}') then
    perform private.refuse(422, 'A form can be turned on, turned off or replaced.');
  end if;
  insert into private.public_forms as f (workspace_id, row_table, token, is_on, version)
  values (p_workspace_id, v_table, replace(gen_random_uuid()::text, '-', ''), p_change = 'turned_on', 1)
  on conflict (workspace_id, row_table) do update set version = f.version + 1,
    token = case p_change when 'replaced' then excluded.token else f.token end,
    is_on = case p_change when 'replaced' then f.is_on else excluded.is_on end
  where f.version = p_version;
  if not found then
    perform private.refuse(409, 'This form was changed after you opened the page, so nothing was done. Reload to see it.');
  end if;
  perform private.audit_workspace(p_workspace_id, 'sharing.form_' || p_change, null, jsonb_build_object('rows', replace(p_table, '_', ' ')));
end $$;
grant execute on function public.change_form(uuid, text, integer, text) to authenticated;

-- To change this, edit it and run `npm run db:function`. Leave this line: 6e3e94ed
