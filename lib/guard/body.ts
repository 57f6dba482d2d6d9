import { AppError } from "../errors";
import { isTooDeep, MAX_JSON_DEPTH } from "../nesting.mjs";

// A client that is still sending would see a broken connection instead of our response, so read and discard a little more.
const DISCARD_BYTES = 4 * 1024 * 1024;

/** A request's body. No more than the limit is held, whatever Content-Length claims. */
export async function readBytes(request: Request, maxBytes: number) {
  const chunks: Uint8Array[] = [];
  let size = 0;
  const reader = request.body?.getReader();
  for (let read; (read = await reader?.read()) && !read.done;) {
    size += read.value.length;
    if (size > maxBytes + DISCARD_BYTES) break;
    if (size <= maxBytes) chunks.push(read.value);
  }
  if (size > maxBytes) throw new AppError(413, `The request body can be at most ${maxBytes / 1024} KB.`);
  return Buffer.concat(chunks);
}

export async function readText(request: Request, maxBytes: number) {
  const bytes = await readBytes(request, maxBytes);
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    throw new AppError(400, "The request body must be UTF-8.");
  }
}

export async function readJson(request: Request, maxBytes: number): Promise<unknown> {
  const text = await readText(request, maxBytes);
  if (isTooDeep(text)) throw new AppError(400, `JSON can be nested at most ${MAX_JSON_DEPTH} levels deep.`);
  try {
    return JSON.parse(text);
  } catch {
    throw new AppError(400, "The request body is not valid JSON.");
  }
}
