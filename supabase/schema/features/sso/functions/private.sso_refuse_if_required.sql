-- Refuses a change that would lock out a team which requires single sign-on.
create or replace function private.sso_refuse_if_required(p_workspace_id uuid, p_what text) returns void
language sql set search_path = '' as $$
  select private.refuse(409, format('This team requires single sign-on. Stop requiring it before you %s.', p_what))
  from public.workspaces where id = p_workspace_id and requires_provider;
$$;

-- To change this, edit it and run `npm run db:function`. Leave this line: 2c9c7bc4
