"""Times a Python peer on one task, and prints one number."""

import sys
import time
from itertools import islice


def grammar(word):
    """Seconds for pyformlang to decide the word."""
    from pyformlang.cfg import CFG

    equal = CFG.from_text("S -> a S b S | b S a S | $")
    start = time.perf_counter()
    assert equal.contains(list(word))
    return time.perf_counter() - start


def machine(text):
    """Steps a second for automata-lib, over the first 300,000."""
    from automata.tm.dtm import DTM

    moves = {}
    for line in text.splitlines()[2:]:
        state, read, *rest = line.replace("->", ",").replace(" ", "").split(",")
        moves.setdefault(state, {})[read] = tuple(rest)
    beaver = DTM(
        states={*moves, "H"},
        input_symbols={"1"},
        tape_symbols={"1", "_"},
        transitions=moves,
        initial_state="A",
        blank_symbol="_",
        final_states={"H"},
    )
    start = time.perf_counter()
    steps = sum(1 for _ in islice(beaver.read_input_stepwise(""), 300_000))
    return steps / (time.perf_counter() - start)


print({"grammar": grammar, "machine": machine}[sys.argv[1]](sys.argv[2]))
