-- With no workspace, the answer is no.
create or replace function public.answer_device_code(
  p_user_code_hash text, p_workspace_id uuid default null, p_scopes text[] default null, p_seconds integer default null
) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v private.device_codes;
begin
  perform private.require_any_session();
  select * into v from private.device_codes
  where user_code_hash = p_user_code_hash and state = 'pending' and expires_at > now() for update;
  if not found then
    perform private.refuse(410, 'That code has expired or was already used. Start again on the device.');
  elsif p_workspace_id is null then
    update private.device_codes set state = 'denied' where hash = v.hash;
  elsif not p_scopes <@ v.scopes then
    perform private.refuse(422, 'The device did not ask for that scope.');
  else
    update private.device_codes set state = 'approved', api_key_id = private.add_key(p_workspace_id, 'device', v.client_id, p_scopes, p_seconds)
    where hash = v.hash;
    perform private.notify_user(auth.uid(), 'device.approved');
  end if;
end $$;
grant execute on function public.answer_device_code(text, uuid, text[], integer) to authenticated;

-- To change this, edit it and run `npm run db:function`. Leave this line: 549bf1da
