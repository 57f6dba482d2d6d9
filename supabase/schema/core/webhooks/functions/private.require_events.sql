-- Refuses a caller who may not manage an endpoint with these events. Its address and its secret give away all that it is sent.
create or replace function private.require_events(p_workspace_id uuid, p_events text[]) returns void
language sql stable set search_path = '' as $$
  select private.require_permission(p_workspace_id, 'webhooks:manage');
  select private.refuse(403, format('You cannot manage an endpoint for %s, because your role does not read all that it is about.', event))
  from unnest(p_events) event where split_part(event, '.', 1) = any (private.hidden_from(p_workspace_id, auth.uid()));
$$;

-- To change this, edit it and run `npm run db:function`. Leave this line: 65329bb2
