export { addChild, factorFront } from "./front";
export { backFront, forwardFront } from "./substitute";
