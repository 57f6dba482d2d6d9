-- Written by `npm run db:types`, which overwrites any edit. To change this, add a migration.

-- In rising order, so roles can be compared.
create type public.workspace_role as enum (
  'viewer',
  'editor',
  'admin',
  'owner'
);
