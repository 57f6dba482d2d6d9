import { fileTypeFromBuffer } from "file-type";
import sharp from "sharp";
import { config } from "../config";
import { AppError, invalidField } from "../errors";
import type { Upload } from "../guard/upload";
import { tooBusy } from "../security/pool";
import { singleton } from "../singleton";

const IMAGES = { jpg: "jpeg", png: "png", apng: "png", webp: "webp", gif: "gif" } as const;
const { maxPixels, maxPhotoPixels, maxAnimationPixels } = config.files;

// At their default effort, these two take minutes over a screen recording.
const QUICKLY: Record<string, object> = { gif: { effort: 1, dither: 0 }, webp: { effort: 1 } };

// Its cache would hold on to users' images, and to memory.
sharp.cache(false);

// sharp has threads of its own, but no limit on what waits for them.
const encoding = singleton("images-encoding", () => ({ count: 0 }));

type Image = ReturnType<typeof sharp>;

const tooLarge = (what: string, pixels: number) =>
  invalidField("file", `${what} can have at most ${pixels / 1e6} megapixels.`);

/** Refuses, from its header alone, an image that would take too much memory or time to decode. */
function checkSize({ format, width, height, pages = 1, isProgressive }: Awaited<ReturnType<Image["metadata"]>>) {
  // A plain JPEG can be decoded at a fraction of its size. A progressive one is held whole, though compactly.
  const most = format !== "jpeg" ? maxPixels : isProgressive ? maxPhotoPixels / 3 : maxPhotoPixels;
  if (width * height > most)
    throw tooLarge(
      format === "jpeg" ? `A ${isProgressive ? "progressive " : ""}JPEG` : "Unless it is a JPEG, an image",
      most,
    );
  if (width * height * pages > maxAnimationPixels)
    throw tooLarge(`This animation has ${pages} frames of ${width} by ${height}. Together they`, maxAnimationPixels);
}

/** Decodes and encodes again, upright. Metadata, and whatever else was hidden in the file, does not come along. */
async function reencode(bytes: Buffer, animated: boolean, finish: (image: Image) => Image) {
  if (encoding.count >= config.files.maxEncoding) throw tooBusy();
  encoding.count++;
  try {
    const header = await sharp(bytes, { limitInputPixels: false }).metadata();
    checkSize(header);
    const limitInputPixels = Math.max(maxPhotoPixels, maxAnimationPixels);
    const image = sharp(bytes, { animated, autoOrient: true, failOn: "error", limitInputPixels });
    const scale = Math.sqrt(maxPixels / (header.width * header.height));
    if (scale < 1) image.resize(Math.floor(header.autoOrient.width * scale));
    return await finish(image.timeout({ seconds: 60 })).toBuffer();
  } catch (error) {
    if (error instanceof AppError) throw error;
    const isSlow = /timeout/.test((error as Error).message);
    throw invalidField(
      "file",
      isSlow ? "This image took too long to process. Send a smaller one." : "This image is damaged and cannot be read.",
    );
  } finally {
    encoding.count--;
  }
}

/** The kind comes from the bytes. The name and the declared type are the sender's to choose. */
async function kindOf(bytes: Buffer) {
  const ext = (await fileTypeFromBuffer(bytes).catch(() => undefined))?.ext ?? "";
  return ext === "pdf" ? ext : IMAGES[ext as keyof typeof IMAGES];
}

export async function cleanFile({ name, bytes }: Upload) {
  const kind = await kindOf(bytes);
  if (!kind) throw new AppError(415, "This kind of file is not supported. Use JPEG, PNG, WebP, GIF or PDF.");
  // Control and direction characters can disguise a name, and the extension must tell the truth.
  const stem = [
    ...name
      .normalize("NFC")
      .replace(/[\p{Cc}\p{Bidi_Control}/\\]|\.\w{1,5}$/gu, "")
      .trim(),
  ]
    .slice(0, 150)
    .join("");
  const named = { name: `${stem || "file"}.${kind === "jpeg" ? "jpg" : kind}` };
  if (kind === "pdf") return { ...named, type: "application/pdf", bytes };
  return {
    ...named,
    type: `image/${kind}`,
    bytes: await reencode(bytes, kind === "gif" || kind === "webp", (image) => image.toFormat(kind, QUICKLY[kind])),
  };
}

export async function cleanAvatar({ bytes }: Upload) {
  const kind = await kindOf(bytes);
  if (!kind || kind === "pdf")
    throw new AppError(415, "This kind of picture is not supported. Use JPEG, PNG, WebP or GIF.");
  return reencode(bytes, false, (image) => image.resize(256, 256).webp());
}

/** A small square of a stored image, or of an animation's first frame. */
export const thumbnailOf = (bytes: Buffer) => reencode(bytes, false, (image) => image.resize(192, 192).webp());
