-- Prepares a new project for a dump: see docs/backup.md. A dump records grants, and not which ones a new object must lack.
alter default privileges revoke execute on functions from public;
alter default privileges in schema public revoke all on tables from anon, authenticated, service_role;
alter default privileges in schema public revoke all on sequences from anon, authenticated, service_role;
alter default privileges in schema public revoke all on functions from anon, authenticated, service_role;

create extension if not exists unaccent with schema extensions;
create extension if not exists btree_gin with schema extensions;
