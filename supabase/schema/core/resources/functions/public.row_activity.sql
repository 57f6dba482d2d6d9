-- Runs as the caller, so it is empty for a row that they cannot read, and names only the people whom they may see.
create or replace function public.row_activity(p_table text, p_row_id uuid, p_limit integer) returns jsonb
language sql set search_path = ''
return (
  select coalesce(jsonb_agg(to_jsonb(e) - 'actor_id' || jsonb_build_object('actor', u.name, 'has_actor', e.actor_id is not null) order by e.id desc), '[]')
  from to_regclass(format('public.%I', p_table)) rel, private.entries_of(rel, p_row_id, p_limit) e left join public.users u on u.id = e.actor_id
  where private.reaches_row(rel, p_row_id, false)
);
grant execute on function public.row_activity(text, uuid, integer) to authenticated;

-- To change this, edit it and run `npm run db:function`. Leave this line: 307ee1eb
