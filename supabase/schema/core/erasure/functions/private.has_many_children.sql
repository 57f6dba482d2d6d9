-- Whether more than p_size rows would be deleted with this one.
create or replace function private.has_many_children(p_table regclass, p_id uuid, p_size integer) returns boolean
language plpgsql stable set search_path = '' as $$
declare
  child record;
  v_count integer;
begin
  for child in select * from private.row_family(p_table) where depth > 0 loop
    execute format('select count(*) from (select from %s where %s limit $2) found', child.rel, child.condition) into v_count using p_id, p_size + 1;
    p_size := p_size - v_count;
    exit when p_size < 0;
  end loop;
  return p_size < 0;
end $$;

-- To change this, edit it and run `npm run db:function`. Leave this line: 137b2fe7
