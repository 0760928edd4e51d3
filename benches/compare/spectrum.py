"""Reads a 16-bit mono WAV file, and saves a plot of its spectrum."""

import sys
import wave

import matplotlib.pyplot as plt
import numpy as np


def main(source: str, target: str) -> None:
    with wave.open(source) as recording:
        rate = recording.getframerate()
        samples = np.frombuffer(recording.readframes(recording.getnframes()), "<i2") / 32768
    plt.switch_backend("agg")
    plt.plot(np.fft.rfftfreq(len(samples), 1 / rate), np.abs(np.fft.rfft(samples)))
    plt.savefig(target)


if __name__ == "__main__":
    main(sys.argv[1], sys.argv[2])
