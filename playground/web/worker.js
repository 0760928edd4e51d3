// Runs the library off the page's thread. Its first message is the compiled module, and each later one a request.
self.onmessage = (/** @type {MessageEvent<WebAssembly.Module>} */ first) => {
  const ready = wasm_bindgen({ module_or_path: first.data });
  self.onmessage = async (/** @type {MessageEvent<Job["message"]>} */ { data: { request, file } }) => {
    try {
      await ready;
      const bytes = new Uint8Array(file ? await file.arrayBuffer() : new ArrayBuffer(0));
      self.postMessage(JSON.parse(wasm_bindgen.respond(request, bytes)));
    } catch (error) {
      self.reportError(error);
    }
  };
};
