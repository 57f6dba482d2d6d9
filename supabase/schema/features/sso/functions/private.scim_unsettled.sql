-- What the directory cannot settle by itself: each kind of problem, with the record's address and the account's.
create or replace function private.scim_unsettled(p_workspace_id uuid) returns table (kind text, record text, account text)
language sql stable set search_path = '' as $$
  with unmanaged as (
    select u.id, u.email, i.email as known_as from public.memberships m join public.users u on u.id = m.user_id
    left join private.sso_identities i using (workspace_id, user_id)
    where m.workspace_id = p_workspace_id
      and not exists (select from private.scim_users where workspace_id = p_workspace_id and user_id = u.id and active))
  select case when (v).id is null then 'unmanaged' when (v).active then 'second_account' else 'still_member' end, (v).address, email
  from (select email, known_as, private.scim_record_for(p_workspace_id, id, array[email, known_as]) as v from unmanaged offset 0) found
  where (v).id is not null or private.sso_holds(p_workspace_id, coalesce(known_as, email))
  union all
  select 'address_taken', r.address, other.address from private.scim_users r join public.users u on u.email = r.address
  join private.scim_users other on other.workspace_id = r.workspace_id and other.user_id = u.id and other.id <> r.id and not other.is_deleted
  where r.workspace_id = p_workspace_id and r.active;
$$;

-- To change this, edit it and run `npm run db:function`. Leave this line: 737fac57
