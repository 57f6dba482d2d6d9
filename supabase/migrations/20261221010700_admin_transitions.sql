-- An admin's act from an old page is refused. Restoring someone twice would sign them out for nothing.

create or replace function public.admin_suspend_user(p_id uuid, p_suspended boolean) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_verb text := case when p_suspended then 'suspended' else 'restored' end;
begin
  perform private.require_admin();
  update public.users set suspended_at = case when p_suspended then now() end
  where id = p_id and id <> auth.uid() and (suspended_at is null) = p_suspended;
  if not found then
    perform private.refuse(409, format('That account is already %s, or is your own, or no longer exists.', v_verb));
  end if;
  perform private.announce_security_change(p_id, 'account.' || v_verb);
  perform private.audit_admin('user_' || v_verb, p_id::text);
end $$;

create or replace function public.admin_suspend_workspace(p_id uuid, p_suspended boolean) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_verb text := case when p_suspended then 'suspended' else 'restored' end;
begin
  perform private.require_admin();
  update public.workspaces set suspended_at = case when p_suspended then now() end
  where id = p_id and (suspended_at is null) = p_suspended;
  if not found then
    perform private.refuse(409, format('That workspace is already %s, or no longer exists.', v_verb));
  end if;
  perform private.audit_workspace(p_id, 'workspace.' || v_verb, p_id);
  perform private.audit_admin('workspace_' || v_verb, p_id::text);
end $$;

create or replace function public.admin_retry_job(p_id bigint) returns void
language plpgsql security definer set search_path = '' as $$
begin
  perform private.require_admin();
  perform from graphile_worker.reschedule_jobs(array[p_id], run_at => now(), attempts => 0);
  if not found then
    perform private.refuse(409, 'That job has succeeded since, or is running now.');
  end if;
  perform private.audit_admin('job_retried', p_id::text);
end $$;
