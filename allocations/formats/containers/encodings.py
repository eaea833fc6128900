"""From bytes to text, in Unicode or a legacy code page.

Detectors that work on letter frequencies need prose, and a table offers a few names at most.
So each code page is tried, and judged on whether its words could be words of some language.
"""

import codecs
import json
import re
import unicodedata
from collections.abc import Callable
from itertools import pairwise

from allocations.engine.wording import quote
from allocations.formats.problems import Place, Report, refusal

_WORD = re.compile(r"[A-Za-z\x80-\U0010ffff]+")
_PUNCTUATION = re.compile("[\u00a0\u2018\u2019“”„\u2013—…«»°·\u00b4¿¡€•\u3000、。・\uff08\uff09]")
_SIGNS = set("£¥¢§©®™²³µ¼½¾\u00d7ºª±№")
_WORDS_JUDGED = 500
_ENOUGH_LETTERS = 12
_PLAUSIBLE = 0.75

_WESTERN = ("àâæçéèêëîïôœùûüÿ", "äöüßé", "áéíóúüñ", "áàâãçéêíóôõú", "àèéìíòóùúïç", "æøåéäö")
_ICELANDIC = "áðéíóúýþæö"
_CENTRAL = ("ąćęłńóśźż", "áäčďéěíĺľňóôŕřšťúůýž", "áéíóöőúüű", "ăâîşţ", "čćđšž", "äöüß")
_TURKISH = "âçğ\u0131öşü\u0307"


def _cased(word: str) -> bool:
    return word[1:].islower() or word.isupper() or len(word) == 1


def _latin(*alphabets: str) -> Callable[[str], float]:
    """A word fits fully if its letters are of one language, and nearly if they mix several."""

    def fits(word: str) -> float:
        marked = [letter for letter in word.lower() if not letter.isascii()]
        if _SIGNS.issuperset(marked):
            return len(word) <= 3 or word[-1] in "®™©"
        if len(marked) == len(word) > 2 or any(
            first.islower() and second.isupper() and not (first + second).isascii()
            for first, second in pairwise(word)
        ):
            return False
        if any(set(marked) <= set(alphabet) for alphabet in alphabets):
            return 1
        return _PLAUSIBLE * (set(marked) <= set("".join(alphabets)))

    return fits


def _script(name: str) -> Callable[[str], bool]:
    def fits(word: str) -> bool:
        within = all(unicodedata.name(letter, "").startswith(name) for letter in word)
        return within and word.isalpha() and (word.lower() == word.upper() or _cased(word))

    return fits


def _greek(word: str) -> bool:
    accents = unicodedata.normalize("NFD", word).count("\u0301")
    return _script("GREEK")(word) and (accents == 1 or (not accents and len(word) < 4))


def _everyday(encoding: str, leads: range, least_trail: int = 0) -> Callable[[str], bool]:
    """Whether most characters lie in the blocks that an East Asian code page has for common use."""

    def fits(word: str) -> bool:
        pairs = [letter.encode(encoding, "replace") for letter in word if not letter.isascii()]
        common = sum(len(pair) == 2 and pair[0] in leads and pair[1] >= least_trail for pair in pairs)
        is_latin = encoding == "gbk" and all(pair[0] == 0xA8 for pair in pairs) and len(pairs) < len(word)
        return is_latin or (len(pairs) > 1 and common >= 0.75 * len(pairs))

    return fits


# Where two read equally well, the earlier is the likelier.
_CODE_PAGES: dict[str, Callable[[str], float]] = {
    "cp1252": _latin(*_WESTERN, _ICELANDIC, "šžäöõü"),
    "cp1250": _latin(*_CENTRAL),
    "cp1254": _latin(_TURKISH),
    "mac_roman": _latin(*_WESTERN),
    "cp850": _latin(*_WESTERN),
    "cp1255": _script("HEBREW"),
    "cp1253": _greek,
    "cp1251": _script("CYRILLIC"),
    "cp1256": _script("ARABIC"),
    "cp932": _everyday("cp932", range(0x81, 0x99)),
    "euc_kr": _everyday("euc_kr", range(0xB0, 0xC9)),
    "gbk": _everyday("gbk", range(0xB0, 0xD8), 0xA1),
    "big5": _everyday("big5", range(0xA4, 0xC7)),
}


def decode_text(data: bytes, encoding: str, report: Report) -> str:
    """The text of a file. A guessed code page is reported, with a word as it came out."""
    if encoding:
        return _decode(data, encoding)
    marked = json.detect_encoding(data)  # goes by a byte-order mark, or by where the zeros are
    if marked != "utf-8":
        return _decode(data, marked)
    if b"\0" in data.replace(b"\0\0", b"")[:4096] and data.count(b"\0") > len(data) // 20:
        raise refusal("This is not a table or a text file. Save it as CSV, xlsx or ods.")
    try:
        return data.decode()
    except UnicodeDecodeError:
        lenient = data.decode(errors="replace")
    broken = lenient.count("\ufffd")
    if len(lenient) - len(lenient.encode("ascii", "ignore")) >= 3 * broken:
        return _decode(data, "utf-8")
    return _guess(data, report)


def _decode(data: bytes, encoding: str) -> str:
    try:
        text = data.decode(encoding)
        text.encode()
    except UnicodeDecodeError as error:
        before = codecs.decode(error.object[: error.start], encoding, "ignore")
        raise refusal(
            f"This line is not valid {encoding.removesuffix('-sig').upper()} text. "
            "Save the file as UTF-8, or name its encoding.",
            Place(before.count("\n") + 1, unit="line"),
            "encoding",
        ) from None
    except (LookupError, ValueError):
        cause = f"{quote(encoding)} is not an encoding. Try utf-8, cp1252 or cp1250."
        raise refusal(cause, option="encoding") from None
    return text.removeprefix("\ufeff")


def _guess(data: bytes, report: Report) -> str:
    scores: dict[str, float] = {}
    samples: dict[str, tuple[str, ...]] = {}
    for encoding, fits in _CODE_PAGES.items():
        try:
            words = _marked_words(data.decode(encoding))
        except UnicodeDecodeError:
            continue
        if words not in samples.values():
            samples[encoding] = words
            scores[encoding] = sum(map(fits, words)) / len(words) if words else 1
    best = max(scores.values())
    chosen, *rivals = (encoding for encoding in scores if scores[encoding] == best)
    evidence = sum(not letter.isascii() for word in samples[chosen] for letter in word)
    if best < _PLAUSIBLE or (rivals and chosen not in ("cp1252", "cp1250") and evidence < _ENOUGH_LETTERS):
        likeliest = sorted(scores, key=scores.__getitem__, reverse=True)[: max(3, len(rivals) + 1)]
        readings = [f"{quote(samples[each][0][:12])} in {each}" for each in likeliest if samples[each]]
        first = next(offset for offset, byte in enumerate(data) if byte > 127)
        raise refusal(
            f"The file is not UTF-8 and its encoding is unclear: it reads {', '.join(readings[:4])}. "
            "Save it as UTF-8, or name its encoding.",
            Place(data.count(b"\n", 0, first) + 1, unit="line"),
            "encoding",
        )
    example = f", which gives {quote(samples[chosen][0])}" if samples[chosen] else ""
    report.notice(f"The file is not UTF-8. Its encoding was taken to be {chosen}{example}.")
    return data.decode(chosen)


def _marked_words(text: str) -> tuple[str, ...]:
    words: dict[str, None] = {}
    for line in text.splitlines(keepends=True):
        if not line.isascii():
            found = _WORD.findall(_PUNCTUATION.sub(" ", line))
            words.update((word, None) for word in found if not word.isascii())
        if len(words) >= _WORDS_JUDGED:
            break
    return tuple(word[:100] for word in words)[:_WORDS_JUDGED]
