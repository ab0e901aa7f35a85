import type { components } from "femto-api";

declare global {
  /** The types of the OpenAPI document. */
  type Api = components["schemas"];
  type Job = Api["Dataset"] | Api["Analysis"];
  type JobKind = "datasets" | "analyses";
  type Child = Node | string | false | null | undefined;

  /** One showing of one address. */
  interface Visit {
    /** What follows "?" in the address. */
    query: URLSearchParams;
    /** Fires when the user goes elsewhere. */
    signal: AbortSignal;
    me: Api["Identity"];
    /** Shows the same address anew. */
    reload(): void;
  }
}
