-- Written by `npm run db:types`, which overwrites any edit. To change this, add a migration.

insert into private.permissions (name, least_role, for_keys) values ('posts:manage', 'admin', true);
insert into private.permissions (name, least_role, for_keys) values ('posts:read', 'viewer', true);
insert into private.permissions (name, least_role, for_keys) values ('posts:write', 'editor', true);
