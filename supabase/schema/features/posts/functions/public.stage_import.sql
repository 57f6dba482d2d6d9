-- Adds a batch of posts to an import that has not been started.
create or replace function public.stage_import(p_id uuid, p_posts jsonb) returns void
language sql security definer set search_path = '' as $$
  insert into private.import_batches (import_id, posts) select id, p_posts from private.own_import(p_id) where state = 'preview';
$$;
grant execute on function public.stage_import(uuid, jsonb) to authenticated;

-- To change this, edit it and run `npm run db:function`. Leave this line: 861c9275
