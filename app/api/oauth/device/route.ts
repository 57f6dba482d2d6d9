import { beginDeviceFlow } from "@/lib/api/device-flow";
import { FEATURES } from "@/lib/features";
import { otherMethods } from "@/lib/guard/methods";
import { route } from "@/lib/guard/route";

export const POST = route({ access: "public", crossOrigin: true, limit: "deviceCodes" }, (scope, _input, request) =>
  beginDeviceFlow(scope, request, FEATURES),
);

export const { GET, PUT, PATCH, DELETE, OPTIONS } = otherMethods({ POST });
