// The library in its worker. Requests wait in line, and a newer one of a kind cancels the older.

/** A job that has run for less than this, in ms, may finish: a new worker would take longer to warm up. */
const PATIENCE = 300;

class Core {
  #source = URL.createObjectURL(new Blob([element("worker", HTMLScriptElement).text], { type: "text/javascript" }));
  /** @type {PromiseWithResolvers<WebAssembly.Module>} The first worker compiles it, for those that follow. */
  #module = Promise.withResolvers();
  #first = this.#spawn();
  #worker = Promise.resolve(this.#first);
  /** @type {Job[]} The first is running. */
  #jobs = [];
  #startedAt = 0;
  #isWarm = false;

  /**
   * The page hands over the packed module as it is read, so the worker unpacks it meanwhile.
   * @param {string | null} piece In base64. Null after the last.
   */
  feed(piece) {
    this.#first.postMessage({ piece });
  }

  #spawn() {
    const worker = new Worker(this.#source);
    worker.onmessage = ({ data }) => (data.module ? this.#module.resolve(data.module) : this.#finish(data));
    worker.onerror = (event) => {
      event.preventDefault();
      const hint = "take a shorter part of the signal, or show less detail";
      this.#restart({ problem: { message: "the browser could not finish this", hint, notes: [event.message], options: [] } });
    };
    return worker;
  }

  /** @param {Promise<Worker>} old */
  async #replace(old) {
    const [retired, module] = [await old, await this.#module.promise];
    retired.terminate();
    const worker = this.#spawn();
    worker.postMessage({ module });
    return worker;
  }

  /**
   * Null if a newer request took its place.
   * @template {keyof Tasks} K
   * @param {K} task
   * @param {Tasks[K][0]} request
   * @param {Blob | null} [file]
   * @returns {Promise<Reply<Tasks[K][1]> | null>}
   */
  ask(task, request, file = null) {
    return new Promise((settle) => {
      const [running, ...waiting] = this.#jobs;
      this.#jobs.filter((job) => job.task === task).forEach((job) => job.settle(null));
      const job = { task, message: { request: JSON.stringify({ task, ...request }), file }, settle };
      this.#jobs = running ? [running, ...waiting.filter((other) => other.task !== task), job] : [job];
      if (!running) {
        this.#send();
      } else if (running.task === task) {
        const left = this.#startedAt + (this.#isWarm ? PATIENCE : 3 * PATIENCE) - performance.now();
        setTimeout(() => this.#jobs[0] === running && this.#restart(null), left);
      }
    });
  }

  async #send() {
    const [job] = this.#jobs;
    this.#startedAt = performance.now();
    if (job) (await this.#worker).postMessage(job.message);
  }

  /** @param {Reply<never> | null} reply */
  #finish(reply, isWarm = true) {
    this.#isWarm = isWarm;
    this.#jobs.shift()?.settle(reply);
    this.#send();
  }

  /** @param {Reply<never> | null} reply For the job that is running. */
  #restart(reply) {
    this.#worker.then((worker) => (worker.onmessage = ({ data }) => data.module && this.#module.resolve(data.module)));
    this.#worker = this.#replace(this.#worker);
    this.#finish(reply, false);
  }
}

const core = new Core();
