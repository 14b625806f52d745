/** On a phone, the screens that a site does not need at every pour. */

import { html } from "../view.js";

/**
 * @param {import("../site.js").Site} site
 * @param {{path: string, label: string, about: string}[]} screens
 */
export function more(site, screens) {
  const links = [
    ...screens.map(({ path, ...words }) => ({ href: site.link(path), ...words })),
    { href: "#/account", label: "Account", about: "Alarms on this phone, and your units" },
  ];
  return html`<ul class="panel list menu">
    ${links.map(
      ({ href, label, about }) =>
        html`<li>
          <a href=${href}><b>${label}</b> <small>${about}</small></a>
        </li>`,
    )}
  </ul>`;
}
