import { ArrowRight, Database, FileText, FlaskConical, KeyRound, ShieldCheck, Terminal } from "lucide";
import { ButtonLink } from "@/components/ui/link";
import { Icon } from "@/components/ui/icon";
import { config } from "@/lib/config";
import { msg } from "@/lib/i18n/marks.mjs";
import { useT } from "@/lib/i18n/use-t";

const FEATURES = [
  {
    icon: Database,
    title: msg("Isolated by Postgres"),
    text: msg("Row-level security scopes every table to its owner. A forgotten check leaks nothing."),
  },
  {
    icon: KeyRound,
    title: msg("Sessions that really end"),
    text: msg("Sign out, and every copy of the cookie stops working, down to the database."),
  },
  {
    icon: ShieldCheck,
    title: msg("A strict browser policy"),
    text: msg("A fresh nonce on each page, no inline scripts or styles, and no third parties."),
  },
  {
    icon: FileText,
    title: msg("Your product, from a generator"),
    text: msg("One command adds a table with its policies, pages, API and tests."),
  },
  {
    icon: FlaskConical,
    title: msg("Tested on the real parts"),
    text: msg("Postgres, PostgREST, SMTP and Chromium, against the production build."),
  },
  {
    icon: Terminal,
    title: msg("One command"),
    text: msg("The whole stack runs on your machine, with no account and no Docker."),
  },
];

const EXAMPLE = `create policy "Members read their invoices"
on invoices for select to authenticated
using (workspace_id in (
  select workspaces_permitting('invoices:read')
));`;

export default function HomePage() {
  const t = useT();
  return (
    <>
      <section className="grid items-center gap-10 py-14 sm:py-24 lg:grid-cols-2">
        <div>
          <h1 className="text-4xl font-semibold tracking-tight text-balance sm:text-5xl">
            {t("Safe even when you forget a check")}
          </h1>
          <p className="mt-5 text-lg text-pretty text-muted">
            {t(config.tagline)} {t("Sign up to try it, then fork it and add your own product.")}
          </p>
          <ButtonLink href="/sign-up" className="mt-8 h-11 px-5">
            {t("Get started")} <Icon of={ArrowRight} className="size-4 rtl:-scale-x-100" />
          </ButtonLink>
        </div>
        <figure className="panel min-w-0 shadow-sm">
          <figcaption className="border-b px-5 py-3 text-muted">{t("The database has the last word")}</figcaption>
          <pre className="p-5 text-[11px] leading-6 whitespace-pre-wrap wrap-anywhere text-accent sm:text-sm sm:leading-7">
            {EXAMPLE}
          </pre>
        </figure>
      </section>
      <ul className="grid gap-4 sm:grid-cols-2 lg:grid-cols-3">
        {FEATURES.map(({ icon, title, text }) => (
          <li key={title} className="panel p-5">
            <Icon of={icon} className="size-5 text-accent" />
            <h2 className="mt-3 text-base font-semibold">{t(title)}</h2>
            <p className="mt-1 leading-6 text-muted">{t(text)}</p>
          </li>
        ))}
      </ul>
    </>
  );
}
