-- Returns the owner's last offer, after noting a new one if it is given.
create or replace function public.trial_offer(p_owner_id uuid, p_session_id text default null) returns text
language sql security definer set search_path = '' as $$
  insert into private.trial_offers select p_owner_id, p_session_id where p_session_id is not null
  on conflict (owner_id) do update set session_id = excluded.session_id;
  select session_id from private.trial_offers where owner_id = p_owner_id;
$$;
grant execute on function public.trial_offer(uuid, text) to service_role;

-- To change this, edit it and run `npm run db:function`. Leave this line: 184e9505
