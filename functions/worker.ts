import { connectFunction } from "../pipeline/cloud/aws/connect.js";
import { sqsHandler } from "../pipeline/cloud/handlers/handler.js";
import { worker } from "../pipeline/cloud/handlers/worker.js";

export const handler = sqsHandler(worker, connectFunction());
