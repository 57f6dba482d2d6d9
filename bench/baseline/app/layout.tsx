export { default, generateMetadata } from "@/app/layout";

export const dynamic = "force-dynamic";
