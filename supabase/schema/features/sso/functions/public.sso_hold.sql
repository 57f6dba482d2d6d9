-- Keeps the provider's checked answer until the browser that asked comes for it with the code.
create or replace function public.sso_hold(p_id text, p_code_hash text, p_arrival jsonb) returns void
language sql security definer set search_path = '' as $$
  update private.sso_requests set code_hash = p_code_hash, arrival = p_arrival where id = p_id and is_answered and arrival is null;
$$;
grant execute on function public.sso_hold(text, text, jsonb) to service_role;

-- To change this, edit it and run `npm run db:function`. Leave this line: 6b9d48e5
