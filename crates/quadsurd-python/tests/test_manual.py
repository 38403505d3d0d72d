"""Every example in the docstrings and the pages runs, and shows what it prints."""

import doctest
import importlib
import pkgutil
from pathlib import Path

import pytest

import quadsurd as qs

PACKAGE = Path(__file__).parents[1]
ROOT = PACKAGE.parents[1]


def test_the_docstrings():
    names = [f"quadsurd.{module.name}" for module in pkgutil.iter_modules(qs.__path__)]
    results = [doctest.testmod(importlib.import_module(name)) for name in names]
    assert sum(r.failed for r in results) == 0 < sum(r.attempted for r in results)


@pytest.mark.parametrize(
    "page", [PACKAGE / "README.md", ROOT / "README.md", ROOT / "docs/python.md"]
)
def test_a_page(page):
    # A fence would otherwise count as output.
    text = page.read_text(encoding="utf-8").replace("```", "")
    examples = doctest.DocTestParser().get_doctest(text, {}, page.name, str(page), 0)
    result = doctest.DocTestRunner().run(examples)
    assert result.failed == 0 < result.attempted
