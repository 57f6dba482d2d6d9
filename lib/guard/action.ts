import { refresh } from "next/cache";
import { headers } from "next/headers";
import type { z } from "zod";
import { AppError, ConfirmationNeeded } from "../errors";
import { isId } from "../fields";
import { restated } from "../i18n/in-request";
import { msg } from "../i18n/marks.mjs";
import { currentRequest } from "../request";
import { countRefusal, refuseIfFlooding } from "../security/local-limit";
import { CROSS_ORIGIN_MESSAGE, isSameOrigin, upgradePath } from "../security/origin";
import { afterResponse } from "./after";
import { admit, type Rule } from "./authorize";
import { parseInput } from "./input";
import { detour, inPageRequest, toRefusal } from "./request";
import type { Access, ScopeFor, ViewerFor } from "./scope";
import type { Action, Outcome } from "./state";
import { returnsInPlace, targetOf } from "./way-back";

const NEVER_ECHOED = /password|code|token|secret/i;
const OTHER_ACCOUNT = msg(
  "Another account has signed in since you opened this page, so nothing was changed. Reload it.",
);

const isRedirect = (error: unknown): error is Error & { digest?: string } =>
  error instanceof Error && error.message === "NEXT_REDIRECT";

/** A form's fields, without React's own. A name given more than once becomes a list. */
function fieldsOf(form: FormData) {
  const fields = new Map<string, FormDataEntryValue[]>();
  for (const [name, value] of form) {
    if (name.startsWith("$ACTION")) continue;
    if (!fields.has(name)) fields.set(name, []);
    fields.get(name)!.push(value);
  }
  return Object.fromEntries([...fields].map(([name, values]) => [name, values.length > 1 ? values : values[0]]));
}

function echo(fields: Record<string, unknown>) {
  const shown = Object.entries(fields).filter(([name]) => !NEVER_ECHOED.test(name));
  return Object.fromEntries(
    shown.map(([name, value]) => [
      name,
      [value]
        .flat()
        .filter((item) => typeof item === "string")
        .join(","),
    ]),
  );
}

/**
 * Makes a server action: checks the origin, authenticates, authorizes, rate-limits and parses, in that order.
 * When `access` is a permission, the form names its workspace in a field called `workspace`.
 * <Form> adds more for the guard: `_user`, whom the page was drawn for, `_proof`, a solved challenge, and `_once` and
 * `_tries`, which make a retry safe. A form may add `_return`, the address that it came from (see ./way-back.ts),
 * `_stay`, to be told of a redirect instead of being sent there, and `_commas`, the fields whose numbers have a decimal comma.
 */
export function action<A extends Access, Schema extends z.ZodObject, Data = never>(
  rule: Rule<A> & { input: Schema },
  handler: (scope: ScopeFor<A>, input: z.output<Schema>, viewer: ViewerFor<A>) => Promise<Outcome<Data> | void>,
): Action<Data> {
  return (_previous, form) =>
    inPageRequest(async () => {
      afterResponse({ mayHaveQueued: true });
      const { workspace, _user, _proof, _once, _tries, _return, _stay, _commas, ...fields } =
        form instanceof FormData ? fieldsOf(form) : {};
      try {
        await refuseIfFlooding(await headers());
        if (!isSameOrigin(await headers())) throw new AppError(403, CROSS_ORIGIN_MESSAGE);
        const { scope, viewer } = await admit(rule, workspace);
        if (!(form instanceof FormData)) throw new AppError(400, msg("This request is not a form."));
        if (viewer && _user && _user !== viewer.id) throw new AppError(409, OTHER_ACCOUNT);
        if (typeof _proof === "string") currentRequest().proof = _proof;
        if (typeof _once === "string") currentRequest().form = { key: _once, tries: Number(_tries) || 0, inserts: 0 };
        if (typeof _commas === "string") currentRequest().commaFields = _commas.split(" ");
        return restated({ status: 200, ...(await handler(scope, parseInput(rule.input, fields), viewer)) });
      } catch (error) {
        if (error instanceof ConfirmationNeeded) await detour(error.page);
        if (isRedirect(error) && (await returnsInPlace(error, _return))) return { status: 200 };
        const isFromScript = (await headers()).has("next-action");
        // Otherwise Next's router keeps earlier pages cached, and Back shows them as they were before the change.
        if (isFromScript && isRedirect(error)) refresh();
        if (isFromScript && isRedirect(error) && _stay) return { status: 200, goTo: targetOf(error) };
        const { status, message, details } = await toRefusal(error);
        await countRefusal(await headers(), status);
        // With JavaScript the form keeps its input, so it need not be sent back.
        const values = isFromScript ? undefined : echo({ ...fields, ...(_once && { _once }) });
        // Only an owner can open the page of plans. Others are told to ask one.
        const isOwner = (currentRequest().caller?.role ?? "owner") === "owner";
        const href = status === 402 && isOwner && isId(workspace) && upgradePath(workspace);
        const upgrade = href ? { href, label: "See the plans", newTab: true } : undefined;
        return restated({
          status,
          message,
          fields: details.fields,
          link: details.link ?? upgrade,
          challenge: details.challenge,
          values,
        });
      }
    });
}
