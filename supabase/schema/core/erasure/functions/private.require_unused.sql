-- Raises the error that deleting the row outright would, if a row that stays points at it or at one of its children.
create or replace function private.require_unused(p_table regclass, p_id uuid) returns void
language plpgsql set search_path = '' as $$
declare
  v_key record;
  v_is_used boolean;
begin
  for v_key in
    with family as (select * from private.row_family(p_table))
    select k.*, (select relname from pg_catalog.pg_class where oid = f.rel) as target, (select relname from pg_catalog.pg_class where oid = k.rel) as holder,
      coalesce((select string_agg(format(' and (%s) is not true', condition), '') from family where rel = k.rel), '') as stays
    from family f, private.keys_to(f.rel, f.condition) k where k.on_delete in ('a', 'r')
  loop
    execute format('select exists (select from %s where %s%s)', v_key.rel, v_key.condition, v_key.stays) into v_is_used using p_id;
    if v_is_used then
      raise foreign_key_violation using message = format(
        'update or delete on table "%s" violates foreign key constraint "%s" on table "%s"', v_key.target, v_key.name, v_key.holder);
    end if;
  end loop;
end $$;

-- To change this, edit it and run `npm run db:function`. Leave this line: 15c280fa
