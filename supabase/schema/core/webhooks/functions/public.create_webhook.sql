-- Adds an endpoint with its encrypted secret, unless the workspace has p_max already.
create or replace function public.create_webhook(p_workspace_id uuid, p_id uuid, p_url text, p_events text[], p_secret text, p_max integer)
returns void language plpgsql security definer set search_path = '' as $$
begin
  perform private.require_events(p_workspace_id, p_events);
  perform private.require_recent_auth();
  perform from public.workspaces where id = p_workspace_id for no key update;
  if (select count(*) from public.webhooks where workspace_id = p_workspace_id) >= p_max then
    perform private.refuse(409, format('A workspace can have at most %s endpoints.', p_max));
  end if;
  insert into public.webhooks (id, workspace_id, url, events) values (p_id, p_workspace_id, p_url, p_events);
  insert into private.webhook_secrets values (p_id, p_secret);
end $$;
grant execute on function public.create_webhook(uuid, uuid, text, text[], text, integer) to authenticated;

-- To change this, edit it and run `npm run db:function`. Leave this line: fef68976
