-- Written by `npm run db:types`, which overwrites any edit. To change this, add a migration.

insert into private.permissions (name, least_role, for_keys) values ('audit:read', 'admin', false);
