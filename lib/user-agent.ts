import { config } from "./config";
import { env } from "./env";

/** How the app names itself to other servers. A header takes only some of the characters that a product's name can have. */
export const userAgent = (name: string = config.name) =>
  `${name.normalize("NFD").replace(/[^\w.-]/g, "") || "App"}/1 (+${env().APP_URL})`;
