-- Sends a form. p_key stands for this sender and these values, so a second call with it adds nothing.
-- It answers 'linked' if a link with p_link_hash now shows the row, else 'sent', or 'full' if there was no room.
create or replace function public.send_form(p_key text, p_values jsonb, p_files jsonb, p_quota bigint, p_link_hash text, p_link_seconds integer)
returns text language plpgsql security definer set search_path = '' as $$
declare
  v_form private.public_forms;
  v_key text := 'form:' || p_key;
  v_id uuid;
begin
  -- The lock makes the second of two equal calls find the first one's row, and none end after the form is turned off.
  perform from private.public_forms where hash = private.outsider_hash() for no key update;
  v_form := private.presented_form();
  execute format('select id from %s where (workspace_id, idempotency_key) = ($1, $2)', v_form.row_table) into v_id using v_form.workspace_id, v_key;
  if v_id is null then
    begin
      v_id := private.add_form_row(v_form, v_key, p_values, p_files, p_quota);
    exception
      when sqlstate 'PT402' then
        perform private.report_full_form(v_form, sqlerrm);
        return 'full';
      when integrity_constraint_violation then
        -- Without its detail, which would quote the rest of the row.
        raise using errcode = sqlstate, message = sqlerrm;
    end;
    update private.public_forms set full_at = null where id = v_form.id and full_at is not null;
    insert into private.row_links (workspace_id, row_table, row_id, hash, columns, expires_at)
    select v_form.workspace_id, row_table, v_id, p_link_hash, columns, now() + make_interval(secs => p_link_seconds)
    from private.sharing_rules where (row_table, kind) = (v_form.row_table, 'link');
  end if;
  return case when exists (select from private.row_links where (hash, row_id) = (p_link_hash, v_id)) then 'linked' else 'sent' end;
end $$;
grant execute on function public.send_form(text, jsonb, jsonb, bigint, text, integer) to anon;

-- To change this, edit it and run `npm run db:function`. Leave this line: f91564a9
