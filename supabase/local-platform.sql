-- What a hosted Supabase project provides, for the local stack. Runs once, as the superuser.

create role anon nologin noinherit;
create role authenticated nologin noinherit;
create role service_role nologin noinherit bypassrls;
create role authenticator login noinherit;
grant anon, authenticated, service_role to authenticator;
alter role anon set statement_timeout = '3s';
alter role authenticated set statement_timeout = '8s';
alter role authenticator set statement_timeout = '8s';

-- As on hosted Supabase, the role that runs migrations is not a superuser, and has the room of the smallest pooler.
create role postgres login createrole createdb bypassrls connection limit 15;
grant anon, authenticated, service_role to postgres;
alter role postgres set search_path = "$user", public, extensions;
alter database postgres owner to postgres;

create schema extensions authorization postgres;
create schema auth;
grant usage on schema public, extensions, auth to postgres, anon, authenticated, service_role;

create function auth.jwt() returns jsonb language sql stable
return nullif(current_setting('request.jwt.claims', true), '')::jsonb;

create function auth.uid() returns uuid language sql stable
return (auth.jwt() ->> 'sub')::uuid;

-- Older projects grant every new object to every API role, newer ones to none. We start from the riskier of the two.
alter default privileges for role postgres in schema public grant all on tables to anon, authenticated, service_role;
alter default privileges for role postgres in schema public grant all on sequences to anon, authenticated, service_role;
alter default privileges for role postgres in schema public grant all on functions to anon, authenticated, service_role;
