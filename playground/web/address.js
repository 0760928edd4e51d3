// The state, which lives in the address. Its keys are the flags' names, and these.

const OWN_KEYS = ["signal", "tab", "answer", "stages", "seed", "points", "decimation", "direction"];
const FIRST_SIGNAL = "1 2 3 4 5 6 7 8";
/** Browsers and chat programs cut longer addresses. */
const LONGEST_ADDRESS = 30_000;

class State {
  #pairs = new URLSearchParams();
  #timer = 0;
  /** @type {File | null} It stands in place of the signal. An address cannot hold it. */
  file = null;

  read() {
    clearTimeout(this.#timer);
    this.#pairs = new URLSearchParams(location.hash.slice(1));
    this.file = null;
  }

  /** @param {string} key */
  get(key) {
    return this.#pairs.get(key);
  }

  /**
   * @param {string} key
   * @param {string | null} value None for its default.
   */
  set(key, value) {
    if (value === null) this.#pairs.delete(key);
    else this.#pairs.set(key, value);
    // Safari allows only a few changes of address each second.
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.#write(), 100);
  }

  #write() {
    const others = [...this.#pairs].filter(([key]) => key !== "signal");
    const whole = new URLSearchParams([["signal", this.example.signal], ...others]).toString();
    const hash = whole.length > LONGEST_ADDRESS || this.file ? new URLSearchParams(others).toString() : whole;
    history.replaceState(null, "", `#${hash.replaceAll("%2C", ",")}`);
  }

  /** @returns {Example} */
  get example() {
    const options = [...this.#pairs].filter(([key]) => !OWN_KEYS.includes(key));
    return { signal: this.get("signal") ?? FIRST_SIGNAL, file: this.file?.name ?? null, options };
  }
}

const state = new State();
