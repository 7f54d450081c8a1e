import { once } from "node:events";
import { connect } from "node:net";
import { onTestFinished } from "vitest";

/** A connection on which a test writes HTTP by hand. `ended` resolves with all that the server sent. */
export async function rawConnection(server: { url: string }) {
  const socket = connect(Number(new URL(server.url).port), "127.0.0.1");
  onTestFinished(() => void socket.destroy());
  let heard = "";
  socket.on("data", (chunk) => (heard += chunk)).on("error", () => {});
  const ended = new Promise((resolve) => socket.on("close", () => resolve(heard)));
  await once(socket, "connect");
  return { socket, ended, heard: () => heard };
}

/** A sign-in whose headers the server has read, and whose body is still to come. */
export async function requestUnderWay(server: { url: string }) {
  const body = JSON.stringify({ email: "nobody@example.com", password: "not the password" });
  const { socket, ended } = await rawConnection(server);
  const headers = [`Host: ${new URL(server.url).host}`, `Origin: ${server.url}`, `Content-Length: ${body.length}`];
  socket.write(`POST /api/session HTTP/1.1\r\n${headers.join("\r\n")}\r\nExpect: 100-continue\r\n\r\n`);
  await once(socket, "data");
  return { socket, ended, sendBody: () => socket.write(body) };
}
