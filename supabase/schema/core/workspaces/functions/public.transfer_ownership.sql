-- Makes another member an owner, and the caller an admin.
create or replace function public.transfer_ownership(
  p_workspace_id uuid, p_user_id uuid, p_seen public.workspace_role default null, p_seen_defined text default null
) returns void language sql set search_path = '' as $$
  select public.set_role(p_workspace_id, p_user_id, 'owner', p_seen, p_seen_defined => p_seen_defined);
  select public.set_role(p_workspace_id, auth.uid(), 'admin');
$$;
grant execute on function public.transfer_ownership(uuid, uuid, public.workspace_role, text) to authenticated;

-- To change this, edit it and run `npm run db:function`. Leave this line: c6d95578
