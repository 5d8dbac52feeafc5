#!/usr/bin/env python3
"""Runs the examples of the README and the manual, with the `exactfit` that is on the PATH.

Every `sh` and `python` block runs in a scratch folder, unless the line before it is `<!-- not run: why -->`. A command
must end with 0, or with the status that a comment `# exits with N` gives. A `text` block that comes next is the whole
output, line for line. In it, a line `...` stands for one or more lines, and a line that ends with ` ...` is cut short.
A block that would escape these checks is a fault. Links within the project must lead somewhere.

The script first tests itself on pages that are wrong. `--self-test` does only that.
"""

import re
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
BLOCK = re.compile(r"^(<!-- not run: [^\n]+ -->\n)?```([^\n]*)\n(.*?)^```$\n*", re.MULTILINE | re.DOTALL)
FENCE = re.compile(r"^[ >]*(```|~~~)", re.MULTILINE)
LINK = re.compile(r"\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)")
# Rust blocks are doc tests, which src/lib.rs must include. Blocks of these other kinds are data.
DATA = "json", "toml"
# What the examples read.
INPUTS = "examples", "adapters", "tests/cases"
# `cargo run` is how the README starts the command, which is built already.
CARGO_RUN = "cargo run -q -- "


@dataclass
class Example:
    language: str
    code: str
    runs: bool
    expected: str | None = None


def examples_of(text: str) -> tuple[list[Example], list[str]]:
    """A page's examples, and a fault for each block that nothing would check."""
    examples: list[Example] = []
    faults, example_end = [], -1
    for block in BLOCK.finditer(text):
        is_marked, language, body = bool(block[1]), block[2], block[3]
        if language in ("sh", "python") and body.strip():
            examples.append(Example(language, body, runs=not is_marked))
            example_end = block.end()
        elif language == "text" and block.start() == example_end:
            examples[-1].expected = body
        elif language not in ("rust", *DATA) and not is_marked:
            faults.append(f"nothing checks the `{language}` block that starts with {body[:40]!r}")
    if FENCE.search(BLOCK.sub("", text)):
        faults.append("a block is indented, is not closed, or is not fenced by three backticks")
    return examples, faults


def shows(expected: str, output: str) -> bool:
    def pattern(line: str) -> str:
        if line == "...":
            return r"(?:.*\n)+"
        return re.escape(line.removesuffix("...")) + r".+\n" if line.endswith(" ...") else re.escape(line) + r"\n"

    printed = "".join(line + "\n" for line in output.splitlines())
    return re.fullmatch("".join(map(pattern, expected.splitlines())), printed) is not None


def commands(example: Example, folder: Path) -> Iterator[tuple[list[str], int]]:
    if example.language == "python":
        (folder / "example.py").write_text(example.code)
        yield [sys.executable, "example.py"], 0
        return
    for line in example.code.replace(CARGO_RUN, "exactfit ").replace("\\\n", "").splitlines():
        status = re.search(r"# exits with (\d+)", line)
        yield ["bash", "-e", "-o", "pipefail", "-c", line], int(status[1]) if status else 0


def example_faults(example: Example, folder: Path) -> Iterator[str]:
    output = ""
    for command, status in commands(example, folder):
        done = subprocess.run(
            command,
            cwd=folder,
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            text=True,
            check=False,
        )
        output += done.stdout
        if done.returncode != status:
            yield f"`{command[-1]}` ended with {done.returncode}, not {status}:\n{done.stdout}"
    if example.expected is not None and not shows(example.expected, output):
        yield f"`{example.code.splitlines()[0]}` should print:\n{example.expected}but it printed:\n{output}"


def anchors(page: Path) -> list[str]:
    """Those of the headings. A comment in a block is no heading."""
    headings = re.findall(r"^#+ (.*)", BLOCK.sub("", page.read_text()), re.MULTILINE)
    return [re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings]


def link_faults(page: Path) -> Iterator[str]:
    for path, anchor in LINK.findall(BLOCK.sub("", page.read_text())):
        target = page.parent / path if path else page
        if not (path or anchor) or not target.exists() or (anchor and anchor not in anchors(target)):
            yield f"the link to {path}#{anchor} leads nowhere"


def check_page(page: Path, folder: Path) -> tuple[int, list[str]]:
    """Runs a page's examples in a folder, and gives their number and the page's faults."""
    text = page.read_text()
    examples, faults = examples_of(text)
    faults += link_faults(page)
    has_rust = any(block[2] == "rust" for block in BLOCK.finditer(text))
    doc_tests = re.findall(r'^#\[doc = include_str!\("(.*)"\)\]', (ROOT / "src/lib.rs").read_text(), re.MULTILINE)
    if has_rust and page not in [(ROOT / "src" / path).resolve() for path in doc_tests]:
        faults.append("its Rust examples do not run, because src/lib.rs does not include the page")
    running = [example for example in examples if example.runs]
    return len(running), faults + [fault for example in running for fault in example_faults(example, folder)]


def self_test() -> Iterator[str]:
    def sh(code: str) -> str:
        return f"```sh\n{code}\n```\n"

    def printing(expected: str, gap: str = "") -> str:
        return sh("echo area 1600\necho fit 3") + f"{gap}```text\n{expected}```\n"

    right = [
        printing("area 1600\nfit 3\n"),
        printing("area 1600\nfit 3\n", gap="\n"),
        printing("area ...\n...\n"),
        printing("...\nfit 3\n"),
        sh("exit 3 # exits with 3"),
        "<!-- not run: it fails -->\n" + sh("false"),
        "# A title\n[here](#a-title) and [the page](page.md)\n",
    ]
    wrong = [
        *map(printing, ["area 160\nfit 3\n", "rea 1600\nfit 3\n", "area 1.00\nfit 3\n", "area 160 ...\nfit 3\n"]),
        *map(printing, ["area 1600\n", "fit 3\n", "", "fit 3\narea 1600\n", "area 1600\nfit 3\nfit 4\n"]),
        printing("area 1600\n...\nfit 3\n"),
        printing("area 160\nfit 3\n", gap="\n"),
        printing("area 1600\nfit 3\n", gap="It prints:\n"),
        *map(sh, ["false", "false; true", "false | cat", "true # exits with 1", ""]),
        "<!-- not run: one -->\n\nText.\n<!-- two -->\n" + sh("false"),
        "```python\nraise SystemExit(1)\n```\n",
        "```bash\ntrue\n```\n",
        "```rust\nfn main() {}\n```\n",
        "  ```sh\n  true\n  ```\n",
        "```sh\ntrue\n",
        "[gone](gone.md)\n",
        "[empty]()\n",
        sh("# comment") + "[no heading](#comment)\n",
    ]
    with tempfile.TemporaryDirectory() as scratch:
        page = Path(scratch, "page.md")
        for text in right + wrong:
            page.write_text(text)
            if bool(check_page(page, page.parent)[1]) != (text in wrong):
                yield f"self-test: this page should {'fail' if text in wrong else 'pass'}:\n{text}"


def main() -> int:
    if sys.argv[1:] not in ([], ["--self-test"]):
        sys.exit(__doc__)
    faults, count = list(self_test()), 0
    if faults or sys.argv[1:]:
        print(*faults, f"manual: {len(faults)} faults in the self-test", sep="\n")
        return int(bool(faults))
    for page in [ROOT / "README.md", ROOT / "python/README.md", *sorted(ROOT.glob("docs/**/*.md"))]:
        with tempfile.TemporaryDirectory() as scratch:
            for name in INPUTS:
                shutil.copytree(ROOT / name, Path(scratch, name), ignore=shutil.ignore_patterns("target", ".*"))
            Path(scratch, "proofs").symlink_to(ROOT / "proofs")
            ran, found = check_page(page, Path(scratch))
        count += ran
        faults += [f"{page.relative_to(ROOT)}: {fault}" for fault in found]
    print(*faults, f"manual: {count} examples run, {len(faults)} faults", sep="\n")
    return int(bool(faults) or count == 0)


if __name__ == "__main__":
    sys.exit(main())
