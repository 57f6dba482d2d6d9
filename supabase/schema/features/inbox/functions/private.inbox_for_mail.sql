-- What a mail says, asked as it is sent: what is still unread, wanted, and about a row that its recipient can read now.
create or replace function private.inbox_for_mail(p_workspace_id uuid, p_user_id uuid, p_mail_id uuid)
returns table (actor text, table_name text, row_id uuid, name text, sentence text)
language sql set search_path = '' as $$
  with items as materialized (
    select i.*, c.relname::text as table_name from private.inbox_items i
    join pg_catalog.pg_class c on c.oid = i.row_table and c.relnamespace = 'public'::regnamespace
    where (workspace_id, user_id, mail_id) = (p_workspace_id, p_user_id, p_mail_id) and read_at is null
      and not exists (select from private.inbox_settings s where s.user_id = p_user_id and kind = any (muted))
  ), names as materialized (
    select row_table, named.* from (select row_table, array_agg(row_id) as ids from items group by 1) tables,
      private.inbox_names(row_table, private.readable_by(p_workspace_id, p_user_id, row_table, ids)) named
  )
  select u.name, table_name, row_id, names.name, sentence
  from items join names on (names.row_table, names.id) = (items.row_table, items.row_id)
  left join public.users u on u.id = actor_id and private.member_holds(p_workspace_id, p_user_id, '{members:list}')
  order by items.id;
$$;

-- To change this, edit it and run `npm run db:function`. Leave this line: 7cafde69
