import { fileTypeFromBuffer } from "file-type";
import sharp from "sharp";
import { config } from "../config";
import { AppError, invalidField } from "../errors";
import type { Upload } from "../guard/upload";

const IMAGES = { jpg: "jpeg", png: "png", apng: "png", webp: "webp", gif: "gif" } as const;
const { maxPixels } = config.files;

// Its cache would hold on to users' images, and to memory.
sharp.cache(false);

/** Decodes and encodes again, upright. Metadata, and whatever else was hidden in the file, does not come along. */
async function reencode(
  bytes: Buffer,
  animated: boolean,
  finish: (image: ReturnType<typeof sharp>) => ReturnType<typeof sharp>,
) {
  try {
    return await finish(
      sharp(bytes, { animated, autoOrient: true, failOn: "error", limitInputPixels: maxPixels }).timeout({
        seconds: 15,
      }),
    ).toBuffer();
  } catch (error) {
    const isTooLarge = /pixel limit/.test((error as Error).message);
    throw invalidField(
      "file",
      isTooLarge
        ? `An image can have at most ${maxPixels / 1e6} megapixels.`
        : "This image is damaged and cannot be read.",
    );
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
    bytes: await reencode(bytes, kind === "gif" || kind === "webp", (image) => image.toFormat(kind)),
  };
}

export async function cleanAvatar({ bytes }: Upload) {
  const kind = await kindOf(bytes);
  if (!kind || kind === "pdf")
    throw new AppError(415, "This kind of picture is not supported. Use JPEG, PNG, WebP or GIF.");
  return reencode(bytes, false, (image) => image.resize(256, 256).webp());
}
