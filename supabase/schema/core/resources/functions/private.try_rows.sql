-- For the job. Runs a statement on a JSON array of rows, as the importer, and gives the error of each row that it refuses.
-- It tries them all at once first. A row that the statement passes over is one that the policies hide.
create or replace function private.try_rows(p_statement text, p_rows jsonb) returns table (place integer, code text, message text)
language plpgsql set search_path = '' as $$
declare
  v_rows jsonb := p_rows;
  v_count integer;
begin
  set local role authenticated;
  for v_place in 0..jsonb_array_length(p_rows) loop
    if v_place > 0 then
      v_rows := jsonb_build_array(p_rows -> (v_place - 1));
    end if;
    begin
      execute p_statement using v_rows;
      get diagnostics v_count = row_count;
      if v_count < jsonb_array_length(v_rows) then
        raise insufficient_privilege;
      end if;
      exit when v_place = 0;
    exception when others then
      if sqlstate !~ '^(2[23]|42501|54000|P0001|PT4)' then
        raise;
      elsif v_place > 0 then
        return query select v_place - 1, sqlstate, sqlerrm;
      end if;
    end;
  end loop;
  set local role none;
end $$;

-- To change this, edit it and run `npm run db:function`. Leave this line: 5f5f160b
