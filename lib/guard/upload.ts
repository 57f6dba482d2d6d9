import { Readable } from "node:stream";
import { pipeline } from "node:stream/promises";
import type { ReadableStream } from "node:stream/web";
import busboy from "busboy";
import { config } from "../config";
import { env } from "../env";
import { AppError, invalidField } from "../errors";
import { formatBytes } from "../format";
import { msg } from "../i18n/marks.mjs";
import { ownUrl } from "../security/origin";
import { isNavigation } from "./route";
import { type Spool, withSpool } from "./spool";

export interface Upload {
  name: string;
  bytes: Buffer;
}

// A browser shows a connection error instead of our message unless we keep reading, so discard this much more before closing.
const DISCARD_BYTES = 200 * 1024 * 1024;

// A form also sends a part for each file input that was left empty.
const EMPTY_PARTS = 200;

const FIELDS = { most: 500, eachBytes: 200 * 1024, allBytes: 1024 * 1024 };

/** The size limit of one upload: the requested one, unless the host's is lower. */
export const uploadLimit = (wanted: number = config.files.maxBytes) =>
  Math.min(wanted, (env().UPLOAD_MAX_MB ?? Infinity) * 1024 ** 2);

/**
 * As much of a multipart body as could be read, and what is wrong with it, if anything is. No more than `wantedBytes` of
 * files is ever held, whatever Content-Length claims. A field comes whole, or is refused by name.
 */
export const parseMultipart = (request: Request, wantedBytes: number, maxFiles = 1) =>
  withSpool((spool) => parseInto(spool, request, uploadLimit(wantedBytes), maxFiles));

async function parseInto(spool: Spool, request: Request, maxBytes: number, maxFiles: number) {
  const [parts, fields] = [
    [] as { field: string; name: string; start: number; end: number }[],
    new Map<string, string>(),
  ];
  let spooled = Promise.resolve();
  let [kept, seen, typed, problem] = [0, 0, 0, undefined as AppError | undefined];
  const tooLarge = () => new AppError(413, msg("An upload can be at most {size}.", { size: formatBytes(maxBytes) }));
  const tooMany = () => new AppError(413, msg("Send at most {max} of these at a time.", { max: maxFiles }));
  try {
    const headers = { "content-type": request.headers.get("content-type") ?? "" };
    const parser = busboy({
      headers,
      defParamCharset: "utf8",
      limits: { files: maxFiles + EMPTY_PARTS, fields: FIELDS.most, fieldSize: FIELDS.eachBytes + 1 },
    });
    parser.on("field", (name = "", value, { valueTruncated }) => {
      const field = name.slice(0, 50);
      if (valueTruncated)
        problem = invalidField(
          field,
          msg('The field "{field}" can be at most {size}.', { field, size: formatBytes(FIELDS.eachBytes) }),
        );
      else if ((typed += name.length + value.length) > FIELDS.allBytes)
        problem ??= invalidField(
          field,
          msg('The field "{field}" takes the form past {size} of text.', { field, size: formatBytes(FIELDS.allBytes) }),
        );
      else fields.set(name, value);
    });
    parser.on(
      "fieldsLimit",
      () => (problem = new AppError(413, msg("A form can have at most {max} fields.", { max: FIELDS.most }))),
    );
    parser.on("filesLimit", () => (problem = tooMany()));
    parser.on("file", (field, stream, { filename }) => {
      const part = { field, name: filename ?? "", start: 0, end: 0 };
      if (filename && parts.push(part) > maxFiles) problem = tooMany();
      stream.on("error", () => {});
      async function keep() {
        part.start = kept;
        for await (const chunk of stream as AsyncIterable<Buffer>) {
          if ((kept += chunk.length) > maxBytes) problem = tooLarge();
          if (!problem) await spool.append(chunk).catch((error) => (problem = error));
        }
        part.end = kept;
      }
      // A part that breaks off fails the pipeline below.
      spooled = spooled.then(keep).catch(() => {});
    });
    async function* bounded(body: AsyncIterable<Buffer>) {
      for await (const chunk of body) {
        if ((seen += chunk.length) > maxBytes + DISCARD_BYTES) throw (problem = tooLarge());
        yield chunk;
      }
    }
    await pipeline(Readable.fromWeb(request.body as ReadableStream), bounded, parser);
  } catch (cause) {
    problem ??= new AppError(400, msg("The upload was cut short, or is not multipart/form-data."), { cause });
  }
  await spooled;
  if (problem) return { fields, files: [], problem };
  const all = await spool.read();
  // Copy it: passing a view to a worker thread would clone the whole buffer of files.
  const bytesOf = (start: number, end: number) =>
    parts.length > 1 ? Buffer.from(all.subarray(start, end)) : all.subarray(start, end);
  return {
    fields,
    files: parts.map(({ start, end, ...named }) => ({ ...named, bytes: bytesOf(start, end) })),
    problem,
  };
}

/** A multipart body's fields and files, of which there may be no file. */
export async function readMultipart(request: Request, wantedBytes: number, maxFiles = 1) {
  const { fields, files, problem } = await parseMultipart(request, wantedBytes, maxFiles);
  if (problem) throw problem;
  return { fields, files: files as Upload[] };
}

/** The same, for a form that needs at least one file. */
export async function readUploads(request: Request, wantedBytes: number, maxFiles = 1) {
  const { fields, files } = await readMultipart(request, wantedBytes, maxFiles);
  if (!files.length) throw invalidField("file", msg("Choose a file."));
  return { fields, files: files as [Upload, ...Upload[]] };
}

export const readUpload = async (request: Request) => (await readUploads(request, config.files.maxBytes)).files[0];

/** Responds to an upload: a plain form is redirected to `page`, and a script gets that path. */
export const uploaded = (request: Request, page: string, data?: object) =>
  isNavigation(request)
    ? Response.redirect(ownUrl(page, request.headers), 303)
    : Response.json({ page, ...data }, { status: 201 });
