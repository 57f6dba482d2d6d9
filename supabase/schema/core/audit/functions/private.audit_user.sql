-- With no user, the entry goes to the platform's log.
create or replace function private.audit_user(p_user_id uuid, p_action text, p_details jsonb default '{}')
returns void language sql set search_path = '' as $$
  insert into public.audit_events (user_id, action, actor_id, details, address, request_id)
  select p_user_id, p_action, auth.uid(), p_details, private.request_header('x-client-address'), private.request_header('x-request-id')
  where not exists (select from public.users where id = p_user_id and erasing_since is not null);
$$;

-- To change this, edit it and run `npm run db:function`. Leave this line: 36c11147
