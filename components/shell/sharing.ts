import type { Metadata } from "next";
import { brand } from "@/lib/brand";
import { appUrl } from "@/lib/security/origin";

/** What a link to a public page is previewed with. `image` is a path of ours, in place of the brand's picture. */
export function sharing({ image = "/api/social-image", ...page }: Metadata["openGraph"] & { image?: string } = {}) {
  return {
    openGraph: { siteName: brand.name, images: appUrl(image), ...page },
    twitter: { card: "summary_large_image" },
  } satisfies Metadata;
}
