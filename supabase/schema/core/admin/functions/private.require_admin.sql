-- Refuses, as not found, anyone but a platform admin who has shown a second factor. Needs a recent
-- sign-in.
create or replace function private.require_admin() returns void
language plpgsql stable set search_path = '' as $$
begin
  if not exists (select from public.users where id = private.session_user_id() and is_admin)
    or (private.live_session()).assurance < 2 then
    perform private.refuse(404, 'That page was not found.');
  end if;
  perform private.require_recent_auth();
end $$;

-- To change this, edit it and run `npm run db:function`. Leave this line: 7c6183d0
