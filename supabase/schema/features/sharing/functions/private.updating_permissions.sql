-- The permissions to update a table's rows, of which a member needs one: the wide ones, or with p_own the narrow one too.
create or replace function private.updating_permissions(p_table regclass, p_own boolean) returns text[]
language sql stable set search_path = ''
return array(select split_part(private.read_permission(p_table), ':', 1) || verb
  from unnest(array[':write', ':update', case when p_own then ':update:own' end]) verb where verb is not null);

-- To change this, edit it and run `npm run db:function`. Leave this line: 5954aeda
