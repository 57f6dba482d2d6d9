-- The workspaces in which the caller holds a permission right now. For a Scope, that is its own at most.
-- Use it as `workspace_id in (select …)`, which runs it once a query instead of once a row.
-- Planning these joins costs more than running them, so one plan is kept for all callers.
create or replace function private.workspaces_permitting(p_permission text) returns setof uuid
language plpgsql stable security definer rows 5 set search_path = '' set plan_cache_mode = force_generic_plan as $$
declare
  v_claims jsonb := auth.jwt();
  v_scope uuid := v_claims ->> 'workspace_id';
  v_session private.unexpired_sessions;
begin
  if v_claims ? 'api_key_id' then
    return query select workspace_id from private.key_permissions
    where id = (v_claims ->> 'api_key_id')::uuid and user_id = (v_claims ->> 'sub')::uuid and permission = p_permission;
    return;
  elsif v_claims ? 'job_workspace_id' then
    -- What an editor or a key could do. A job manages no members, keys or settings.
    return query select w.id from public.workspaces w, private.all_permissions p
    where w.id = (v_claims ->> 'job_workspace_id')::uuid and w.suspended_at is null
      and p.name = p_permission and (p.for_keys or p.least_role <= 'editor');
    return;
  elsif v_claims ? 'is_absent' then
    -- No token has this claim: private.readable_by() sets it for the length of one query.
    return query select v_scope where private.member_holds(v_scope, (v_claims ->> 'sub')::uuid, array[p_permission]);
    return;
  end if;

  v_session := private.team_session();
  return query
  select m.workspace_id from private.member_permissions m
  join public.workspaces w on w.id = m.workspace_id and w.suspended_at is null
  where m.user_id = v_session.user_id and m.permission = p_permission and w.id = coalesce(v_scope, w.id)
    and (v_session.assurance = 2 or not w.requires_second_factor)
    and w.id = coalesce(v_session.only_workspace_id, w.id)
    and not (w.requires_provider and private.lacks_provider(w, v_session));
end $$;
grant execute on function private.workspaces_permitting(text) to authenticated;

-- To change this, edit it and run `npm run db:function`. Leave this line: b86b7d4d
