import { fileTypeFromBuffer } from "file-type";
import pLimit from "p-limit";
import sharp from "sharp";
import { config } from "../config";
import { AppError, invalidField } from "../errors";
import type { Upload } from "../guard/upload";
import { msg } from "../i18n/marks.mjs";
import { currentTenant, sharedOut } from "../security/shares";
import { singleton } from "../singleton";
import { isSealed } from "./seal";

const IMAGES = { jpg: "jpeg", png: "png", apng: "png", webp: "webp", gif: "gif" } as const;
const { maxPixels, maxPhotoPixels, maxAnimationPixels } = config.files;

// At their default effort, these two take minutes over a screen recording.
const QUICKLY: Record<string, object> = { gif: { effort: 1, dither: 0 }, webp: { effort: 1 } };

// Its cache would hold on to users' images, and to memory.
sharp.cache(false);

// sharp works on Node's four threads, which also read files and compress pages. So it gets two, and a tenant one of those.
const inTwos = singleton("images-encoding", () => pLimit(2));
const inTurn = sharedOut("images", { each: 1, waiting: config.files.maxEncoding });
const whenFree = <Result>(work: () => Promise<Result>) => inTurn(currentTenant(), () => inTwos(work));

type Image = ReturnType<typeof sharp>;
type Header = Awaited<ReturnType<Image["metadata"]>>;

const tooLarge = (message: (max: number) => string, pixels: number) => invalidField("file", message(pixels / 1e6));

/** Refuses, from its header alone, an image that would take too much memory or time to decode. */
function checkSize({ format, width, height, pages = 1, isProgressive }: Header) {
  // A plain JPEG can be decoded at a fraction of its size. A progressive one is held whole, though compactly.
  const most = format !== "jpeg" ? maxPixels : isProgressive ? maxPhotoPixels / 3 : maxPhotoPixels;
  if (width * height > most)
    throw tooLarge(
      (max) =>
        msg(
          format !== "jpeg"
            ? "Unless it is a JPEG, an image can have at most {max} megapixels."
            : isProgressive
              ? "A progressive JPEG can have at most {max} megapixels."
              : "A JPEG can have at most {max} megapixels.",
          { max },
        ),
      most,
    );
  if (width * height * pages > maxAnimationPixels)
    throw tooLarge(
      (max) =>
        msg(
          "This animation has {count} frames of {width} by {height}. Together they can have at most {max} megapixels.",
          { count: pages, width, height, max },
        ),
      maxAnimationPixels,
    );
}

/** Decodes and encodes again, upright. Metadata, and whatever else was hidden in the file, does not come along. */
async function reencode(bytes: Buffer, animated: boolean, finish: (image: Image, header: Header) => Image, shrink = 1) {
  try {
    const header = await sharp(bytes, { limitInputPixels: false }).metadata();
    checkSize(header);
    const limitInputPixels = Math.max(maxPhotoPixels, maxAnimationPixels);
    const image = sharp(bytes, { animated, autoOrient: true, failOn: "error", limitInputPixels });
    const scale = Math.min(1, Math.sqrt(maxPixels / (header.width * header.height))) * shrink;
    if (scale < 1) image.resize(Math.max(1, Math.floor(header.autoOrient.width * scale)));
    return await finish(image.timeout({ seconds: 60 }), header).toBuffer();
  } catch (error) {
    if (error instanceof AppError) throw error;
    const isSlow = /timeout/.test((error as Error).message);
    throw invalidField(
      "file",
      isSlow
        ? msg("This image took too long to process. Send a smaller one.")
        : msg("This image is damaged and cannot be read."),
    );
  }
}

/** The kind comes from the bytes. The name and the declared type are the sender's to choose. */
async function kindOf(bytes: Buffer) {
  const ext = (await fileTypeFromBuffer(bytes).catch(() => undefined))?.ext ?? "";
  return ext === "pdf" ? ext : IMAGES[ext as keyof typeof IMAGES];
}

/** Encoding can multiply a file's size. If it passes the limit, a PNG is packed harder, and then the picture is made smaller. */
async function withinLimit(bytes: Buffer, kind: (typeof IMAGES)[keyof typeof IMAGES]) {
  const { maxBytes } = config.files;
  const isAnimated = kind === "gif" || kind === "webp";
  const quickly = (image: Image) => image.toFormat(kind, QUICKLY[kind]);
  const tightly = (image: Image, { channels, isPalette }: Header) =>
    (channels < 3 ? image.toColourspace("b-w") : image).png(
      isPalette ? { palette: true, effort: 1, dither: 0 } : { adaptiveFiltering: true },
    );

  let cleaned = await reencode(bytes, isAnimated, quickly);
  if (kind === "png" && cleaned.length > maxBytes) cleaned = await reencode(bytes, false, tightly);
  for (let shrink = 1, tries = 0; cleaned.length > maxBytes; tries++) {
    if (tries === 3)
      throw new AppError(413, msg("This image is too large once it is encoded again. Send a smaller one."));
    shrink *= 0.9 * Math.sqrt(maxBytes / cleaned.length);
    cleaned = await reencode(bytes, isAnimated, kind === "png" ? tightly : quickly, shrink);
  }
  return cleaned;
}

/** A file's name and bytes as they are stored. With the seal from an export, the bytes are kept as they are. */
export async function cleanFile({ name, bytes, seal }: Upload & { seal?: string }) {
  const kind = await kindOf(bytes);
  if (!kind) throw new AppError(415, msg("This kind of file is not supported. Use JPEG, PNG, WebP, GIF or PDF."));
  // Control and direction characters can disguise a name, and the extension must tell the truth.
  const plain = name.replace(/[\p{Cc}\p{Bidi_Control}/\\]|\.\w{1,5}$/gu, "").normalize("NFC");
  const stem = [...plain.trim()].slice(0, 150).join("").trim();
  const named = { name: `${stem || "file"}.${kind === "jpeg" ? "jpg" : kind}` };
  if (kind === "pdf") return { ...named, type: "application/pdf", bytes };
  return {
    ...named,
    type: `image/${kind}`,
    bytes: isSealed(bytes, seal) ? bytes : await whenFree(() => withinLimit(bytes, kind)),
  };
}

export async function cleanAvatar({ bytes }: Upload) {
  const kind = await kindOf(bytes);
  if (!kind || kind === "pdf")
    throw new AppError(415, msg("This kind of picture is not supported. Use JPEG, PNG, WebP or GIF."));
  return whenFree(() => reencode(bytes, false, (image) => image.resize(256, 256).webp()));
}

/** A small square of a stored image, or of an animation's first frame. The image is read only when its turn comes. */
export const thumbnailOf = (read: () => Promise<Buffer>) =>
  whenFree(async () => reencode(await read(), false, (image) => image.resize(192, 192).webp()));
