-- The word that begins the actions of a table's audit entries: 'note' for 'note.created'.
create or replace function private.audit_subject(p_table regclass) returns text
language sql stable set search_path = ''
return (select split_part(encode(tgargs, 'escape'), '\000', 1) from pg_catalog.pg_trigger where tgrelid = p_table and tgname = 'audit');

-- To change this, edit it and run `npm run db:function`. Leave this line: ec5da115
