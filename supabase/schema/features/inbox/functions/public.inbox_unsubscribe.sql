-- Stops every notification mail to the person whose unsubscribe link this is. Returns whether it is one.
create or replace function public.inbox_unsubscribe(p_hash text) returns boolean
language plpgsql security definer set search_path = '' as $$
begin
  insert into private.inbox_settings select user_id, '{assignment, comment, form, other}' from private.inbox_tokens where hash = p_hash
  on conflict (user_id) do update set muted = excluded.muted;
  return found;
end $$;
grant execute on function public.inbox_unsubscribe(text) to service_role;

-- To change this, edit it and run `npm run db:function`. Leave this line: d0c16313
