import { serve } from "./server";

// The Storage API answers its own errors with HTTP 400, and gives the real status in the body.
const failure = (statusCode, error, message) => Response.json({ statusCode, error, message }, { status: 400 });

/** Supabase Storage's upload, download and bulk delete routes, for one private bucket. */
export function startStorage(bucket, key) {
  const objects = new Map();
  return serve(async (request, { pathname }) => {
    const [, asked, name] = /^\/storage\/v1\/object\/([^/]+)\/?(.*)/.exec(pathname) ?? [];
    if (request.headers.get("authorization") !== `Bearer ${key}`)
      return failure("403", "Unauthorized", "Invalid Compact JWS");
    if (asked !== bucket) return failure("404", "Bucket not found", "Bucket not found");
    if (request.method === "DELETE")
      return Response.json(
        (await request.json()).prefixes.filter((prefix) => objects.delete(prefix)).map((name) => ({ name })),
      );
    if (request.method === "GET")
      return objects.has(name) ? new Response(objects.get(name)) : failure("404", "not_found", "Object not found");
    if (objects.has(name) && request.headers.get("x-upsert") !== "true")
      return failure("409", "Duplicate", "The resource already exists");
    objects.set(name, await request.arrayBuffer());
    return Response.json({ Id: crypto.randomUUID(), Key: `${bucket}/${name}` });
  });
}
