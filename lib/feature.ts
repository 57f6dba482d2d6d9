import type { Task } from "graphile-worker";
import type { IconNode } from "lucide";
import type { ZodObject } from "zod";
import type { Tone } from "./tone";
import type { Permission } from "./db/types";
import type { Operation } from "./guard/api";
import type { Scope, Workspace } from "./guard/scope";
import type { Translator } from "./i18n/types";
import type { Job, Sql } from "./jobs/task";
import type { Composer } from "./mail/task";

/** A page of a workspace, and who is shown the link to it. */
export interface Tab {
  path: string;
  label: string;
  needs: Permission;
  isOn?: () => boolean;
  /** From the `lucide` package. */
  icon?: IconNode;
  /** The heading under which the sidebar lists it, with the others that name it. */
  group?: string;
}

/** A part of a workspace's overview. It links to the table's list, so that must be able to filter by the columns that it names. */
export interface Card {
  title: string;
  table: string;
  /** The least permission that reads any of its rows. */
  needs: Permission;
  /** A number, the newest few, a count for each value of a column, or a count for each week. */
  show: "count" | "rows" | { by: string; values: readonly string[]; tones?: Record<string, Tone> } | "weeks";
  /** As in the list's address: `{ assignee_id: "me", status: "new,assigned" }`. */
  filter?: Record<string, string>;
  /** The columns that make a row someone's own. They let an index find an own-reader's rows. */
  owners?: readonly string[];
}

/** A sentence that a feature shows on one of the core's pages. */
export interface Notice {
  tone: "warning" | "error" | "plain";
  text: string;
  link?: { href: string; label: string };
}

/** Above every page of a workspace, or beside its form for invitations. */
export type NoticePlace = "top" | "invite";

/** Every so many seconds, or once a day at a time such as "09:00", in UTC unless a zone is named. */
export type Schedule = { everySeconds: number } | { dailyAt: string; zone?: string };

/** What a feature does outside a request. */
export interface Work {
  /** Each gets a Scope for one workspace, so a forgotten filter leaks nothing. */
  jobs?: Record<string, Job>;
  /** These get raw SQL outside row-level security, and must filter for themselves. */
  jobsAcrossAllTenants?: Record<string, Task>;
  /** The same, for those that wait on someone else's server. They get workers of their own, and cannot hold up the mail. */
  slowJobsAcrossAllTenants?: Record<string, Task>;
  /** When to run each job that runs by the clock. One of `jobs` then runs in every workspace. */
  schedules?: Record<string, Schedule>;
  /** Writes each kind of mail that private.queue_mail() is given. */
  mails?: Record<string, Composer>;
  /** The tables that a spreadsheet can be imported into, each with the schema that a row must pass. */
  imports?: Record<string, ZodObject>;
  /** Runs as the server starts. */
  onStart?: () => Promise<void>;
  /** For `npm run doctor`. Each only reads, and returns what is wrong. */
  checks?: Record<string, { remedy: string; find(): Promise<string[]> }>;
  /** Gives the demo account of `npm run db:seed` something to look at, if it has nothing yet. */
  seed?: (sql: Sql, owner: { userId: string; workspaceId: string }) => Promise<void>;
}

/**
 * All that a feature adds to the core, as lib/<feature>/feature.ts declares it. Every page and command reads this, so
 * the parts that hold code are imported only when they are needed.
 */
export interface Feature {
  /** Its folder of lib/, by which errors name it. */
  name?: string;
  /** In a workspace's sidebar. Unless some feature has `cards`, the first that someone may open is where they land. */
  tabs?: Tab[];
  settings?: Tab[];
  accountTabs?: { href: string; label: string; icon?: IconNode }[];
  /** For the overview, which is then a workspace's home. */
  cards?: () => Promise<Card[]>;
  /** A bell above every page of a workspace, which leads to `path`. It is asked beside the session lookup. */
  bell?: { path: string; label: string; count: (scope: Scope) => Promise<number> };
  /** For the search of everything, where a table has a search of its own: by the path of its tab, the first few rows found. */
  search?: Record<string, (scope: Scope, words: string, most: number) => Promise<{ id: string; name: string }[]>>;
  /** In the header of the public pages. */
  siteLinks?: { href: string; label: string; isOn?: () => boolean }[];
  /** A page on which people sign in through their team's own provider. It is given `team`, if that is known, and `next`. */
  teamSignIn?: { path: string; label: string };
  /** It is asked on every page of a workspace, beside the session lookup. A query that waits for `workspace` adds a round trip. */
  notice?: (
    place: NoticePlace,
    scope: Scope,
    workspace: Promise<Workspace>,
    t?: Promise<Translator>,
  ) => Promise<Notice | undefined>;
  /** The members whom a directory adds and removes, each with whether it gives their role too. For the members page. */
  managedMembers?: (scope: Scope) => Promise<Record<string, boolean>>;
  /** For each of its tables that is a child, its parent's table and its column for that. Pages then name the two together. */
  parents?: Record<string, { table: string; by: string }>;
  /** Actions of the audit log that a webhook can subscribe to. */
  events?: readonly string[];
  /** How the audit log ends "Ada …" for an action, where "created the thing “Name”" will not do. See lib/audit/words.ts. */
  wording?: Record<string, string>;
  /** What the rows with these ids are called, for audit entries that do not hold the name. */
  names?: (scope: Scope, ids: string[]) => Promise<{ id: string; name: string }[]>;
  /** What each of its API scopes allows, where "Read things" for `things:read` will not do. */
  scopes?: Record<string, string>;
  /** Each kind that it counts in public.usage for a plan to limit, and what one of them is called. */
  limits?: Record<string, string>;
  /** The SQL functions that each role may run, as in supabase/grants.ts. */
  grants?: Partial<Record<"anon" | "authenticated" | "service_role", string[]>>;
  /** Its part of /api/v1. */
  operations?: () => Promise<Record<string, Operation>>;
  /** Another OAuth flow: what it adds to the server's metadata, and how each of its grant types is redeemed. See lib/api/oauth.ts. */
  oauth?: {
    metadata: () => Promise<object>;
    /** Whether a client registered this id for that flow. It cannot then start the device flow. */
    hasClient?: (id: string) => Promise<boolean>;
    grants: Record<
      string,
      (form: Partial<Record<string, string>>, swap: { p_client_id: string; p_refresh_hash: string }) => Promise<unknown>
    >;
  };
  work?: () => Promise<Work>;
}
