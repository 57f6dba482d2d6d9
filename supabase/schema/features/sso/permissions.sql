insert into private.permissions (name, least_role, for_keys) values ('sso:manage', 'owner', false);

-- Written by `npm run db:types`. To change this, add a migration.
