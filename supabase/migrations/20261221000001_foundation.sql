-- Everything starts closed: a table or function that a later migration forgets to grant is out of reach.
alter default privileges revoke execute on functions from public;
alter default privileges in schema public revoke all on tables from anon, authenticated, service_role;
alter default privileges in schema public revoke all on sequences from anon, authenticated, service_role;
alter default privileges in schema public revoke all on functions from anon, authenticated, service_role;

-- The Data API does not expose this schema, and no API role has USAGE on it.
-- Policies can still call its helpers, because their names are resolved when the policy is created.
create schema private;

-- Raises an error whose message is fit to show. PostgREST answers SQLSTATE PTnnn with HTTP status nnn.
create function private.refuse(p_status integer, p_message text) returns void
language plpgsql set search_path = '' as $$
begin
  raise exception using errcode = 'PT' || p_status, message = p_message;
end $$;

-- A header that the app sent along with a Data API call. Tokens never leave the app, so nobody else can set one.
create function private.request_header(p_name text) returns text
language sql stable set search_path = ''
return nullif(current_setting('request.headers', true), '')::jsonb ->> p_name;

-- A trigger for tables with `version` and `updated_at`, so that a save can refuse to overwrite a newer one.
create function private.next_version() returns trigger
language plpgsql set search_path = '' as $$
begin
  new.version := old.version + 1;
  new.updated_at := now();
  return new;
end $$;

create function public.health() returns boolean
language sql stable set search_path = ''
return true;
grant execute on function public.health to anon;
