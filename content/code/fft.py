from cmath import exp, pi


def fft(samples: list[complex]) -> list[complex]:
    """The DFT of some samples, whose number is a power of two."""
    count = len(samples)
    bits = count.bit_length() - 1
    a = [samples[int(f"{i:0{bits}b}"[::-1], 2)] for i in range(count)]

    size = 2
    while size <= count:  # a stage
        gap = size // 2
        for start in range(0, count, size):  # a block
            for k in range(gap):  # a butterfly
                top, bottom = start + k, start + k + gap
                product = exp(-2j * pi * k / size) * a[bottom]
                a[top], a[bottom] = a[top] + product, a[top] - product
        size *= 2
    return a
