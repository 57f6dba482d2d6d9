-- Raises an error whose message is fit to show. PostgREST answers SQLSTATE PTnnn with HTTP status nnn.
create or replace function private.refuse(p_status integer, p_message text) returns void
language plpgsql set search_path = '' as $$
begin
  raise exception using errcode = 'PT' || p_status, message = p_message;
end $$;

-- To change this, edit it and run `npm run db:function`. Leave this line: 2e20dcc7
