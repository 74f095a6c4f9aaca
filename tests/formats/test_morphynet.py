import pytest

from proportio import limits
from proportio.algebra.trees.tree import Tree
from proportio.errors import LexiconError, LimitError

STEPS = [
    "read\treadable\tV\tJ\table\tsuffix\n",
    "readable\tunreadable\tJ\tJ\tun\tprefix\n",
]


@pytest.mark.parametrize("steps", [STEPS, STEPS[::-1] * 2])
def test_rows_are_chained_down_to_their_root(read, steps):
    assert read("".join(steps)) == [
        ("read", "(V read)"),
        ("readable", "(A (V read) (A|V. able))"),
        ("unreadable", "(A (A|.A un) (A (V read) (A|V. able)))"),
    ]


def test_a_base_takes_its_nearest_origin(read):
    entries = read("".join(["re\treadable\tV\tJ\table\tsuffix\n", *STEPS]))
    assert entries[-1] == ("unreadable", "(A (A|.A un) (A (V read) (A|V. able)))")


def test_a_cycle_ends_the_chain(read):
    assert read("a\tb\tN\tN\tx\tsuffix\nb\ta\tN\tN\ty\tprefix\n") == [
        ("a", "(N (N|.N y) (N b))"),
        ("b", "(N (N a) (N|N. x))"),
    ]


@pytest.mark.parametrize("base", ["Sri Lanka", "a(b)"])
def test_any_base_stays_one_leaf(read, base):
    trees = dict(read(f"{base}\tderived\tN\tJ\tn\tsuffix\n"))
    assert len(Tree.parse(trees[base]).children) == 1


def test_a_chain_is_limited_in_depth(read):
    rows = (f"w{n}\tw{n + 1}\tN\tN\tx\tsuffix\n" for n in range(limits.TREE_DEPTH))
    with pytest.raises(LimitError, match=r"line 199: .*200 levels"):
        read("".join(rows))


def test_a_bad_row_is_named(read):
    with pytest.raises(LexiconError, match="line 3: expected 'prefix' or 'suffix'"):
        read("".join(STEPS) + "a\tb\tN\tN\tx\tinfix\n")


@pytest.mark.parametrize("columns", [slice(None, None, -1), slice(1, None)])
def test_moved_or_missing_columns_are_not_taken_for_a_morphology(read, columns):
    rows = ["\t".join(step.split()[columns]) + "\n" for step in STEPS]
    with pytest.raises(LexiconError, match="looks like MorphyNet"):
        read("".join(rows))
