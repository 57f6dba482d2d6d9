-- Swaps a refresh token for a new one, and ends the grant if a spent one is used again. An app may repeat a token for
-- p_overlap_ms, and after that is only refused while it is on the network that spent it.
-- Returns an OAuth error code instead of raising it, because the end of the grant must be committed.
create or replace function public.rotate_refresh_token(
  p_hash text, p_client_id text, p_refresh_hash text, p_seconds integer, p_max_seconds integer, p_audience text default null,
  p_overlap_ms integer default 0, p_network text default null
) returns jsonb language plpgsql security definer set search_path = '' as $$
declare
  v public.api_keys;
  v_token private.api_secrets;
begin
  select k.* into v from public.api_keys k join public.users u on u.id = k.user_id and u.suspended_at is null
  where k.id = (select api_key_id from private.api_secrets where hash = p_hash)
    and k.kind = 'device' and coalesce(k.client_id, k.name) = p_client_id and k.expires_at > now() for update of k;
  if not found then
    return '{"error": "invalid_grant"}';
  elsif v.client_id is not null and v.audience <> p_audience then
    return '{"error": "invalid_target"}';
  end if;

  select * into v_token from private.api_secrets where hash = p_hash;
  if not v_token.is_spent then
    -- Its siblings are spent with it, so that an overlap cannot fork the chain.
    update private.api_secrets set is_spent = true, spent_at = now(), spent_from = p_network where api_key_id = v.id and not is_spent;
  elsif v.client_id is not null and v_token.spent_at + p_overlap_ms * interval '1 ms' > now() then
    null;
  elsif v.client_id is not null and v_token.spent_from = p_network then
    -- Most likely another process of the same app, which has not read the new token yet.
    return '{"error": "invalid_grant"}';
  else
    -- Two parties hold this token, and we cannot tell which is the thief.
    delete from public.api_keys where id = v.id;
    perform private.notify_user(v.user_id, case when v.client_id is null then 'device.token_reused' else 'app.token_reused' end);
    return '{"error": "invalid_grant"}';
  end if;
  insert into private.api_secrets values (p_refresh_hash, v.id);
  update public.api_keys set expires_at = least(now() + make_interval(secs => p_seconds), created_at + make_interval(secs => p_max_seconds))
  where id = v.id;
  return to_jsonb(v);
end $$;
grant execute on function public.rotate_refresh_token(text, text, text, integer, integer, text, integer, text) to service_role;

-- To change this, edit it and run `npm run db:function`. Leave this line: df35e2fb
