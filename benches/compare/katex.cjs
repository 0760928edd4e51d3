// The peer's whole job: typeset each [tex, display] of a JSON file, and keep nothing.
const katex = require("katex");

for (const [tex, displayMode] of JSON.parse(require("node:fs").readFileSync(process.argv[2], "utf8"))) {
  katex.renderToString(tex, { displayMode });
}
