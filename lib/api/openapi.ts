import { z } from "zod";
import { config } from "../config";
import type { Spec } from "../guard/api";
import { appUrl } from "../security/origin";
import { supportAddress } from "../support";
import { OPERATIONS } from "./operations";
import { jsonSchema } from "./schema";

export { jsonSchema };

const problem = z.object({
  type: z.string(),
  title: z.string(),
  status: z.int(),
  detail: z.string(),
  errors: z.array(z.object({ field: z.string(), detail: z.string() })).optional(),
  requestId: z.string(),
});

export const HEADERS = {
  "If-Match": "The ETag that you read. If the resource has changed since, the answer is 412.",
  "Idempotency-Key": "A unique value of your own. A retry with it returns what the first try made.",
};

const FILE = {
  type: "object",
  required: ["file"],
  properties: { file: { type: "string", contentMediaType: "application/octet-stream" } },
};

function describe(operationId: string, { method, path, summary, access, scope, input, output, creates, takes }: Spec) {
  const fields = input && jsonSchema(input, "input");
  const query = Object.entries((method === "get" && fields?.properties) || {});
  const content =
    takes === "file"
      ? { "multipart/form-data": { schema: FILE } }
      : method !== "get" && fields && { "application/json": { schema: fields } };
  return {
    operationId,
    summary,
    description: access === "key" ? "Needs no scope." : `Needs the ${scope ?? access} scope.`,
    parameters: [
      ...(path.includes("{id}")
        ? [{ name: "id", in: "path", required: true, schema: { type: "string", format: "uuid" } }]
        : []),
      ...query.map(([name, schema]) => ({ name, in: "query", schema })),
      ...(takes && takes !== "file"
        ? [{ name: takes, in: "header", description: HEADERS[takes], schema: { type: "string" } }]
        : []),
    ],
    ...(content && { requestBody: { required: true, content } }),
    responses: {
      [!output ? 204 : creates ? 201 : 200]: {
        description: "Success",
        ...(output && { content: { "application/json": { schema: jsonSchema(output, "output") } } }),
      },
      default: { $ref: "#/components/responses/Problem" },
    },
  };
}

export function openApiDocument() {
  const paths: Record<string, object> = {};
  for (const [name, spec] of Object.entries(OPERATIONS))
    paths[spec.path] = { ...paths[spec.path], [spec.method]: describe(name, spec) };
  return {
    openapi: "3.1.0",
    info: { title: `${config.name} API`, version: "1", contact: { email: supportAddress() } },
    servers: [{ url: appUrl("/api/v1") }],
    security: [{ bearer: [] }, { apiKey: [] }],
    paths,
    components: {
      securitySchemes: {
        bearer: { type: "http", scheme: "bearer" },
        apiKey: { type: "apiKey", in: "header", name: "X-API-Key" },
      },
      responses: {
        Problem: {
          description: "An error (RFC 9457)",
          content: { "application/problem+json": { schema: jsonSchema(problem, "output") } },
        },
      },
    },
  };
}
