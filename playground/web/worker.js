// Runs the library off the page's thread. It gets the module, in pieces or compiled, and then requests.

/** @param {string} text */
function fromBase64(text) {
  // Older browsers lack this, which is much faster.
  if (Uint8Array.fromBase64) return Uint8Array.fromBase64(text);
  const binary = atob(text);
  const bytes = new Uint8Array(binary.length);
  for (let at = 0; at < binary.length; at += 1) bytes[at] = binary.charCodeAt(at);
  return bytes;
}

const unpacker = new DecompressionStream("gzip");
const packed = unpacker.writable.getWriter();
/** @type {Promise<unknown> | undefined} */
let ready;

/** @param {string | null} piece */
function unpack(piece) {
  const unpacked = () => new Response(unpacker.readable, { headers: { "Content-Type": "application/wasm" } });
  ready ??= WebAssembly.compileStreaming(unpacked()).then((module) => {
    self.postMessage({ module });
    return wasm_bindgen({ module_or_path: module });
  });
  if (piece === null) packed.close();
  else packed.write(fromBase64(piece));
}

/** @param {Job["message"]} message */
async function answer({ request, file }) {
  await ready;
  const reply = wasm_bindgen.respond(request, new Uint8Array(file ? await file.arrayBuffer() : new ArrayBuffer(0)));
  const end = reply.indexOf("\n");
  const parsed = JSON.parse(end < 0 ? reply : reply.slice(0, end));
  if (end >= 0) parsed.result.text = reply.slice(end + 1);
  self.postMessage(parsed);
}

self.onmessage = (/** @type {MessageEvent<ToWorker>} */ { data }) => {
  if ("piece" in data) unpack(data.piece);
  else if ("module" in data) ready = wasm_bindgen({ module_or_path: data.module });
  else answer(data).catch((error) => self.reportError(error));
};
