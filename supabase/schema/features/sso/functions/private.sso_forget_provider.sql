-- What a provider vouched for counts for nothing once it is replaced or removed.
create or replace function private.sso_forget_provider(p_workspace_id uuid) returns void
language sql set search_path = '' as $$
  delete from public.sessions where only_workspace_id = p_workspace_id;
  update public.sessions set vouched = vouched - p_workspace_id::text
  where user_id in (select user_id from private.sso_identities where workspace_id = p_workspace_id);
  update public.api_keys set is_vouched = false where workspace_id = p_workspace_id and is_vouched;
$$;

-- To change this, edit it and run `npm run db:function`. Leave this line: 7c8d1b24
