-- Written by `npm run db:types`, which overwrites any edit. To change this, add a migration.

-- In a team that requires a second factor, a key works only while its maker still has one.
-- In one that requires its provider, only if it was made in a session that had come through that.
-- An app's grant works only while the workspace allows apps.
create or replace view private.key_permissions with (security_invoker=true) as
 select k.id,
    k.user_id,
    k.workspace_id,
    p.name as permission
   from public.api_keys k
     join public.users u on u.id = k.user_id and u.suspended_at is null
     join public.workspaces w on w.id = k.workspace_id and w.suspended_at is null
     join private.all_permissions p on p.for_keys and p.given_by && k.scopes
     join private.member_permissions m on m.workspace_id = k.workspace_id and m.user_id = k.user_id and m.permission = p.name
  where k.expires_at > now() and (not w.requires_second_factor or k.assurance = 2 and private.has_factor(k.user_id)) and (k.is_vouched or not w.requires_provider) and (w.allows_apps or k.client_id is null);
