export { tabulatedCdf } from "@q/interp/internal";
