update public.workspaces set requires_provider = false where requires_provider;
delete from public.sessions where only_workspace_id is not null;
drop trigger sso_unlink on public.audit_events;
drop trigger directory on public.memberships;
drop trigger directory on public.invitations;
drop trigger sso_follow_role on private.role_definitions;
do $$ begin
  execute (select 'drop function ' || string_agg(oid::regprocedure::text, ', ') from pg_proc
    where pronamespace in ('public'::regnamespace, 'private'::regnamespace) and proname ~ '^(sso|scim)_');
end $$;
select graphile_worker.complete_jobs(array_agg(id)) from graphile_worker.jobs where task_identifier in ('tidy_sso', 'scim_roles', 'check_sso_domains', 'refresh_sso_metadata');
