-- As private.require_may_give(), for a built-in role.
create or replace function private.require_rank(p_workspace_id uuid, p_role public.workspace_role) returns void
language plpgsql stable set search_path = '' as $$
begin
  perform private.require_may_give(p_workspace_id, p_role::text);
end $$;

-- To change this, edit it and run `npm run db:function`. Leave this line: 385ae5f9
