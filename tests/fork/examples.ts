// The docs' TypeScript, as files for the tutorial's project to type-check. A block that says `add=` is checked where a
// test adds it. The examples on the page about tests are left out, since tests are not typed.
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "@playwright/test";

/** What an example may use without importing or declaring it. */
const CONTEXT = `
import { refresh } from "next/cache";
import { z } from "zod";
import { Link } from "@/components/ui/link";
import { When } from "@/components/ui/time";
import { unwrap } from "@/lib/db/result";
import type { Card, Feature } from "@/lib/feature";
import { id } from "@/lib/fields";
import { addFile, holdFile, removeFile } from "@/lib/files/queries";
import { action } from "@/lib/guard/action";
import { requireWorkspace } from "@/lib/guard/page";
import { acrossWorkspaces, inWorkspace } from "@/lib/guard/reach";
import type { Scope } from "@/lib/guard/scope";
import { readUpload } from "@/lib/guard/upload";
import type { Translator } from "@/lib/i18n/types";
import type { StoredInvoice } from "@/lib/invoices/queries";
import type { Outside } from "@/lib/outside";
import { changeRows } from "@/lib/resource/change";
import { changingOf } from "@/lib/resource/input";
import { listTickets, type StoredTicket, updateTicket } from "@/lib/tickets/queries";
import { ticketSchema } from "@/lib/tickets/schema";

declare const scope: Scope, request: Request, t: Translator, ticket: StoredTicket, invoice: StoredInvoice, otherInvoice: StoredInvoice;
declare const workspaceId: string, otherWorkspaceId: string, name: string, count: number, rows: unknown[];
declare function buildReport(rows: unknown[]): Promise<string>;
`;

const IMPORT = /^import .*\n/gm;

/** A block that starts as an object is a card, and one that starts as a property is part of a feature. */
function asModule(block: string) {
  const code = block.replace(IMPORT, "").trim();
  const whole = code.startsWith("{")
    ? `const card: Card = ${code}`
    : /^\w+:/.test(code)
      ? `const feature: Partial<Feature> = {\n${code}\n}`
      : code;
  return [...(block.match(IMPORT) ?? []), CONTEXT, whole].join("\n");
}

/** Runs `check` while the project has a file for each example. */
export async function withExamples(cwd, check) {
  const dir = join(cwd, "examples-from-docs");
  mkdirSync(dir);
  for (const page of readdirSync("docs").filter((file) => file.endsWith(".md") && file !== "testing.md"))
    for (const [index, [, block]] of [
      ...readFileSync(`docs/${page}`, "utf8").matchAll(/^```tsx?\n([^]*?)^```/gm),
    ].entries())
      writeFileSync(join(dir, `${page.replace(".md", "")}-${index + 1}.tsx`), asModule(block));
  expect(readdirSync(dir).length).toBeGreaterThan(10);
  await check();
  rmSync(dir, { recursive: true });
}
