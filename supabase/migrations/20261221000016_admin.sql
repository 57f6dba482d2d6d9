-- The admin console. No policy mentions admins, so these functions are all that they can do: none returns tenants' content.

create function private.require_admin() returns void
language plpgsql stable set search_path = '' as $$
begin
  if not exists (select from public.users where id = private.session_user_id() and is_admin)
    or (private.live_session()).assurance < 2 then
    perform private.refuse(404, 'That page was not found.');
  end if;
  perform private.require_recent_auth();
end $$;

create function private.audit_admin(p_action text, p_target text) returns void
language sql set search_path = '' as $$
  select private.audit_user(null, 'admin.' || p_action, jsonb_build_object('target', p_target));
$$;

create function public.admin_find_users(p_text text, p_count integer, p_after uuid default null)
returns table (id uuid, email text, name text, is_admin boolean, is_suspended boolean, sessions bigint)
language sql stable security definer set search_path = '' as $$
  select private.require_admin();
  select id, email, name, is_admin, suspended_at is not null, (select count(*) from private.unexpired_sessions where user_id = u.id)
  from public.users u
  where id > coalesce(p_after, '00000000-0000-0000-0000-000000000000')
    and strpos(lower(concat_ws(' ', id, email, name)), lower(p_text)) > 0
  order by id limit p_count;
$$;
grant execute on function public.admin_find_users to authenticated;

create function public.admin_find_workspaces(p_text text, p_count integer, p_after uuid default null)
returns table (id uuid, name text, is_suspended boolean, members bigint, owner text)
language sql stable security definer set search_path = '' as $$
  select private.require_admin();
  select id, name, suspended_at is not null, (select count(*) from public.memberships where workspace_id = w.id),
    (select min(email) from public.memberships join public.users on id = user_id where workspace_id = w.id and role = 'owner')
  from public.workspaces w
  where id > coalesce(p_after, '00000000-0000-0000-0000-000000000000')
    and strpos(lower(concat_ws(' ', id, name)), lower(p_text)) > 0
  order by id limit p_count;
$$;
grant execute on function public.admin_find_workspaces to authenticated;

create function public.admin_suspend_user(p_id uuid, p_suspended boolean) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_verb text := case when p_suspended then 'suspended' else 'restored' end;
begin
  perform private.require_admin();
  update public.users set suspended_at = case when p_suspended then now() end where id = p_id and id <> auth.uid();
  if not found then
    perform private.refuse(409, 'That is your own account, or one that no longer exists.');
  end if;
  perform private.announce_security_change(p_id, 'account.' || v_verb);
  perform private.audit_admin('user_' || v_verb, p_id::text);
end $$;
grant execute on function public.admin_suspend_user to authenticated;

create function public.admin_suspend_workspace(p_id uuid, p_suspended boolean) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_verb text := case when p_suspended then 'suspended' else 'restored' end;
begin
  perform private.require_admin();
  update public.workspaces set suspended_at = case when p_suspended then now() end where id = p_id;
  perform private.audit_workspace(p_id, 'workspace.' || v_verb, p_id);
  perform private.audit_admin('workspace_' || v_verb, p_id::text);
end $$;
grant execute on function public.admin_suspend_workspace to authenticated;

-- Ends one user's sessions or, given no id, everyone's. The calling session stays.
create function public.admin_end_sessions(p_id uuid default null) returns void
language plpgsql security definer set search_path = '' as $$
begin
  perform private.require_admin();
  delete from public.sessions where user_id = coalesce(p_id, user_id) and id <> (auth.jwt() ->> 'session_id')::uuid;
  delete from public.api_keys where user_id = coalesce(p_id, user_id) and kind = 'device';
  delete from private.email_tokens where user_id = coalesce(p_id, user_id) and purpose = 'change_email';
  perform private.audit_user(id, 'session.ended_by_admin') from public.users where id = p_id;
  perform private.audit_admin('sessions_ended', coalesce(p_id::text, 'everyone'));
end $$;
grant execute on function public.admin_end_sessions to authenticated;

create function public.admin_failed_jobs(p_count integer, p_after bigint default 0)
returns table (id bigint, task text, attempts integer, max_attempts integer, error text, run_at timestamptz)
language plpgsql stable security definer set search_path = '' as $$
begin
  perform private.require_admin();
  return query
  select j.id, j.task_identifier, j.attempts::integer, j.max_attempts::integer, left(j.last_error, 300), j.run_at
  from graphile_worker.jobs j where j.last_error is not null and j.id > p_after order by j.id limit p_count;
end $$;
grant execute on function public.admin_failed_jobs to authenticated;

create function public.admin_retry_job(p_id bigint) returns void
language plpgsql security definer set search_path = '' as $$
begin
  perform private.require_admin();
  perform graphile_worker.reschedule_jobs(array[p_id], run_at => now(), attempts => 0);
  perform private.audit_admin('job_retried', p_id::text);
end $$;
grant execute on function public.admin_retry_job to authenticated;

create function public.admin_event_counts(p_since timestamptz) returns table (hour timestamptz, kind text, count integer)
language sql stable security definer set search_path = '' as $$
  select private.require_admin();
  select hour, kind, count from private.event_counts where hour >= p_since;
$$;
grant execute on function public.admin_event_counts to authenticated;

-- The platform's own log: admins' acts, and what belongs to no account.
create function public.admin_log(p_count integer, p_after bigint default null)
returns table (id bigint, action text, actor text, details jsonb, address text, created_at timestamptz)
language sql stable security definer set search_path = '' as $$
  select private.require_admin();
  select position, action, (select email from public.users where id = actor_id), details, address, created_at
  from public.audit_events
  where chain_id = '00000000-0000-0000-0000-000000000000' and position < coalesce(p_after, 9223372036854775807)
  order by position desc limit p_count;
$$;
grant execute on function public.admin_log to authenticated;
