export { addEntries, backOdd, factorOdd, forwardOdd, useBoard } from "./board";
export { factorFront } from "./front";
export { addChild, clear } from "./gather";
export { backFront, forwardFront } from "./substitute";
