import { otherMethods } from "@/lib/guard/methods";
import { route } from "@/lib/guard/route";
import { appUrl } from "@/lib/security/origin";

const CLOSED = ["/w/", "/account", "/admin", "/dashboard", "/api/", "/*?token="];
// What a public page shows, and what a link to it is previewed with.
const OPEN = ["/api/files/", "/api/icon", "/api/social-image"];

// Served as /robots.txt, unless public/ or app/ has one.
export const GET = route({ access: "public", limit: "none" }, async () => {
  const rules = [...OPEN.map((path) => `Allow: ${path}`), ...CLOSED.map((path) => `Disallow: ${path}`)];
  return new Response(`User-agent: *\n${rules.join("\n")}\n\nSitemap: ${appUrl("/sitemap.xml")}\n`);
});

export const { POST, PUT, PATCH, DELETE, OPTIONS } = otherMethods({ GET });
