import { pageNonce } from "@/components/ui/nonce";
import { surviveTranslation } from "@/components/ui/translation";

// Radix, styled-components and others look here for the nonce of a <style> that they add.
Object.assign(globalThis, { __webpack_nonce__: pageNonce() });

surviveTranslation();
