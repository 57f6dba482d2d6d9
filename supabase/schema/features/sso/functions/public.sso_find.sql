-- A team by its id, or by the domain of an address. Nothing, unless it has begun to set this up.
create or replace function public.sso_find(p_workspace_id uuid default null, p_domain text default null)
returns table (workspace_id uuid, provider jsonb, secret text, is_tested boolean)
language sql stable security definer set search_path = '' as $$
  select private.refuse(403, 'This team is suspended, so nobody can sign in to it.') from public.workspaces w join private.sso_connections c on c.workspace_id = w.id
  where w.suspended_at is not null
    and w.id = coalesce(p_workspace_id, (select workspace_id from private.sso_domains where name = p_domain and verified_at is not null));
  select w.id, c.provider, c.secret, c.tested_at is not null
  from public.workspaces w left join private.sso_connections c on c.workspace_id = w.id
  where w.id = coalesce(p_workspace_id, (select workspace_id from private.sso_domains where name = p_domain and verified_at is not null))
    and w.suspended_at is null and (c.provider is not null or exists (select from private.sso_domains where workspace_id = w.id));
$$;
grant execute on function public.sso_find(uuid, text) to service_role;

-- To change this, edit it and run `npm run db:function`. Leave this line: 8b13c054
