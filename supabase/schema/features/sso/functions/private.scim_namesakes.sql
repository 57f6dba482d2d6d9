-- The members who go by a record's names and have no record of their own. Those whom the provider knows so come first.
create or replace function private.scim_namesakes(v private.scim_users) returns setof uuid
language sql stable rows 1 set search_path = '' as $$
  select id from (
    select user_id as id, 1 as rank from private.sso_identities where workspace_id = v.workspace_id and email = any (private.scim_names(v))
    union all select user_id, 1 from private.sso_identities where workspace_id = v.workspace_id and lower(subject) = lower(v.external_id)
      and subject = v.external_id
    union all select id, 2 from public.users where email = any (private.scim_names(v))
  ) known
  where private.role_of(v.workspace_id, id) is not null
    and not exists (select from private.scim_users where workspace_id = v.workspace_id and user_id = known.id and not is_deleted)
  group by id order by min(rank), id;
$$;

-- To change this, edit it and run `npm run db:function`. Leave this line: 948da270
