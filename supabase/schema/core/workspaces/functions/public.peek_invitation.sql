-- An invitation is good while its sender could still send it.
create or replace function public.peek_invitation(p_token_hash text)
returns table (id uuid, email text, role public.workspace_role, workspace text, has_account boolean, role_name text)
language sql stable security definer set search_path = '' as $$
  select i.id, i.email, i.role, i.workspace, exists (select from public.users where email = i.email), i.role_name
  from private.invitation_tokens t join private.good_invitations i on i.id = t.invitation_id where t.hash = p_token_hash;
$$;
grant execute on function public.peek_invitation(text) to service_role;

-- To change this, edit it and run `npm run db:function`. Leave this line: fa1ac034
