-- A person's language and time zone: those that they chose, and those that their browser last had.
create table private.reader_settings (
  user_id uuid primary key references public.users on delete cascade,
  language text check (length(language) <= 35),
  time_zone text check (length(time_zone) <= 64),
  browser_language text check (length(browser_language) <= 35),
  browser_zone text check (length(browser_zone) <= 64)
);
alter table private.reader_settings enable row level security;

-- Saves the caller's choice of each that is given. An empty one leaves it to their browser again.
create function public.choose_reader_settings(p_language text default null, p_zone text default null) returns void
language sql security definer set search_path = '' as $$
  insert into private.reader_settings as s (user_id, language, time_zone) values (private.require_user(), nullif(p_language, ''), nullif(p_zone, ''))
  on conflict (user_id) do update
  set language = nullif(coalesce(p_language, s.language), ''), time_zone = nullif(coalesce(p_zone, s.time_zone), '');
$$;

-- Notes the zone of the caller's browser, for their mails and for pages that are drawn before any script has run.
create function public.note_browser_zone(p_zone text) returns void
language sql security definer set search_path = '' as $$
  insert into private.reader_settings (user_id, browser_zone) values (private.require_any_session(), p_zone)
  on conflict (user_id) do update set browser_zone = p_zone;
$$;
grant execute on function public.choose_reader_settings, public.note_browser_zone to authenticated;

-- Job rows never hold a usable secret: the worker makes a link's token as it sends the mail.
-- The request's language is for a recipient whose own is not known.
create or replace function private.queue_mail(p_kind text, p_to text, p_data jsonb default '{}') returns void
language plpgsql set search_path = '' as $$
declare
  v_is_bulk boolean := private.is_bulk_job();
begin
  perform graphile_worker.add_job('send_mail', (jsonb_build_object('kind', p_kind, 'to', p_to, 'data', p_data)
      || jsonb_strip_nulls(jsonb_build_object('language', private.request_header('x-language'))))::json,
    priority => case when v_is_bulk then 10 else private.mail_priority(p_kind) end,
    queue_name => case when v_is_bulk then private.job_lane('mail:' || coalesce(left(p_data ->> 'workspace', 36), 'bulk')) end);
end $$;

-- A new request cancels the last, whether or not its mail has gone out.
create or replace function public.request_email_change(p_email text, p_seconds integer default 3600) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_user_id uuid := private.require_factor_change();
begin
  delete from private.email_tokens where user_id = v_user_id and purpose = 'change_email';
  -- No token has this hash. The row lets the page show the request, whether or not the address gets a link, and it
  -- goes whenever the link would.
  insert into private.email_tokens (hash, purpose, email, user_id, expires_at)
  values ('asked:' || gen_random_uuid(), 'change_email', p_email, v_user_id, now() + make_interval(secs => p_seconds));
  perform private.audit_user(v_user_id, 'email.change_requested');
  perform graphile_worker.add_job('send_mail', job_key => 'change_email:' || v_user_id, priority => private.mail_priority('change_email'), payload => json_build_object(
    'kind', 'change_email', 'to', p_email, 'language', private.request_header('x-language'), 'data', json_build_object('sessionId', auth.jwt() ->> 'session_id')));
end $$;
