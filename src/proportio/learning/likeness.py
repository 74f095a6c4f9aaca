"""How much two words share at either end."""


def shared_beginning(a: str, b: str) -> int:
    if b.startswith(a):  # as most forms do with their lemma
        return len(a)
    for length, (p, q) in enumerate(zip(a, b, strict=False)):
        if p != q:
            return length
    return min(len(a), len(b))


def shared_ending(a: str, b: str) -> int:
    return shared_beginning(a[::-1], b[::-1])
