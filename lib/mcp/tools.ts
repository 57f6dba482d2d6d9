// An operation of the API as a tool. What REST puts in the path and in headers, a tool takes as arguments.
import type { CallToolResult, Tool } from "@modelcontextprotocol/server";
import { z } from "zod";
import { jsonSchema } from "../api/schema";
import { AppError } from "../errors";
import type { admitProgram, ApiCaller } from "../guard/api-caller";
import { parseInput } from "../guard/input";
import { callOperation, type Operation } from "../guard/operation";
import { toRefusal } from "../guard/request";
import { appUrl, upgradePath } from "../security/origin";
import { fit, holdsCutText, SHORT } from "./fit";

export type Admitted = Awaited<ReturnType<typeof admitProgram>>;

const EXTRAS = z.object({
  id: z.guid("Give the id, as a list gives it.").describe("As a list gives it."),
  if_version: z.int().optional().describe("The version that you read. If it has changed since, nothing is done."),
  idempotency_key: z
    .string()
    .min(1)
    .max(255)
    .optional()
    .describe("A unique value of your own. A retry with it returns what the first try made."),
  text_offset: z.int().min(0).optional().describe("Where to go on reading a text that was cut."),
});

const isPaged = ({ method, input }: Operation) => method === "get" && Boolean(input?.shape.limit);

function extrasOf(op: Operation) {
  const takes = {
    id: op.path.includes("{id}"),
    if_version: op.takes === "If-Match",
    idempotency_key: op.takes === "Idempotency-Key",
    text_offset: op.method === "get" && op.access !== "key" && !isPaged(op),
  };
  const shape = Object.entries(EXTRAS.shape).filter(([name]) => takes[name as keyof typeof takes]);
  return z.object(Object.fromEntries(shape)) as unknown as typeof EXTRAS;
}

/** A model has no file to send, so an upload is no tool. */
export const isTool = (op: Operation) => op.takes !== "file";

export const mayCall = ({ permissions }: ApiCaller, { access }: Operation) =>
  access === "key" || permissions.includes(access);

const PAGING = "While next_cursor is not null, pass it as cursor for the next page.";
const PATCHING = "A field that is given is replaced whole. Leave out those that should stay.";

/** Model providers each take a different part of regular expressions, and one bad pattern fails every turn. The guard still checks them. */
const withoutPatterns = (schema: object) =>
  JSON.parse(
    JSON.stringify(schema, (key, value) => (key === "pattern" && typeof value === "string" ? undefined : value)),
  );

export function describeTool(name: string, op: Operation): Tool {
  const { method, summary, input, output, creates } = op;
  const [extras, own] = [jsonSchema(extrasOf(op), "input"), input && jsonSchema(input, "input")];
  const properties = { ...extras.properties, ...own?.properties };
  const required = [...(extras.required ?? []), ...(own?.required ?? [])];
  return {
    name,
    title: summary,
    description: [`${summary}.`, isPaged(op) && PAGING, method === "patch" && PATCHING].filter(Boolean).join(" "),
    inputSchema: withoutPatterns({ ...extras, ...own, properties, required }),
    outputSchema: output?.type === "object" ? withoutPatterns(jsonSchema(output, "output")) : undefined,
    annotations: {
      readOnlyHint: method === "get",
      // In the protocol's sense, which is any change that does more than add.
      destructiveHint: method !== "get" && !creates,
      idempotentHint: method !== "post",
      openWorldHint: false,
    },
  };
}

const stale = () => new AppError(412, "It has changed since the version in if_version. Read it again, then retry.");

async function run(
  op: Operation,
  admitted: Admitted,
  request: Request,
  given: Record<string, unknown>,
): Promise<CallToolResult> {
  const schema = extrasOf(op);
  const part = (isExtra: boolean) =>
    Object.fromEntries(Object.entries(given).filter(([name]) => Object.hasOwn(schema.shape, name) === isExtra));
  const [{ id, if_version, idempotency_key, text_offset }, input] = [parseInput(schema, part(true)), part(false)];
  if (op.method !== "get" && holdsCutText(input))
    throw new AppError(
      422,
      "This is only part of a text, so saving it would lose the rest. Leave the field out, or first read every part with text_offset and join them.",
    );

  const data = await callOperation(op, admitted, {
    request,
    id,
    input: () => input,
    idempotencyKey: idempotency_key,
    seen: if_version === undefined ? undefined : { is: (row) => Object(row).version === if_version, stale },
  });
  if (!op.output) return { content: [{ type: "text", text: "Done." }] };

  const result = op.output.parse(data);
  const text = op.method === "get" ? fit(result, text_offset) : fit(result, 0, SHORT);
  if (text)
    return {
      content: [{ type: "text", text }],
      structuredContent: op.output.type === "object" ? JSON.parse(text) : undefined,
    };
  // Only the operation can make the cursor of a shorter page.
  const limit = Math.floor(Math.min(Object(result).data?.length, Number(given.limit ?? Infinity)) / 2);
  if (isPaged(op) && limit > 0) return run(op, admitted, request, { ...given, limit });
  throw new AppError(
    413,
    `${op.method === "get" ? "Ask for less" : "It was done, so do not retry"}: the result is too large to send.`,
  );
}

/** What a model can do about each kind of refusal. */
const ADVICE: Record<number, string> = {
  402: "Retrying will not help. Tell the person",
  403: "Retrying will not help. Tell the person that their role, or the scopes that they gave this app, do not allow it",
  404: "Take the id from a list. Only this one workspace can be reached",
  422: "Nothing was changed. Correct the arguments, and call again",
};

/** A refusal is a result, not an error of the protocol, so that the model sees it. */
export async function callTool(
  op: Operation,
  admitted: Admitted,
  request: Request,
  given: Record<string, unknown> = {},
) {
  return run(op, admitted, request, given).catch(async (error): Promise<CallToolResult> => {
    const { status, message, details } = await toRefusal(error);
    const fields = Object.entries(details.fields ?? {}).map(([name, why]) =>
      `${name}: ${why}`.replaceAll("Idempotency-Key", "idempotency_key"),
    );
    const takes =
      status === 422 &&
      `It takes: ${Object.keys({ ...extrasOf(op).shape, ...op.input?.shape }).join(", ") || "nothing"}.`;
    const upgrade = status === 402 && upgradePath(admitted.scope.workspaceId);
    const advice = ADVICE[status] && `${ADVICE[status]}${upgrade ? `, who can upgrade at ${appUrl(upgrade)}` : ""}.`;
    const lines = [`Error ${status}.`, ...(fields.length ? fields.slice(0, 20) : [message]), takes, advice];
    return { isError: true, content: [{ type: "text", text: lines.filter(Boolean).join("\n") }] };
  });
}
