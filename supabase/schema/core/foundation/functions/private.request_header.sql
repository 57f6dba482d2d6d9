-- A header that the app sent along with a Data API call. Tokens never leave the app, so nobody else can set one.
create or replace function private.request_header(p_name text) returns text
language sql stable set search_path = ''
return nullif(current_setting('request.headers', true), '')::jsonb ->> p_name;

-- To change this, edit it and run `npm run db:function`. Leave this line: 426b41de
