-- Written by `npm run db:types`, which overwrites any edit. To change this, add a migration.

create table private.daily_jobs (
  name text not null,
  day date not null,
  constraint daily_jobs_pkey primary key (name)
);

alter table private.daily_jobs enable row level security;
