import { setTimeout as sleep } from "node:timers/promises";
import { serve } from "./server";

// The Storage API answers its own errors with HTTP 400, and gives the real status in the body.
const failure = (statusCode, error, message) => Response.json({ statusCode, error, message }, { status: 400 });
const noBucket = () => failure("404", "Bucket not found", "Bucket not found");

/** Supabase Storage's upload, download, bulk delete and bucket routes, for one bucket, over a line of limited speed. */
export function startStorage(bucket, key, { bytesPerSecond = 2 * 1024 ** 2, ...settings } = {}) {
  const objects = new Map();
  return serve(async (request, { pathname }) => {
    const [, kind, asked, name] = /^\/storage\/v1\/(object|bucket)\/([^/]+)\/?(.*)/.exec(pathname) ?? [];
    if (request.headers.get("authorization") !== `Bearer ${key}`)
      return failure("403", "Unauthorized", "Invalid Compact JWS");
    if (kind === "bucket")
      return asked === bucket
        ? Response.json({
            id: bucket,
            name: bucket,
            public: false,
            file_size_limit: null,
            allowed_mime_types: null,
            ...settings,
          })
        : noBucket();
    // It does not look the bucket up for a delete.
    if (request.method === "DELETE")
      return Response.json(
        (await request.json()).prefixes
          .filter((prefix) => asked === bucket && objects.delete(prefix))
          .map((name) => ({ name })),
      );
    if (asked !== bucket) return noBucket();
    if (request.method === "GET")
      return objects.has(name) ? new Response(objects.get(name)) : failure("404", "not_found", "Object not found");
    if (objects.has(name) && request.headers.get("x-upsert") !== "true")
      return failure("409", "Duplicate", "The resource already exists");
    const bytes = await request.arrayBuffer();
    await sleep((bytes.byteLength / bytesPerSecond) * 1000);
    objects.set(name, bytes);
    return Response.json({ Id: crypto.randomUUID(), Key: `${bucket}/${name}` });
  });
}
