-- What a role that is given these permissions holds: their parts, and each whole of which it has every part.
-- It refuses a set that makes no sense, and never adds a right to mend one.
create or replace function private.complete_permissions(p_permissions text[]) returns text[]
language plpgsql stable set search_path = '' as $$
declare
  v_given text[] := array_remove(p_permissions, 'workspace:read');
  v_held text[] := array(select name from private.all_permissions where given_by && v_given);
begin
  perform private.refuse(422, format(case when name = any (v_held) then 'Only an owner can have the %s permission.'
    else 'There is no %s permission.' end, name))
  from unnest(v_given) name where name <> all (private.grantable_permissions());
  perform private.refuse(422, string_agg(format('A role with %s also needs %s.', name, needed), ' '))
  from (select name, private.prerequisite_of(name) as needed from unnest(v_given) name) pairs
  where needed <> all (v_held || 'workspace:read'::text) having count(*) > 0;
  return array(
    select unnest(v_held) union
    select whole from private.permission_parts where name not like '%:own' and whole <> 'workspace:read'
    group by whole having array_agg(name) <@ v_held order by 1);
end $$;

-- To change this, edit it and run `npm run db:function`. Leave this line: fdb28da1
