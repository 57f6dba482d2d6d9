-- A code has one try. This returns an OAuth error instead of raising it, because the end of the grant must be committed.
create or replace function public.mcp_redeem(
  p_code_hash text, p_client_id text, p_challenge text, p_refresh_hash text, p_seconds integer, p_redirect_uri text default null
) returns jsonb language plpgsql security definer set search_path = '' as $$
declare
  v private.mcp_requests;
  k public.api_keys;
begin
  -- The grant is locked first, as by whatever else deletes it.
  select * into k from public.api_keys where id = (select api_key_id from private.mcp_requests where code_hash = p_code_hash) for update;
  select * into v from private.mcp_requests where api_key_id = k.id;
  if not found then
    return '{"error": "invalid_grant"}';
  elsif v.is_spent or k.expires_at <= now() or v.client_id <> p_client_id or v.challenge <> p_challenge or v.redirect_uri <> p_redirect_uri then
    delete from public.api_keys where id = k.id;
    perform private.notify_user(k.user_id, 'app.token_reused') where v.is_spent;
    return '{"error": "invalid_grant"}';
  end if;
  update private.mcp_requests set is_spent = true, state = null where hash = v.hash;
  update public.api_keys set expires_at = now() + make_interval(secs => p_seconds) where id = k.id;
  insert into private.api_secrets values (p_refresh_hash, k.id);
  return to_jsonb(k);
end $$;
grant execute on function public.mcp_redeem(text, text, text, text, integer, text) to service_role;

-- To change this, edit it and run `npm run db:function`. Leave this line: acd72910
