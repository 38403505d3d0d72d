"""`cargo xtask licences`: our list of licences, and the notices that the wheel carries.

lifil chooses each crate's licence and finds its text. Its own command sees only this machine's
platform and lists our crates too, so the crates are chosen here.
"""

import json
import os
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path

if sys.version_info < (3, 11):
    sys.exit("error: lifil needs Python 3.11; remove target/python, and put a later python3 first")

from lifil.license import LicenseError, get_license_texts, get_preferred_license

# In order of preference, where a crate offers a choice.
ALLOWED = ["MIT", "Apache-2.0", "Apache-2.0 WITH LLVM-exception", "Unicode-3.0"]
# NOTICE.md and the READMEs name the crates under the LGPL, so no other may be.
LGPL = "LGPL-3.0-or-later"
UNDER_LGPL = ["gmp-mpfr-sys", "rug"]
# Among several files lifil may take the wrong one, so a text must hold its licence's words.
WORDS = {"MIT": "Permission is hereby granted", "Apache-2.0": "Apache License"}

NOTICES = Path("crates/quadsurd-python/licenses/THIRD-PARTY.txt")
HEADING = """\
The crates that quadsurd's compiled module links, on any platform, and their licences.
`cargo xtask licences --bless` writes this file from Cargo.lock.
"""
RULE = "=" * 80


@dataclass(frozen=True, order=True)
class Crate:
    name: str
    version: str
    offer: str
    """Its licences, as an SPDX expression."""
    manifest: str
    authors: tuple[str, ...]

    def __str__(self) -> str:
        return f"{self.name} {self.version}"


def cargo(words: str) -> str:
    command = [os.environ.get("CARGO", "cargo"), *words.split(), "--locked"]
    return subprocess.run(command, stdout=subprocess.PIPE, encoding="utf-8", check=True).stdout


def dependencies() -> list[Crate]:
    """Every crate in the lock file that is not ours."""
    metadata = json.loads(cargo("metadata --format-version 1 --all-features"))
    return sorted(
        Crate(
            name=package["name"],
            version=package["version"],
            offer=(package["license"] or "").replace("/", " OR "),
            manifest=package["manifest_path"],
            authors=tuple(author.partition(" <")[0] for author in package["authors"]),
        )
        for package in metadata["packages"]
        if package["id"] not in metadata["workspace_members"]
    )


def linked(crates: list[Crate]) -> list[Crate]:
    """Those of `crates` that are in the module. A macro leaves none of its own code there."""
    tree = cargo(
        "tree --package quadsurd-python --edges normal,no-proc-macro --target all --prefix none"
    )
    names = {tuple(line.split()[:2]) for line in tree.splitlines()}
    return [crate for crate in crates if (crate.name, f"v{crate.version}") in names]


def licence(crate: Crate) -> str | None:
    """The licence that we use `crate` under, if it offers one from our list."""
    if not crate.offer:
        return None
    allowed = [LGPL] if crate.name in UNDER_LGPL else ALLOWED
    try:
        return str(get_preferred_license(crate.offer, allowed))
    except LicenseError:
        return None


def notice(crate: Crate) -> str:
    if crate.name in UNDER_LGPL:
        return "See NOTICE.md, LGPL-3.0.txt and GPL-3.0.txt."
    chosen = licence(crate) or ""
    text = "\n\n".join(found["text"] for found in get_license_texts(crate.manifest, chosen))
    if WORDS.get(chosen, "") not in text:
        sys.exit(f"error: the text that lifil found for {crate} is not that of {chosen}")
    return "\n".join(line.rstrip() for line in text.strip("\n").splitlines())


def notices(crates: list[Crate]) -> str:
    """Each text once, under the crates that have it."""
    holders: dict[str, list[str]] = {}
    for crate in crates:
        authors = f", by {', '.join(crate.authors)}" if crate.authors else ""
        holders.setdefault(notice(crate), []).append(f"{crate} ({licence(crate)}){authors}")
    sections = ("\n".join([RULE, *names, RULE, "", text, ""]) for text, names in holders.items())
    return "\n".join([HEADING, *sections])


def main() -> None:
    crates = dependencies()
    refusals = [
        f"error: {crate} is under {crate.offer or 'no stated licence'}, which is not on our list "
        "in .ci/licences.py"
        for crate in crates
        if licence(crate) is None
    ]
    if refusals:
        sys.exit("\n".join(refusals))
    in_module = linked(crates)
    text = notices(in_module)
    if "--bless" in sys.argv:
        NOTICES.write_text(text, encoding="utf-8")
    if not NOTICES.exists() or NOTICES.read_text(encoding="utf-8") != text:
        sys.exit(f"error: {NOTICES} is stale; run `cargo xtask licences --bless`")
    print(f"{len(crates)} crates have a listed licence, and the wheel names its {len(in_module)}")


if __name__ == "__main__":
    main()
