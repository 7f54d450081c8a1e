import { SESSION_COOKIE } from "#server/auth/cookie.ts";
import { getSession } from "#shared/api/auth.ts";
import { type Endpoint, pathOf } from "#shared/api/endpoint.ts";
import type { Firm, Person } from "./firm.ts";

/** Sends the origin and keeps the cookie, as a browser does. */
export class HttpClient {
  readonly #server: { url: string };
  token: string;

  constructor(server: { url: string }, token = "") {
    this.#server = server;
    this.token = token;
  }

  get headers(): Record<string, string> {
    return { origin: this.#server.url, ...(this.token && { cookie: `${SESSION_COOKIE}=${this.token}` }) };
  }

  socketUrl(path: string): string {
    return this.#server.url.replace("http", "ws") + path;
  }

  /** An object is sent as JSON. A header set to null is left out. */
  async request(method: string, path: string, body?: object | string, extra: Record<string, string | null> = {}) {
    const headers = Object.entries({ ...this.headers, ...extra }).filter(([, value]) => value !== null);
    const response = await fetch(this.#server.url + path, {
      method,
      headers: headers as [string, string][],
      body: typeof body === "string" || body instanceof Uint8Array ? body : JSON.stringify(body),
    });
    this.token = response.headers.get("set-cookie")?.match(`^${SESSION_COOKIE}=([^;]*)`)?.[1] ?? this.token;
    const bytes = Buffer.from(await response.arrayBuffer());
    const isJson = response.headers.get("content-type")?.includes("json") && bytes.length > 0;
    return { status: response.status, headers: response.headers, bytes, json: isJson ? JSON.parse(`${bytes}`) : null };
  }

  call(endpoint: Endpoint, params: object = {}, body?: object) {
    return this.request(endpoint.method, pathOf(endpoint, params), body);
  }

  /** The answer to a call that must succeed. */
  async must(endpoint: Endpoint, params: object = {}, body?: object) {
    const { status, json } = await this.call(endpoint, params, body);
    if (status !== 200) throw new Error(`${endpoint.method} ${endpoint.path} gave ${status}: ${json?.error}`);
    return json;
  }

  /** Null if signed out. */
  async account() {
    return (await this.must(getSession)).account;
  }
}

export function httpAs(firm: Firm, person: Person): HttpClient {
  return new HttpClient(firm, firm.people[person].token);
}
