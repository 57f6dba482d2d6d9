import escape from "escape-html";
import { FOOTER_LINKS, siteLinks } from "@/components/shell/navigation";
import { otherMethods } from "@/lib/guard/methods";
import { route } from "@/lib/guard/route";
import { appUrl } from "@/lib/security/origin";

// Served as /sitemap.xml, unless public/ or app/ has one. What tenants publish is theirs to announce, so it is not here.
export const GET = route({ access: "public", limit: "none" }, async () => {
  const urls = [{ href: "/" }, ...siteLinks(), ...FOOTER_LINKS].map(
    ({ href }) => `<url><loc>${escape(appUrl(href))}</loc></url>\n`,
  );
  return new Response(
    `<?xml version="1.0" encoding="UTF-8"?>\n<urlset xmlns="http://www.sitemaps.org/schemas/sitemap/0.9">\n${urls.join("")}</urlset>\n`,
    { headers: { "Content-Type": "application/xml; charset=utf-8" } },
  );
});

export const { POST, PUT, PATCH, DELETE, OPTIONS } = otherMethods({ GET });
