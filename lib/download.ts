import contentDisposition from "content-disposition";

const CHUNK_BYTES = 64 * 1024;

/** Joins small parts, since each chunk of a response has a cost of its own. */
async function* inChunks(parts: AsyncIterable<string | Uint8Array>) {
  let [held, size] = [[] as Uint8Array[], 0];
  for await (const part of parts) {
    const bytes = typeof part === "string" ? Buffer.from(part) : part;
    held.push(bytes);
    if ((size += bytes.length) < CHUNK_BYTES) continue;
    yield held.length > 1 ? Buffer.concat(held) : bytes;
    [held, size] = [[], 0];
  }
  if (size) yield Buffer.concat(held);
}

/** A file that is made while it is sent. If making it fails, the download breaks off instead of ending short. */
export function download(name: string, type: string, parts: AsyncIterable<string | Uint8Array>) {
  const chunks = inChunks(parts);
  let isCancelled = false;
  const body = new ReadableStream<Uint8Array>({
    async pull(stream) {
      const { done, value } = await chunks.next();
      if (isCancelled) return;
      if (done) stream.close();
      else stream.enqueue(value);
    },
    cancel: () => ((isCancelled = true), chunks.return().then(() => {})),
  });
  return new Response(body, { headers: { "Content-Type": type, "Content-Disposition": contentDisposition(name) } });
}

/** A JSON list, with each item on a line, from items that come a page at a time. */
export async function* jsonPages(pages: AsyncIterable<unknown[]>) {
  let separator = "";
  yield "[";
  for await (const items of pages) {
    if (!items.length) continue;
    yield separator + items.map((item) => `\n${JSON.stringify(item)}`).join();
    separator = ",";
  }
  yield "\n]";
}

/** Groups items, so that what is done with each costs no promise. */
export async function* inPages<Item>(items: AsyncIterable<Item>, size = 50) {
  let page: Item[] = [];
  for await (const item of items) {
    if (page.push(item) < size) continue;
    yield page;
    page = [];
  }
  yield page;
}

export const jsonArray = (items: AsyncIterable<unknown>) => jsonPages(inPages(items));
