import { computePowers } from "./powers";

computePowers();
