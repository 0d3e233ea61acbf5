import { computePowers } from "./powers";

computePowers();

export { widenText } from "./writer/strings";
export { writeTape } from "./writer/write";
