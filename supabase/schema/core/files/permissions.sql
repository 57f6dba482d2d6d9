insert into private.permissions (name, least_role, for_keys) values ('files:write', 'editor', false);

-- Written by `npm run db:types`. To change this, add a migration.
