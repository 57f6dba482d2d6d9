-- One of an owner's two queues. A queue runs one job at a time, so the owner takes up two workers at most.
create or replace function private.job_lane(p_owner text) returns text
language sql volatile set search_path = ''
return p_owner || ':' || (random() < 0.5)::integer;

-- To change this, edit it and run `npm run db:function`. Leave this line: 7d405067
