-- Policies on personal rows use this, never auth.uid(), which stays valid after sign-out.
create or replace function private.session_user_id() returns uuid
language plpgsql stable security definer set search_path = '' as $$
begin
  return (private.live_session()).user_id;
end $$;
grant execute on function private.session_user_id() to authenticated;

-- To change this, edit it and run `npm run db:function`. Leave this line: f91ae6ac
