-- Deleting an account clears author_id. That is no change to the row.
create or replace function private.is_author_leaving(p_old jsonb, p_new jsonb) returns boolean
language sql immutable set search_path = ''
return coalesce(p_old ->> 'author_id' is not null and p_new -> 'author_id' = 'null', false);

-- To change this, edit it and run `npm run db:function`. Leave this line: 44e255dd
