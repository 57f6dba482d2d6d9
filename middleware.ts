import { preparePage } from "@/lib/security/middleware";

export const middleware = preparePage;

// Route handlers get their headers from route(), and must be free to stream a request's body.
export const config = { runtime: "nodejs", matcher: "/((?!api/|\\.well-known/|_next/static/).*)" };
