// Pieces of catalog queries that pick out what the migrations made.

// Every schema but those of Postgres, Supabase and the job queue, so that one a fork adds is covered too.
export const OURS = `n.nspname !~ '^(pg_|information_schema$|extensions$|auth$|storage$|realtime$|vault$|graphql|pgbouncer$|supabase_|graphile_worker$)'`;
export const RELATIONS = `(select c.*, format('%s.%s', n.nspname, c.relname) as name, n.nspname as schema
  from pg_class c join pg_namespace n on n.oid = c.relnamespace where ${OURS} and c.relkind in ('r', 'p', 'v', 'm', 'f'))`;
// Nobody can call an event trigger's function, such as the one behind Supabase's automatic RLS.
export const FUNCTIONS = `(select p.*, format('%s.%s', n.nspname, p.proname) as name
  from pg_proc p join pg_namespace n on n.oid = p.pronamespace
  where ${OURS} and prorettype <> 'event_trigger'::regtype and not exists (select from pg_depend where objid = p.oid and deptype = 'e'))`;
