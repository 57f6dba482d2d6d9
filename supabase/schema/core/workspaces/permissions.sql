-- Written by `npm run db:types`, which overwrites any edit. To change this, add a migration.

insert into private.permissions (name, least_role, for_keys) values ('members:manage', 'admin', false);
insert into private.permissions (name, least_role, for_keys) values ('workspace:delete', 'owner', false);
insert into private.permissions (name, least_role, for_keys) values ('workspace:read', 'viewer', false);
insert into private.permissions (name, least_role, for_keys) values ('workspace:update', 'admin', false);
insert into private.permission_parts values ('members:list', 'workspace:read');
