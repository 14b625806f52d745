/** Making a token, and showing it the one time that it can be. */
import { post, session } from "../api.js";
import { isUs } from "../units.js";
import { html } from "../view.js";
import { act, say } from "./forms.js";

/**
 * Returns what to show: the token, in a command that is ready to paste.
 * @param {{role: string, site: string, name: string}} wanted
 */
export async function makeToken(wanted) {
  const { token } = await post("tokens", wanted);
  const command =
    wanted.role === "device"
      ? publishCommand(wanted.site, token)
      : `curl -H 'Authorization: Bearer ${token}' ${location.origin}/api/v1/sites`;
  const copy = async () => {
    await navigator.clipboard.writeText(command);
    say("Copied.");
  };
  return html`<p>The token is <code>${token}</code>. It will not be shown again. Try it with:</p>
    <pre>${command}</pre>
    <button ?disabled=${!navigator.clipboard} @click=${act(copy)}>Copy the command</button>`;
}

/**
 * @param {string} site
 * @param {string} token
 */
function publishCommand(site, token) {
  const message = isUs() ? `'{"kip": 0.1}'` : `'{"kn": 0.4}'`;
  const [, scheme, host, port] = /^(\w+):\/\/(.*):(\d+)$/.exec(session.mqtt ?? "") ?? [];
  if (!scheme)
    return `curl -H 'Authorization: Bearer ${token}' -d ${message} '${location.origin}/api/v1/sites/${site}/messages?device=p01'`;
  const reachable = ["0.0.0.0", "[::]"].includes(host) ? location.hostname : host;
  return `mosquitto_pub -h ${reachable} -p ${port}${scheme === "mqtts" ? " --capath /etc/ssl/certs" : ""} -u p01 -P ${token} -q 1 -t propwatch/${site}/p01 -m ${message}`;
}
