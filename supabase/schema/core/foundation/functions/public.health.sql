-- Answers the health check, to show that the Data API reaches the database.
create or replace function public.health() returns boolean
language sql stable set search_path = ''
return true;
grant execute on function public.health() to anon;

-- To change this, edit it and run `npm run db:function`. Leave this line: 54985bbe
