import { once } from "node:events";
import { createServer, request } from "node:http";

/** The API call that a request makes: SQS names it, and S3's is told from the method and the query. */
function operationOf({ method, url, headers }) {
  if (headers["x-amz-target"]) return headers["x-amz-target"].split(".")[1];
  if (url === "/") return "DescribeStacks";
  return url.includes("list-type=2") ? "LIST" : method;
}

/**
 * A proxy on loopback in front of an emulator. It records every call, and `intercept` may answer one itself with
 * { status, body }, perhaps after forwarding it with another body.
 */
export async function startProxy(target, intercept = () => undefined) {
  const calls = [];
  const server = createServer(async (incoming, outgoing) => {
    try {
      const body = Buffer.concat(await incoming.toArray());
      const call = { operation: operationOf(incoming), url: decodeURIComponent(incoming.url) };
      calls.push(call);
      const forward = async (sent = body) => {
        const { expect: _, "transfer-encoding": __, ...headers } = incoming.headers;
        headers["content-length"] = Buffer.byteLength(sent);
        const upstream = request(target + incoming.url, {
          method: incoming.method,
          headers,
          agent: false,
        }).end(sent);
        const [response] = await once(upstream, "response");
        return {
          status: response.statusCode,
          headers: response.headers,
          body: Buffer.concat(await response.toArray()),
        };
      };
      const answer = (await intercept({ ...call, body, forward })) ?? (await forward());
      outgoing.writeHead(answer.status, answer.headers).end(answer.body);
    } catch {
      outgoing.destroy();
    }
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const close = () => {
    server.close();
    server.closeAllConnections();
  };
  return { url: `http://127.0.0.1:${server.address().port}`, calls, close };
}

export const s3Error = (status, code) => ({
  status,
  body: `<Error><Code>${code}</Code><Message>${code}</Message></Error>`,
});
