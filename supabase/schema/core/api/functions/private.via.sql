-- What an audit entry keeps of the program that acted.
create or replace function private.via(p_key_id uuid) returns jsonb
language sql stable set search_path = ''
return coalesce((
  select jsonb_build_object('via', jsonb_strip_nulls(jsonb_build_object(
    'id', id, 'kind', case when client_id is null then kind else 'app' end, 'name', name, 'host', client_host)))
  from public.api_keys where id = p_key_id), '{}');

-- To change this, edit it and run `npm run db:function`. Leave this line: 4b5849cd
