insert into private.permissions (name, least_role, for_keys) values ('posts:manage', 'admin', true);
insert into private.permissions (name, least_role, for_keys) values ('posts:read', 'viewer', true);
insert into private.permissions (name, least_role, for_keys) values ('posts:write', 'editor', true);

-- Written by `npm run db:types`. To change this, add a migration.
