-- Written by `npm run db:types`, which overwrites any edit. To change this, add a migration.

-- A person's language and time zone: those that they chose, and those that their browser last had.
create table private.reader_settings (
  user_id uuid not null,
  language text,
  time_zone text,
  browser_language text,
  browser_zone text,
  constraint reader_settings_pkey primary key (user_id),
  constraint reader_settings_user_id_fkey foreign key (user_id) references public.users(id) on delete cascade,
  constraint reader_settings_browser_language_check check (length(browser_language) <= 35),
  constraint reader_settings_browser_zone_check check (length(browser_zone) <= 64),
  constraint reader_settings_language_check check (length(language) <= 35),
  constraint reader_settings_time_zone_check check (length(time_zone) <= 64)
);

alter table private.reader_settings enable row level security;
