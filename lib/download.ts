import { Readable } from "node:stream";
import contentDisposition from "content-disposition";

/** A file that is made while it is sent. If making it fails, the download breaks off instead of ending short. */
export function download(name: string, type: string, parts: AsyncIterable<string | Uint8Array>) {
  const bytes = Readable.from(parts, { objectMode: false });
  return new Response(Readable.toWeb(bytes) as ReadableStream, {
    headers: { "Content-Type": type, "Content-Disposition": contentDisposition(name) },
  });
}

export async function* jsonArray(items: AsyncIterable<unknown>) {
  let separator = "";
  yield "[";
  for await (const item of items) {
    yield `${separator}\n${JSON.stringify(item)}`;
    separator = ",";
  }
  yield "\n]";
}
