create table private.daily_jobs (
  name text not null,
  day date not null,
  constraint daily_jobs_pkey primary key (name)
);

alter table private.daily_jobs enable row level security;

-- Written by `npm run db:types`. To change this, add a migration.
