"""Small random changes, of the sorts that text and arrays of numbers are most sensitive to."""

import re
import struct
from random import Random

TOKENS = [
    *(bytes([byte]) for byte in b"\t\n\r ,;\"'()|=#_-.{}[]\\/\0\x1b\x80\xe9\xff"),
    *(text.encode() for text in ["\ufeff", "\u0301", "\u2028", "²", "😀", "\r\n", '""', "(2)"]),
    *(b"lemma form tags word tree phones pos lexeme cell orth_form sep= suffix V;PST 1-2".split()),
    *(b"count 0.5 1e400 1,200 #DEF# #MISSING# goeswith CorrectForm= N:V N|PL LEMMA ##".split()),
    *(text.encode() for text in ["ˈ", "ː", "\u0361", "٣", "\x85"]),
]
VALUES = b"0 -1 1e999 99999999999 A0 XFD1048576 A1:XFD1048576 D9:A1 s e b d #REF! ../x".split()
EXTREMES = [0, 1, 2, 0xFF, 0xFFFF, 0xD800, 0x110000, 0x7FC00000, 0x7F800000, 2**31, 2**32 - 1]


def mutate_text(data: bytes, rng: Random) -> bytes:
    text = bytearray(data)
    for _ in range(rng.choice([1, 1, 2, 4, 16])):
        at = rng.randint(0, len(text))
        end = at + rng.choice([0, 1, 1, 4, 30])
        start = rng.randint(0, len(text))
        text[at:end] = rng.choice(
            [
                b"",
                rng.choice(TOKENS),
                rng.choice(TOKENS),
                rng.choice(TOKENS) * rng.choice([2, 3, 300, 5000]),
                rng.randbytes(1),
                text[start : start + 30],
            ]
        )
    return bytes(text)


def mutate_xml(data: bytes, rng: Random) -> bytes:
    """Change a value, or drop or repeat an element, so that most cases still parse."""
    spots = list(re.finditer(rb'(?<==")[^"]*|(?<=>)[^<]+', data))
    spots += re.finditer(rb"<[^<>]*/>|<(\w+)[^<>]*>[^<]*</\1>", data)
    if not spots or rng.random() < 0.2:
        return mutate_text(data, rng)
    spot = rng.choice(spots)
    new = rng.choice([b"", spot[0] * 2, rng.choice(spots)[0], rng.choice(VALUES)])
    return data[: spot.start()] + new + data[spot.end() :]


def mutate_numbers(data: bytes, rng: Random) -> bytes:
    """Change aligned 32-bit numbers, and leave the length alone, so that most cases go deep."""
    numbers = bytearray(data)
    for _ in range(rng.choice([1, 1, 2, 8]) if len(data) >= 4 else 0):
        at, other = (4 * rng.randrange(len(data) // 4) for _ in range(2))
        [old], [copied] = (struct.unpack_from("<I", data, offset) for offset in (at, other))
        flipped = old ^ 1 << rng.randrange(32)
        new = rng.choice([old + 1, old - 1, flipped, copied, rng.choice(EXTREMES)])
        struct.pack_into("<I", numbers, at, new % 2**32)
    return bytes(numbers)
