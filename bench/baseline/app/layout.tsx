export { default, metadata } from "@/app/layout";

export const dynamic = "force-dynamic";
