-- Written by `npm run db:types`, which overwrites any edit. To change this, add a migration.

-- Out of every caller's reach. Its rows still go with their owner, and still hold their files.
create schema retired;
