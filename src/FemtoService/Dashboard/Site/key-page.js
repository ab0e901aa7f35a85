import { storedKey, storeKey } from "./api.js";
import { labeled } from "./controls.js";
import { failure, h } from "./dom.js";

/**
 * Stands in for whatever was asked for, so that a shared link leads on to its own view.
 * @param {() => void} retry
 */
export function keyPage(retry) {
  const key = h("input", { type: "password", name: "key", required: true, autofocus: true, pattern: "[ -~]+" });
  const remember = h("input", { type: "checkbox" });
  const form = h(
    "form",
    "card narrow",
    h("p", "", "This service needs an access key. Its admin can create one for you."),
    storedKey() && failure("That key is unknown, or has been revoked."),
    h("div", "fields", labeled("Access key", key, "long")),
    h("p", "", h("label", "", remember, " Remember it in this browser")),
    h("button", "primary", "Continue"),
  );
  form.onsubmit = (event) => {
    event.preventDefault();
    storeKey(key.value.trim(), remember.checked);
    retry();
  };
  return [h("h1", "", "Access key"), form];
}
