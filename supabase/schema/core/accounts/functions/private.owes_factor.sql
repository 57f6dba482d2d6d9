-- Whether the caller has a factor that this session has not shown lately.
create or replace function private.owes_factor() returns boolean
language plpgsql stable set search_path = '' as $$
begin
  return private.has_factor(auth.uid()) and exists (
    select from public.sessions
    where id = (private.live_session()).id and (assurance < 2 or factor_shown_at + confirm_limit <= now()));
end $$;

-- To change this, edit it and run `npm run db:function`. Leave this line: 230faf9c
