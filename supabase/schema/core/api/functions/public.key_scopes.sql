-- The permissions that a key may be given as scopes.
create or replace function public.key_scopes() returns text[]
language sql stable security definer set search_path = ''
return array(select name from private.permissions where for_keys order by split_part(name, ':', 1), least_role);
grant execute on function public.key_scopes() to anon;
grant execute on function public.key_scopes() to authenticated;

-- To change this, edit it and run `npm run db:function`. Leave this line: f13546e9
