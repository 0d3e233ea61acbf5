import { computePowers } from "./powers";
import { computeNumberTables } from "./writer/numbers";

computePowers();
computeNumberTables();

export { widenText } from "./writer/strings";
export { writeTape } from "./writer/write";
