import pytest

from proportio.errors import LexiconError


def test_trees_keep_their_notation(read):
    assert read("algebraic\t(A(N(algebra))(A|N.(ic)))\nread\t(V  read)\n") == [
        ("algebraic", "(A(N(algebra))(A|N.(ic)))"),
        ("read", "(V read)"),
    ]


def test_unbalanced_brackets_are_named_by_line_and_column(read):
    with pytest.raises(LexiconError, match=r"line 2: .*column \d+"):
        read("read\t(V read)\nreader\t(N (V read) (N|V. er)\n")
