-- Uses up a passkey challenge. Returns whether it was still good.
create or replace function public.spend_challenge(p_hash text) returns boolean
language plpgsql security definer set search_path = '' as $$
begin
  delete from private.passkey_challenges where hash = p_hash and expires_at > now();
  return found;
end $$;
grant execute on function public.spend_challenge(text) to service_role;

-- To change this, edit it and run `npm run db:function`. Leave this line: b150e8c1
