import { AppError } from "../errors";
import { isNavigation } from "../guard/route";
import { appUrl } from "../security/origin";
import { withNext } from "../security/redirect";
import { findTeam } from "./flow";

/** Sends the browser where a step says. If that is refused, a person gets a page that says what to do. */
export async function step(request: Request, run: (team: Awaited<ReturnType<typeof findTeam>>) => Promise<string>) {
  // Read from the path, since a route's `input` would refuse the parameters that providers add.
  const team = new URL(request.url).pathname.split("/")[3];
  const found = await findTeam({ team });
  try {
    return Response.redirect(appUrl(await run(found)), 303);
  } catch (error) {
    if (!(error instanceof AppError) || error.status >= 500 || !isNavigation(request)) throw error;
    return Response.redirect(
      appUrl(withNext(`/sign-in/sso?team=${team}&error=${error.status}`, error.details.link?.href)),
      303,
    );
  }
}
