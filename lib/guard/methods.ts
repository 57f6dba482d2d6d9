import { AppError } from "../errors";
import { serve } from "./route";

const METHODS = ["GET", "POST", "PUT", "PATCH", "DELETE", "OPTIONS"] as const;

type Method = (typeof METHODS)[number];
type Handler = (request: Request) => Promise<Response>;

/** Handlers for the methods that a route lacks. Next's own 405 has no `Allow`, no body and none of our headers. */
export function otherMethods<Own extends Method>(own: Record<Own, unknown>) {
  const allowed = METHODS.filter((method) => method in own || method === "OPTIONS");
  const allow = allowed.join(", ").replace("GET", "GET, HEAD");

  const refuse: Handler = async (request) => {
    const response = await serve(request, async () => {
      if (request.method === "OPTIONS") return new Response(null, { status: 204 });
      throw new AppError(405, `This address does not take ${request.method}. It takes ${allow}.`);
    });
    response.headers.set("Allow", allow);
    return response;
  };
  return Object.fromEntries(METHODS.map((method) => [method, refuse])) as Record<Exclude<Method, Own>, Handler>;
}
