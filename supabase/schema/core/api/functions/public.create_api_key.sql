-- Creates an API key for the caller from the hash of its secret, and mails them a notice.
create or replace function public.create_api_key(p_workspace_id uuid, p_name text, p_scopes text[], p_seconds bigint, p_hash text, p_hint text)
returns void language plpgsql security definer set search_path = '' as $$
declare
  v_id uuid := private.add_key(p_workspace_id, 'key', p_name, p_scopes, p_seconds);
begin
  update public.api_keys set hint = p_hint where id = v_id;
  insert into private.api_secrets values (p_hash, v_id);
  perform private.notify_user(auth.uid(), 'key.created');
end $$;
grant execute on function public.create_api_key(uuid, text, text[], bigint, text, text) to authenticated;

-- To change this, edit it and run `npm run db:function`. Leave this line: 4f962870
