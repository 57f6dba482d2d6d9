-- Queues the job that erases a deleted row. It takes turns with the other erasures.
create or replace function private.queue_row_erasure(p_table regclass, p_id uuid) returns void
language plpgsql set search_path = '' as $$
begin
  perform graphile_worker.add_job('erase_deleted_row', json_build_object('table', p_table::text, 'row', p_id), queue_name => 'erasure');
end $$;

-- To change this, edit it and run `npm run db:function`. Leave this line: 277de454
