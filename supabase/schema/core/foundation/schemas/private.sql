-- Written by `npm run db:types`, which overwrites any edit. To change this, add a migration.

-- The Data API does not expose this schema, and no API role has USAGE on it.
-- Policies can still call its helpers, because their names are resolved when the policy is created.
create schema private;
