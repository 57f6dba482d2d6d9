import type { z } from "zod";
import type { Once } from "../db/once";
import type { Permission } from "../db/types";
import { AppError, invalidField, notFoundError } from "../errors";
import { isId, noInput } from "../fields";
import { sha256 } from "../security/tokens";
import { type ApiCaller, checkAccess } from "./api-caller";
import { parseInput } from "./input";
import type { Scope } from "./scope";
import { requireUnlock } from "./unlock";

/** One operation of /api/v1. The guard and the OpenAPI document both read this, so they cannot disagree. */
export interface Spec<Input extends z.ZodObject = z.ZodObject, Output extends z.ZodType = z.ZodType> {
  method: "get" | "post" | "patch" | "delete";
  path: string;
  summary: string;
  access: Permission | "key";
  /** The scope to ask for, where `access` is only a part of one. */
  scope?: Permission;
  /** As for action(). */
  unlock?: string;
  /** The query of a GET, or else the JSON body. */
  input?: Input;
  /** What is sent back, and no field more. Without it the answer is a 204. */
  output?: Output;
  creates?: true;
  /** A GET that does nothing but query with its scope. It may then start before its caller is admitted, which saves a round trip. */
  onlyQueries?: true;
  /** What else it takes. */
  takes?: "If-Match" | "Idempotency-Key" | "file";
}

export interface Call<Input> {
  input: Input;
  /** The path's `{id}`. */
  id: string;
  caller: ApiCaller;
  request: Request;
  once?: Once;
  /** If the request has an If-Match, refuses unless it names the resource as it is now, and returns that. */
  ifMatch<Row>(current: () => Promise<Row>): Promise<Row | undefined>;
}

export interface Operation extends Spec {
  handle(scope: Scope, call: Call<never>): Promise<unknown>;
}

export const operation = <Output extends z.ZodType, Input extends z.ZodObject = z.ZodObject<Record<never, never>>>(
  spec: Spec<Input, Output>,
  handle: (scope: Scope, call: Call<z.output<Input>>) => Promise<z.input<Output>>,
): Operation => ({ ...spec, handle });

/** What a caller asks of an operation, whichever protocol carried it. */
interface Asked {
  request: Request;
  id?: unknown;
  /** Read only once the caller is let in. */
  input(): Promise<unknown> | unknown;
  idempotencyKey?: string | null;
  /** Where the caller named the state that they read: whether a row is still in it, and the refusal if it is not. */
  seen?: { is(row: unknown): boolean; stale(): AppError };
}

function onceOf(key: Asked["idempotencyKey"], userId: string, input: unknown) {
  if (typeof key !== "string") return undefined;
  if (!key || key.length > 255) throw invalidField("Idempotency-Key", "An Idempotency-Key has 1 to 255 characters.");
  return { idempotency_key: sha256(`${userId}:${key}`), idempotency_request: sha256(JSON.stringify(input)) };
}

/** Authorizes, parses and runs an operation for a program that admitProgram() let in. Send back only `op.output` of it. */
export async function callOperation(
  op: Operation,
  { scope, caller }: { scope: Scope; caller: ApiCaller },
  asked: Asked,
) {
  const { id, seen, request } = asked;
  checkAccess(caller, op.access, op.scope);
  if (op.unlock) await requireUnlock(scope, op.unlock);
  if (id !== undefined && !isId(id)) throw notFoundError("resource");
  const input = parseInput(op.input ?? noInput, await asked.input());
  if (op.method === "patch" && op.input && !Object.keys(input).length)
    throw new AppError(422, "Give at least one field to change.");

  return (
    op
      .handle(scope, {
        input: input as never,
        id: id!,
        caller,
        request,
        once: onceOf(asked.idempotencyKey, scope.userId, input),
        async ifMatch(current) {
          if (!seen) return undefined;
          const row = await current();
          if (!seen.is(row)) throw seen.stale();
          return row;
        },
      })
      // A 409 with a cause is a broken constraint, which reading again would not mend.
      .catch((error) =>
        Promise.reject(
          seen && error instanceof AppError && error.status === 409 && !error.cause ? seen.stale() : error,
        ),
      )
  );
}
