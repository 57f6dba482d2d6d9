import { route } from "@/lib/guard/route";

// Unlimited, because counting a hit needs the database that this reports on.
export const GET = route({ access: "public", limit: "none" }, async ({ db }) => {
  const { data: isUp } = await db.rpc("health");
  return Response.json(
    { status: isUp ? "ok" : "unavailable", database: isUp ? "up" : "down" },
    { status: isUp ? 200 : 503 },
  );
});
