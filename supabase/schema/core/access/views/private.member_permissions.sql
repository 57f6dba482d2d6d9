-- Written by `npm run db:types`, which overwrites any edit. To change this, add a migration.

-- What each member's role holds. It says nothing of their session, so policies use private.workspaces_permitting().
create or replace view private.member_permissions with (security_invoker=true) as
 select m.workspace_id,
    m.user_id,
    p.name as permission
   from public.memberships m
     join private.all_permissions p on
        case
            when m.defined_role is null then m.role >= p.least_role
            else p.name = 'workspace:read'::text or p.given_by && ((select role_definitions.permissions
               from private.role_definitions
              where role_definitions.id = m.defined_role))
        end
  where m.removed_at is null;
