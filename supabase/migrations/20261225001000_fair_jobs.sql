-- A lower number runs first. A link or a code that someone is waiting for goes ahead of the other account and security
-- mail, which goes ahead of every other job.
create function private.mail_priority(p_kind text) returns integer
language sql immutable set search_path = ''
return case
  when p_kind in ('sign_up', 'sign_in', 'reset_password', 'email_code', 'change_email', 'recover') then -20
  when p_kind in ('security_notice', 'new_device', 'sign_in_locked', 'wrong_factor', 'undo_email', 'address_displaced',
    'address_taken_back', 'recovery_started', 'recovery_ready', 'recovery_cancelled', 'recovery_finished', 'recovery_settled',
    'recovery_contested', 'member_factors_reset', 'account_deleted', 'burst') then -10
  else 0
end;

-- Counts a job of this transaction's, and says whether it is past the first fifty. Those go behind all other jobs.
create function private.is_bulk_job() returns boolean
language sql volatile set search_path = ''
return set_config('app.jobs_queued', (coalesce(nullif(current_setting('app.jobs_queued', true), ''), '0')::integer + 1)::text, true)::integer > 50;

-- One of an owner's two queues. A queue runs one job at a time, so the owner takes up two workers at most.
create function private.job_lane(p_owner text) returns text
language sql volatile set search_path = ''
return p_owner || ':' || (random() < 0.5)::integer;

-- Job rows never hold a usable secret: the worker makes a link's token as it sends the mail.
create or replace function private.queue_mail(p_kind text, p_to text, p_data jsonb default '{}') returns void
language plpgsql set search_path = '' as $$
declare
  v_is_bulk boolean := private.is_bulk_job();
begin
  perform graphile_worker.add_job('send_mail', json_build_object('kind', p_kind, 'to', p_to, 'data', p_data),
    priority => case when v_is_bulk then 10 else private.mail_priority(p_kind) end,
    queue_name => case when v_is_bulk then private.job_lane('mail:' || coalesce(left(p_data ->> 'workspace', 36), 'bulk')) end);
end $$;

-- For a trigger or a function. It can start only what a feature lists under `jobs`.
create or replace function private.queue_job(p_name text, p_workspace_id uuid, p_data jsonb default '{}') returns void
language plpgsql set search_path = '' as $$
begin
  perform graphile_worker.add_job('in_workspace', json_build_object('job', p_name, 'workspace', p_workspace_id, 'data', p_data),
    priority => case when private.is_bulk_job() then 10 else 0 end, queue_name => private.job_lane('jobs:' || p_workspace_id));
end $$;

-- Queues an import, which holds a connection while it runs. There are three queues, so a deployment runs three at most.
-- A workspace's large imports all take the same one, and so do its small ones. The third is kept for small ones.
create function private.queue_import(p_task text, p_workspace_id uuid, p_is_large boolean, p_payload jsonb) returns void
language plpgsql set search_path = '' as $$
declare
  v_owner jsonb := jsonb_build_object('workspace', p_workspace_id, 'isLarge', p_is_large);
  v_lane integer;
begin
  select lane into v_lane from generate_series(1, case when p_is_large then 2 else 3 end) lane
  left join graphile_worker._private_job_queues q on q.queue_name = 'imports:' || lane
  left join graphile_worker._private_jobs j on j.job_queue_id = q.id and (j.is_available or j.locked_at is not null)
  group by lane order by count(*) filter (where j.payload::jsonb @> v_owner) = 0, count(j.id) > 0, lane = 3 desc, count(j.id), lane limit 1;
  perform graphile_worker.add_job(p_task, (p_payload || v_owner)::json, max_attempts => 5, queue_name => 'imports:' || v_lane);
end $$;

-- Queues a check under new settings or, without any, the import of what the last check showed.
create or replace function public.queue_row_import(p_id uuid, p_version integer, p_settings jsonb default null) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_import private.row_imports := private.own_row_import(p_id);
begin
  if v_import.state in ('importing', 'imported') then
    perform private.refuse(409, 'This file''s import has been started already. Reload the page.');
  elsif v_import.version <> p_version or p_settings is null and v_import.state <> 'checked' then
    perform private.refuse(409, 'This import was changed in another tab. Reload the page.');
  end if;
  update private.row_imports set state = case when p_settings is null then 'importing' else 'checking' end, version = version + 1,
    settings = coalesce(p_settings, settings), session_id = (private.team_session()).id, progress = 0
  where id = p_id;
  perform private.queue_import('row_import', v_import.workspace_id, coalesce((v_import.file ->> 'total')::integer > 2000, false),
    jsonb_build_object('id', p_id, 'version', p_version + 1));
end $$;

-- A queue runs one job at a time, so a slow endpoint takes up one worker, and holds up no other endpoint.
create or replace function private.queue_delivery(d public.webhook_deliveries, p_at timestamptz default now()) returns void
language plpgsql set search_path = '' as $$
begin
  perform graphile_worker.add_job('deliver_webhook', json_build_object('id', d.id),
    queue_name => 'webhooks:' || d.webhook_id, run_at => p_at, job_key => 'delivery:' || d.id);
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
    'kind', 'change_email', 'to', p_email, 'data', json_build_object('sessionId', auth.jwt() ->> 'session_id')));
end $$;

-- Starts the wait after which a mailbox may remove the account's factors, and announces it.
create or replace function public.start_recovery(p_token_hash text, p_wait_seconds integer, p_open_seconds integer) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v private.email_tokens := private.spend_token(p_token_hash, 'recover');
  v_due_at timestamptz := now() + make_interval(secs => p_wait_seconds);
begin
  perform from public.users where id = v.user_id for no key update;
  if not private.has_factor(v.user_id) then
    perform private.refuse(409, 'This account has no second factor any more. Reset its password instead.');
  elsif exists (select from private.live_recoveries where user_id = v.user_id) then
    return;
  end if;

  -- Asking again after being stopped means that two people want this account.
  perform private.call_admins(user_id) from private.recoveries where user_id = v.user_id and isempty(open_between);
  insert into private.recoveries (user_id, email, open_between)
  values (v.user_id, v.email, tstzrange(v_due_at, v_due_at + make_interval(secs => p_open_seconds)))
  on conflict (user_id) do update set email = excluded.email, asked_at = now(), open_between = excluded.open_between;
  perform private.announce_recovery(v.user_id, 'recovery.started', jsonb_build_object('dueAt', v_due_at));
  perform graphile_worker.add_job('send_mail', run_at => v_due_at, job_key => 'recovery:' || v.user_id, priority => private.mail_priority('recovery_ready'),
    payload => json_build_object('kind', 'recovery_ready', 'to', v.email, 'data', '{}'::json));
end $$;
