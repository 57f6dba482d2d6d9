import { beginDeviceFlow } from "@/lib/api/device-flow";
import { route } from "@/lib/guard/route";

export const POST = route({ access: "public", crossOrigin: true, limit: "deviceCodes" }, (scope, _input, request) =>
  beginDeviceFlow(scope, request),
);
