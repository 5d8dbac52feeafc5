"""Nests an instance of `exactfit parts --format jagua` with spyrrow, and prints the solution as sparrow would.

Usage: python nest.py INSTANCE [SECONDS]. It needs `pip install spyrrow`.
"""

import json
import sys
from pathlib import Path

import spyrrow


def nest(text: str, seconds: int) -> str:
    given = json.loads(text)
    items = [
        spyrrow.Item(
            str(item["id"]),
            [(x, y) for x, y in item["shape"]["data"]],
            item["demand"],
            item["orientation"]["rotation"].get("angles"),
        )
        for item in given["items"]
    ]
    instance = spyrrow.StripPackingInstance(given["name"], given["strip_height"], items)
    separation = given["min_item_separation"] or None
    config = spyrrow.StripPackingConfig(total_computation_time=seconds, min_items_separation=separation, seed=0)
    return instance.to_sparrow_json_str(config, instance.solve(config))


if __name__ == "__main__":
    print(nest(Path(sys.argv[1]).read_text(encoding="utf-8"), int(sys.argv[2]) if sys.argv[2:] else 5))
