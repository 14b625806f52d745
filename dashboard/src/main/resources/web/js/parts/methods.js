/** The prediction methods, by what they do. The names in brackets are those of the site file and the command line. */

/** @type {Record<string, string>} */
const NAMES = {
  "equal-share": "Equal shares",
  "fixed-share": "Fixed shares",
  "method-one": "Shares by span",
  "method-two": "Chain of springs",
  "method-three": "Stiffness formula",
  plate: "Plate model",
  supplied: "Designer's figures",
};

/** @param {string} method */
export const methodName = (method) => NAMES[method] ?? method;

/** @param {{method: string}[]} each */
export const methodChoices = (each) => each.map(({ method }) => [method, `${methodName(method)} (${method})`]);

/** @param {string} refusal starts with the method's name */
export const whyNot = (refusal) => refusal.replace(/^\S+/, methodName).replace(" Choose another method", "");
