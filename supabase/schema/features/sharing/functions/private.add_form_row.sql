-- Adds a form's row, with its files, and returns its id. A column that the rule does not list is refused.
create or replace function private.add_form_row(p_form private.public_forms, p_key text, p_values jsonb, p_files jsonb, p_quota bigint) returns uuid
language plpgsql set search_path = '' as $$
declare
  v_listed text[] := (select columns from private.sharing_rules where (row_table, kind) = (p_form.row_table, 'form'));
  v_for_files text[] := array(select unnest(v_listed) intersect select unnest(private.file_columns(p_form.row_table)));
  v_row jsonb;
  v_id uuid;
begin
  if exists (select from jsonb_object_keys(p_values) name where (name = any (v_listed)) is not true or name = any (v_for_files)) then
    perform private.refuse(403, 'This form does not have that field.');
  end if;
  perform set_config('app.sending_form', 'on', true);
  v_row := p_values || private.attach_form_files(p_form, v_for_files, p_files, p_quota)
    || jsonb_build_object('workspace_id', p_form.workspace_id, 'from_form', true, 'idempotency_key', p_key);
  execute format('insert into %1$s (%2$s) select %2$s from jsonb_populate_record(null::%1$s, $1) returning id',
    p_form.row_table, (select string_agg(quote_ident(name), ', ') from jsonb_object_keys(v_row) name)) into v_id using v_row;
  return v_id;
end $$;

-- To change this, edit it and run `npm run db:function`. Leave this line: 6d641fec
