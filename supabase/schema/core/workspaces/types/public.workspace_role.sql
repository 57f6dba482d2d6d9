-- In rising order, so roles can be compared.
create type public.workspace_role as enum (
  'viewer',
  'editor',
  'admin',
  'owner'
);

-- Written by `npm run db:types`. To change this, add a migration.
