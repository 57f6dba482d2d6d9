import { requireUser } from "@/lib/guard/page";

export default async function EmptyPage() {
  await requireUser();
  return <p>Empty</p>;
}
