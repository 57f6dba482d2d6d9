-- The columns of a table that name a member.
create or replace function private.inbox_member_columns(p_table regclass) returns text[]
language sql stable set search_path = ''
return array(select key from private.pointers_of(p_table) where target = 'public.memberships'::regclass);

-- To change this, edit it and run `npm run db:function`. Leave this line: 9cc2c864
