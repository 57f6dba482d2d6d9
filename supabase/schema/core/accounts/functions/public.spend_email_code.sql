-- Uses up the code that was mailed for a session. Returns whether it was right and still good.
create or replace function public.spend_email_code(p_session_id uuid, p_hash text) returns boolean
language plpgsql security definer set search_path = '' as $$
begin
  delete from private.email_codes where session_id = p_session_id and hash = p_hash and expires_at > now();
  return found;
end $$;
grant execute on function public.spend_email_code(uuid, text) to service_role;

-- To change this, edit it and run `npm run db:function`. Leave this line: 03ceab52
