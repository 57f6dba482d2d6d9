-- Runs as the caller. Of these rows of a table, those that its policies let them change, for a page to offer no more.
create or replace function public.changeable_rows(p_table text, p_ids uuid[]) returns uuid[]
language sql set search_path = ''
return array(select id from unnest(p_ids) id where private.reaches_row(format('public.%I', p_table)::regclass, id, true));
grant execute on function public.changeable_rows(text, uuid[]) to authenticated;

-- To change this, edit it and run `npm run db:function`. Leave this line: eeec4103
