-- Jobs are graphile-worker rows, queued in the transaction of the change that causes them.
-- The worker installs its own schema, so these functions resolve it only when they run.

-- Job rows never hold a usable secret: the worker makes a link's token as it sends the mail.
create function private.queue_mail(p_kind text, p_to text, p_data jsonb default '{}') returns void
language plpgsql set search_path = '' as $$
begin
  perform graphile_worker.add_job('send_mail', json_build_object('kind', p_kind, 'to', p_to, 'data', p_data));
end $$;

-- Each running worker's heartbeat.
create table private.workers (
  id text primary key,
  seen_at timestamptz not null default now()
);
alter table private.workers enable row level security;
