-- Splits a resource's `read` and `write` into create, update and delete, each also for one's own rows alone.
-- Its policies must then check those.
create or replace function private.allow_row_rules(p_resource text) returns void
language sql set search_path = '' as $$
  insert into private.permission_parts
  select p_resource || ':' || verb, p_resource || case verb when 'read:own' then ':read' else ':write' end
  from unnest('{read:own, create, update, update:own, delete, delete:own}'::text[]) verb;
$$;

-- To change this, edit it and run `npm run db:function`. Leave this line: 66412f04
