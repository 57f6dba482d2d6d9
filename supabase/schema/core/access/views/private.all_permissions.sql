-- Written by `npm run db:types`, which overwrites any edit. To change this, add a migration.

-- Every permission and every part of one. Whoever has any name in given_by holds it.
-- A built-in role gets no part of a resource that it cannot read. A part that has a row of its own takes that row's role too.
create or replace view private.all_permissions with (security_invoker=true) as
 select p.name,
    array[p.name] as given_by,
    p.least_role,
    p.for_keys
   from private.permissions p
  where not (exists (select
           from private.permission_parts part
          where part.name = p.name))
union all
 select part.name,
    array[part.name, replace(part.name, ':own'::text, ''::text), part.whole] as given_by,
    greatest(whole.least_role, (select permissions.least_role
           from private.permissions
          where permissions.name = (split_part(part.name, ':'::text, 1) || ':read'::text)), (select permissions.least_role
           from private.permissions
          where permissions.name = replace(part.name, ':own'::text, ''::text))) as least_role,
    whole.for_keys
   from private.permission_parts part
     join private.permissions whole on whole.name = part.whole;
