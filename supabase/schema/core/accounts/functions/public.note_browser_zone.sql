-- Notes the zone of the caller's browser, for their mails and for pages that are drawn before any script has run.
create or replace function public.note_browser_zone(p_zone text) returns void
language sql security definer set search_path = '' as $$
  insert into private.reader_settings (user_id, browser_zone) values (private.require_any_session(), p_zone)
  on conflict (user_id) do update set browser_zone = p_zone;
$$;
grant execute on function public.note_browser_zone(text) to authenticated;

-- To change this, edit it and run `npm run db:function`. Leave this line: 2c243f43
