import argparse
from collections.abc import Iterable
from pathlib import Path

from . import peer, scale


def print_table(headings: tuple[str, ...], rows: Iterable[tuple[object, ...]]) -> None:
    print(f"| {' | '.join(headings)} |\n|{' --- |' * len(headings)}")
    for row in rows:
        print(f"| {' | '.join(map(str, row))} |", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser("python -m benchmarks.engine", description="Prints Markdown tables.")
    parser.add_argument("part", choices=["peer", "scale"])
    parser.add_argument("--method", help="scale: only this method")
    parser.add_argument(
        "--environment", type=Path, default=Path(".venv/fairpyx"), help="peer: where to install it"
    )
    arguments = parser.parse_args()
    if arguments.part == "peer":
        print_table(peer.HEADINGS, peer.rows(arguments.environment))
    else:
        print_table(scale.HEADINGS, scale.rows(arguments.method))
        if arguments.method in (None, "ef1"):
            print(f"\n{scale.ef1_against_the_matrix()}")


if __name__ == "__main__":
    main()
