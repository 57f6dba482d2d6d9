import escape from "escape-html";
import { brand } from "@/lib/brand";
import { otherMethods } from "@/lib/guard/methods";
import { route } from "@/lib/guard/route";

const { logo, accent } = brand;
const ICON = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="${escape(logo.viewBox)}"><path fill="${escape(accent.light)}" d="${escape(logo.path)}"/></svg>`;

// Served as /icon.svg, unless public/ or app/ has a file of that name.
export const GET = route(
  { access: "public", limit: "none" },
  async () => new Response(ICON, { headers: { "Content-Type": "image/svg+xml; charset=utf-8" } }),
);

export const { POST, PUT, PATCH, DELETE, OPTIONS } = otherMethods({ GET });
