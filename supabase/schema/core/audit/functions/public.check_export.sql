-- Records an export of a table, or of what `p_what:read` permits, and returns whether the caller reads all of it.
-- Called again at its end, it confirms that the caller never lost access.
create or replace function public.check_export(p_workspace_id uuid, p_what text, p_record boolean default true) returns boolean
language plpgsql security definer set search_path = '' as $$
declare
  v_reads_all boolean := private.require_part_of(p_workspace_id,
    coalesce(private.read_permission(to_regclass(format('public.%I', p_what))), p_what || ':read'));
begin
  if p_record then
    perform private.audit_workspace(p_workspace_id, p_what || '.exported', null);
  end if;
  return v_reads_all;
end $$;
grant execute on function public.check_export(uuid, text, boolean) to authenticated;

-- To change this, edit it and run `npm run db:function`. Leave this line: 411a5627
