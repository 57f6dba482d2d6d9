-- Saves the caller's choice of each that is given. An empty one leaves it to their browser again.
create or replace function public.choose_reader_settings(p_language text default null, p_zone text default null) returns void
language sql security definer set search_path = '' as $$
  insert into private.reader_settings as s (user_id, language, time_zone) values (private.require_user(), nullif(p_language, ''), nullif(p_zone, ''))
  on conflict (user_id) do update
  set language = nullif(coalesce(p_language, s.language), ''), time_zone = nullif(coalesce(p_zone, s.time_zone), '');
$$;
grant execute on function public.choose_reader_settings(text, text) to authenticated;

-- To change this, edit it and run `npm run db:function`. Leave this line: 7b844711
