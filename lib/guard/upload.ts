import { Readable } from "node:stream";
import { pipeline } from "node:stream/promises";
import type { ReadableStream } from "node:stream/web";
import busboy from "busboy";
import { config } from "../config";
import { env } from "../env";
import { AppError, invalidField } from "../errors";
import { formatBytes } from "../format";
import { ownUrl } from "../security/origin";
import { isNavigation } from "./route";

export interface Upload {
  name: string;
  bytes: Buffer;
}

// A browser shows a connection error, not our message, unless we read on. So we discard this much more before hanging up.
const DISCARD_BYTES = 200 * 1024 * 1024;

// A form also sends a part for each file input that was left empty.
const EMPTY_PARTS = 20;

/** The most that one upload can be: what is wanted, unless the host takes less. */
export const uploadLimit = (wanted: number = config.files.maxBytes) =>
  Math.min(wanted, (env().UPLOAD_MAX_MB ?? Infinity) * 1024 ** 2);

/** A multipart body's files and fields. No more than `maxBytes` is ever held, whatever Content-Length claims. */
export async function readUploads(request: Request, wantedBytes: number, maxFiles = 1) {
  const maxBytes = uploadLimit(wantedBytes);
  const [parts, fields] = [[] as { name: string; chunks: Buffer[] }[], new Map<string, string>()];
  let [kept, seen, problem] = [0, 0, undefined as AppError | undefined];
  const tooLarge = () => new AppError(413, `An upload can be at most ${formatBytes(maxBytes)}.`);
  const tooMany = () => new AppError(413, `Send at most ${maxFiles} of these at a time.`);
  try {
    const headers = { "content-type": request.headers.get("content-type") ?? "" };
    const parser = busboy({
      headers,
      defParamCharset: "utf8",
      limits: { files: maxFiles + EMPTY_PARTS, fields: 5, fieldSize: 200 },
    });
    parser.on("field", (name, value) => fields.set(name, value));
    parser.on("filesLimit", () => (problem = tooMany()));
    parser.on("file", (_field, stream, { filename }) => {
      const chunks: Buffer[] = [];
      if (filename && parts.push({ name: filename, chunks }) > maxFiles) problem = tooMany();
      stream.on("error", () => {});
      stream.on("data", (chunk: Buffer) =>
        (kept += chunk.length) > maxBytes ? (problem = tooLarge()) : chunks.push(chunk),
      );
    });
    async function* bounded(body: AsyncIterable<Buffer>) {
      for await (const chunk of body) {
        if ((seen += chunk.length) > maxBytes + DISCARD_BYTES) throw (problem = tooLarge());
        yield chunk;
      }
    }
    await pipeline(Readable.fromWeb(request.body as ReadableStream), bounded, parser);
  } catch (cause) {
    problem ??= new AppError(400, "The upload was cut short, or is not multipart/form-data.", { cause });
  }
  if (problem) throw problem;
  if (!parts.length) throw invalidField("file", "Choose a file.");
  return {
    fields,
    files: parts.map(({ name, chunks }) => ({ name, bytes: Buffer.concat(chunks) })) as [Upload, ...Upload[]],
  };
}

export const readUpload = async (request: Request) => (await readUploads(request, config.files.maxBytes)).files[0];

/** Answers an upload: a plain form is sent on to `page`, and a script is told of it. */
export const uploaded = (request: Request, page: string, data?: object) =>
  isNavigation(request)
    ? Response.redirect(ownUrl(page, request.headers), 303)
    : Response.json({ page, ...data }, { status: 201 });
