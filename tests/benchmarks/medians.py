"""Prints the output of a benchmark with each figure replaced by its median. Takes a file for each run."""
import pathlib
import re
import statistics
import sys

FIGURE = re.compile(r"(\d+(?:\.\d+)?)")

runs = [pathlib.Path(name).read_text("utf-8").splitlines() for name in sys.argv[1:]]
for lines in zip(*runs, strict=True):
    pieces = [FIGURE.split(line) for line in lines]
    words = {tuple(" ".join(piece.split()) for piece in parts[::2]) for parts in pieces}
    if len(words) > 1:
        # The runs disagree in more than their figures, as when one has failed.
        print(*lines, sep="\n")
        continue
    pieces[0][1::2] = [statistics.median_low((float(figure), figure) for figure in figures)[1] for figures in zip(*(parts[1::2] for parts in pieces))]
    print("".join(pieces[0]))
