-- Records a sender's files, and returns the values of the columns that will hold them. Only blobs that were reserved
-- through this form can be named, so a sender cannot put someone else's file into a row and then read it by their link.
create or replace function private.attach_form_files(p_form private.public_forms, p_columns text[], p_files jsonb, p_quota bigint) returns jsonb
language plpgsql set search_path = '' as $$
declare
  f record;
  v_values jsonb := '{}';
begin
  for f in select * from jsonb_to_recordset(p_files) as (id uuid, name text, type text, size integer, "column" text) loop
    update private.blobs set reserved_by_hash = null where id = f.id and reserved_by_hash = p_form.hash;
    if not found or (f.column = any (p_columns)) is not true then
      perform private.refuse(403, 'This form does not take that file.');
    end if;
    insert into public.files (id, workspace_id, name, type, size, created_at)
    values (f.id, p_form.workspace_id, f.name, f.type, f.size, clock_timestamp());
    v_values := v_values || jsonb_build_object(f.column, case
      when exists (select from pg_catalog.pg_attribute where (attrelid, attname, atttypid) = (p_form.row_table, f.column, 'uuid[]'::regtype))
      then coalesce(v_values -> f.column, '[]') || to_jsonb(f.id) else to_jsonb(f.id) end);
  end loop;
  -- Where there are plans, the plan's limit stands in for this quota.
  if v_values <> '{}' and private.add_usage(p_form.workspace_id, 'storage', 0) > p_quota and (private.plan_of(p_form.workspace_id)).id is null then
    perform private.refuse(402, format('This workspace can store at most %s. Delete some files first.', pg_size_pretty(p_quota)));
  end if;
  return v_values;
end $$;

-- To change this, edit it and run `npm run db:function`. Leave this line: cd458a5e
