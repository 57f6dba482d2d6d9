import type { z } from "zod";
import { type Once, onceFor } from "../db/once";
import type { Permission } from "../db/types";
import { AppError, invalidField, notFoundError } from "../errors";
import { isId, noInput } from "../fields";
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
  /** The API scope to require, when `access` is a narrower permission within that scope. */
  scope?: Permission;
  /** As for action(). */
  unlock?: string;
  /** The query of a GET, or else the JSON body. */
  input?: Input;
  /** The response's schema. Other fields are stripped. Without it the response is a 204. */
  output?: Output;
  creates?: true;
  /** For a GET that only runs queries with its scope. It then starts in parallel with the key's lookup, which saves a round trip. */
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
  /** If the request has an If-Match, refuses unless it matches the current resource, and returns that resource. */
  ifMatch<Row>(current: () => Promise<Row>): Promise<Row | undefined>;
}

export interface Operation extends Spec {
  handle(scope: Scope, call: Call<never>): Promise<unknown>;
}

export const operation = <Output extends z.ZodType, Input extends z.ZodObject = z.ZodObject<Record<never, never>>>(
  spec: Spec<Input, Output>,
  handle: (scope: Scope, call: Call<z.output<Input>>) => Promise<z.input<Output>>,
): Operation => ({ ...spec, handle });

/** A call of an operation, whichever protocol carried it. */
interface OperationCall {
  request: Request;
  id?: unknown;
  /** Read only after authorization. */
  input(): Promise<unknown> | unknown;
  idempotencyKey?: string | null;
  /** For a conditional request: whether a row is still as the caller read it, and the error to throw if not. */
  seen?: { is(row: unknown): boolean; stale(): AppError };
}

function onceOf(key: OperationCall["idempotencyKey"], userId: string, input: unknown) {
  if (typeof key !== "string") return undefined;
  if (!key || key.length > 255) throw invalidField("Idempotency-Key", "An Idempotency-Key has 1 to 255 characters.");
  return onceFor(userId, key, input);
}

/** Authorizes, parses and runs an operation for a client that admitProgram() authenticated. Filter the result through `op.output`. */
export async function callOperation(
  op: Operation,
  { scope, caller }: { scope: Scope; caller: ApiCaller },
  call: OperationCall,
) {
  const { id, seen, request } = call;
  checkAccess(caller, op.access, op.scope);
  if (op.unlock) await requireUnlock(scope, op.unlock);
  if (id !== undefined && !isId(id)) throw notFoundError("resource");
  const input = parseInput(op.input ?? noInput, await call.input());
  if (op.method === "patch" && op.input && !Object.keys(input).length)
    throw new AppError(422, "Give at least one field to change.");

  return (
    op
      .handle(scope, {
        input: input as never,
        id: id!,
        caller,
        request,
        once: onceOf(call.idempotencyKey, scope.userId, input),
        async ifMatch(current) {
          if (!seen) return undefined;
          const row = await current();
          if (!seen.is(row)) throw seen.stale();
          return row;
        },
      })
      // A 409 with a cause is a constraint violation, which a retry would not fix.
      .catch((error) =>
        Promise.reject(
          seen && error instanceof AppError && error.status === 409 && !error.cause ? seen.stale() : error,
        ),
      )
  );
}
