-- Refuses if the endpoint is switched off.
create or replace function private.require_enabled(p_webhook_id uuid) returns void
language sql set search_path = '' as $$
  select private.refuse(409, 'This endpoint is switched off. Switch it on first.')
  from public.webhooks where id = p_webhook_id and not is_enabled;
$$;

-- To change this, edit it and run `npm run db:function`. Leave this line: bf6658c7
