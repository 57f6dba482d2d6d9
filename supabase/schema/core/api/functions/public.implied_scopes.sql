-- For each scope, those that a key gets with it. The forms show them, and private.new_key() adds them.
create or replace function public.implied_scopes() returns jsonb
language sql stable security definer set search_path = ''
return (
  select coalesce(jsonb_object_agg(asked.name, array(
    select p.name from private.permissions p
    where p.for_keys and p.name <> asked.name and coalesce(p.name = any (asked.implies),
      p.least_role <= asked.least_role and (p.name = kind || ':read' or (asked.name, p.name) = (kind || ':manage', kind || ':write')))
    order by 1)), '{}')
  from private.permissions asked, split_part(asked.name, ':', 1) kind where asked.for_keys);
grant execute on function public.implied_scopes() to authenticated;

-- To change this, edit it and run `npm run db:function`. Leave this line: 55e1c5ee
