import { computePowers } from "./powers";
import { computeTextTables } from "./scanner/text";
import { computePacks } from "./utf8";
import { computeNumberTables } from "./writer/numbers";

export { scan } from "./scanner/grammar";
export { loadWindow, measure } from "./scanner/window";
export { widenUtf8 } from "./utf8";
export { writeTape } from "./writer/write";

computePowers();
computePacks();
computeTextTables();
computeNumberTables();
