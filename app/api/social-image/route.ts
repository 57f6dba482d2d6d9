import escape from "escape-html";
import sharp from "sharp";
import { brand } from "@/lib/brand";
import { otherMethods } from "@/lib/guard/methods";
import { route } from "@/lib/guard/route";

const { logo, accent } = brand;
// It has no words, since a server may have no fonts. The page's title stands beside it.
const PICTURE = `<svg xmlns="http://www.w3.org/2000/svg" width="1200" height="630">
  <rect width="1200" height="630" fill="${escape(accent.light)}"/>
  <svg x="450" y="165" width="300" height="300" viewBox="${escape(logo.viewBox)}"><path fill="#fff" d="${escape(logo.path)}"/></svg>
</svg>`;

let drawn: Promise<Buffer> | undefined;

export const GET = route({ access: "public", limit: "none" }, async () => {
  drawn ??= sharp(Buffer.from(PICTURE)).png().toBuffer();
  return new Response(new Uint8Array(await drawn), { headers: { "Content-Type": "image/png" } });
});

export const { POST, PUT, PATCH, DELETE, OPTIONS } = otherMethods({ GET });
