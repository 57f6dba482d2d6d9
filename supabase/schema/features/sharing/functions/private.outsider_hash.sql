-- The hash of the calling outsider's secret. Only the app can sign it, so nobody gets past its rate limits and its checks of files.
create or replace function private.outsider_hash() returns text
language sql stable set search_path = ''
return auth.jwt() ->> 'outsider_hash';

-- To change this, edit it and run `npm run db:function`. Leave this line: 52ecf98a
